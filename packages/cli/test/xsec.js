import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { TestClock } from "../../../tools/testing/clock.js";
import { VECTORS, ndnsecHome, snapshot } from "../../../tools/testing/scratch.js";
import { main } from "../dist/main.js";

export const BIN = path.resolve(import.meta.dirname, "../bin/xsec.js");
export const TRANSCRIPT = JSON.parse(readFileSync(path.join(VECTORS, "ndnsec/transcript.json"), "utf8"));
/** Two files that ndnsec wrote. */
export const CERTIFICATE = TRANSCRIPT.find(({ args }) => args[0] === "cert-install").stdin;
export const SAFEBAG = TRANSCRIPT.find(({ args }) => args[0] === "import").stdin;
export const SAFEBAG_PASSWORD = "guest pass";

/** The locators are set so that this machine's /etc/ndn/client.conf has no say. */
export const environment = (home) => ({ HOME: home, NDN_CLIENT_PIB: "pib-sqlite3:", NDN_CLIENT_TPM: "tpm-file:" });

/** A user, by default with ndnsec's key chain, whose commands run in this process on a test clock. */
export function user(t, home = ndnsecHome(t)) {
  const clock = new TestClock();

  /** `typed` is what is entered at each prompt; without it there is no terminal to ask on. */
  async function run(args, { stdin = "", env, typed, isTerminal = false, groups } = {}) {
    const result = { stdout: "", stderr: "", prompts: [] };
    const sink = (name) => ({ isTerminal, write: (content) => void (result[name] += Buffer.from(content)) });
    const status = await main(
      typeof args === "string" ? args.split(" ") : args.map(String),
      {
        env: { ...environment(home), ...env },
        clock,
        stdout: sink("stdout"),
        stderr: sink("stderr"),
        stdin: () => [Buffer.from(stdin)],
        askSecret: async (prompt) => typed?.[result.prompts.push(prompt) - 1],
      },
      groups,
    );
    return { status, ...result };
  }

  return {
    home,
    clock,
    run,
    /** The output of a command that has to succeed. */
    async out(args, options) {
      const { status, stdout, stderr } = await run(args, options);
      if (status !== 0) throw new Error(`xsec ${args} gave ${status}: ${stderr}`);
      return stdout;
    },
    /** Asserts what all bad input has in common: one line that gives the cause, no output, and no change. */
    async refuses(args, status, cause, options) {
      const before = snapshot(home);
      const result = await run(args, options);
      t.has(result, { status, stdout: "" }, `${args}: status ${status}`);
      t.match(result.stderr, /^ERROR: [^\n]+\n$/, "one line");
      t.match(result.stderr, cause);
      t.same(snapshot(home), before, "nothing changed");
    },
    file(name, content) {
      writeFileSync(path.join(home, name), content);
      return path.join(home, name);
    },
  };
}

/** Runs a program as a process with no controlling terminal. `started` gets the child. */
export function spawned(home, command, { stdin = "", env, started, stdio } = {}) {
  const options = { cwd: home, env: { PATH: process.env.PATH, ...environment(home), ...env }, detached: true, stdio };
  const child = spawn(command[0], command.slice(1), options);
  const result = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name]?.setEncoding("utf8").on("data", (text) => (result[name] += text));
  child.stdin.on("error", () => undefined);
  if (stdin !== null) child.stdin.end(stdin);
  started?.(child);
  return new Promise((resolve, reject) =>
    child.on("error", reject).on("close", (status) => resolve({ status, ...result })),
  );
}

export const xsecProcess = (home, args, options) => spawned(home, [process.execPath, BIN, ...args], options);
