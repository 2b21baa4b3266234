// The shell examples of certificate-authority.md and joining-a-network.md, typed line by line into one shell.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { root } from "../scripts/run.js";
import { startNdnd } from "../testing/ndnd.js";
import { scratch } from "../testing/scratch.js";
import { eventually } from "../testing/server-process.js";
import { startSmtp } from "../testing/smtp.js";

const linesOf = (page) =>
  [...readFileSync(path.join(root, "docs", page), "utf8").matchAll(/^```sh\n(.*?)\n```/gms)].flatMap(([, code]) =>
    code.split("\n"),
  );

t.test("each line works", async (t) => {
  const [{ transport }, smtp, home] = [await startNdnd(t), await startSmtp(t), scratch(t)];
  const locators = { NDN_CLIENT_PIB: "pib-sqlite3:", NDN_CLIENT_TPM: "tpm-file:", NDN_CLIENT_TRANSPORT: transport };
  const env = { PATH: process.env.PATH, HOME: home, NODE: process.execPath, ...locators };
  env.XSEC = path.join(root, "packages/cli/bin/xsec.js");
  const shell = spawn("bash", { cwd: home, env, detached: true });
  t.teardown(() => process.kill(-shell.pid, "SIGKILL"));
  let output = "";
  for (const stream of [shell.stdout, shell.stderr]) stream.on("data", (text) => (output += text));
  shell.stdin.write('xsec() { "$NODE" "$XSEC" "$@"; }\n');

  for (const line of [...linesOf("certificate-authority.md"), ...linesOf("joining-a-network.md")]) {
    output = "";
    // The page says in words how to turn on the email challenge.
    const mail = line.startsWith("xsec ca init /example ") ? ` --smtp ${smtp.url} --mail-from ca@example.net` : "";
    shell.stdin.write(line.endsWith("&") ? `${line}\n` : `${line}${mail}; echo "status $?"\n`);
    if (line.includes("--email")) {
      await eventually(() => /on its way|status/.test(output));
      shell.stdin.write(`${smtp.lastCode()}\n`);
    }
    await eventually(() => /^(?:status \d+|serving|watching|ERROR)/m.test(output));
    t.match(output, line.endsWith("&") ? /^(?:serving|watching) / : /^status 0$/m, line);
  }
});
