// Follows docs/tutorial.md in an empty folder: saves its files, types its commands into one shell, and compares what
// they print with what the page shows.
import { spawn } from "node:child_process";
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { emptyProject, pack } from "../install/user.js";
import { root } from "../scripts/run.js";
import { blocksIn } from "../testing/examples.js";
import { scratch } from "../testing/scratch.js";
import { accepts, eventually } from "../testing/server-process.js";

const PAGE = "docs/tutorial.md";
const blocks = blocksIn(PAGE);
const fileNames = readFileSync(path.join(root, PAGE), "utf8").matchAll(/Save [\w ]+ as\s`(.+?)`/g);
const files = blocks.filter(({ language }) => language === "js" || language === "yaml");
const saved = Object.fromEntries(Array.from(fileNames, ([, name], index) => [name, files[index].code]));

/** What matches the whole of an output that the page shows. There, … stands for what differs from run to run. */
const patternOf = (shown) => new RegExp(`^${shown.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replaceAll("…", ".+")}$`);

/** Starts a shell. Its `type(script)` runs that to its end, and `output` is all that was printed since. */
function startShell(t, options) {
  const bash = spawn("bash", ["--norc", "-eo", "pipefail"], {
    ...options,
    detached: true,
    stdio: Array(4).fill("pipe"),
  });
  const shell = { output: "", type };
  for (const stream of [bash.stdout, bash.stderr])
    stream.setEncoding("utf8").on("data", (text) => (shell.output += text));
  // The programs in the background hold the pipes, so these close only when all of them have ended.
  let isClosed = false;
  shell.closed = new Promise((resolve) => bash.on("close", resolve)).finally(() => (isClosed = true));
  t.teardown(() => isClosed || process.kill(-bash.pid, "SIGKILL"));

  async function type(script) {
    shell.output = "";
    bash.stdin.write(`{\n${script}} </dev/null 2>&1\necho "<done>"\n`);
    await eventually(() => shell.output.includes("<done>\n") || bash.exitCode !== null, { timeout: 480_000 });
    if (!shell.output.includes("<done>\n")) throw new Error(`${script}failed:\n${shell.output}`);
    shell.output = shell.output.replace("<done>\n", "");
  }
  return Object.assign(shell, { leave: () => bash.stdin.end() });
}

await t.test("the page's files are those in examples/", async (t) => {
  const read = (name) => [name, readFileSync(path.join(root, "examples", name), "utf8")];
  t.strictSame(saved, Object.fromEntries(readdirSync(path.join(root, "examples")).map(read)));
});

await t.test("the tutorial works as written", { timeout: 600_000 }, async (t) => {
  await pack("xsec");
  const { folder, env } = await emptyProject(t);
  rmSync(path.join(folder, "package.json"));
  for (const [name, code] of Object.entries(saved)) writeFileSync(path.join(folder, name), code);
  const shell = startShell(t, { cwd: folder, env });
  const [install, ...steps] = blocks.filter(({ language }) => language === "sh");
  await shell.type(install.code.replaceAll("CLONE", `'${root}'`));

  // npm and Go needed their settings. From here on, nothing of this machine's may be used.
  const home = scratch(t);
  await shell.type(`export HOME='${home}'\nunset \${!NDN_@} \${!XSEC_@}\n`);
  const versions = new Set();
  for (const step of steps) {
    await shell.type(step.code);
    const next = blocks[blocks.indexOf(step) + 1];
    if (step.code.includes("ndnd fw run")) await eventually(() => accepts({ path: path.join(folder, "ndnd.sock") }));
    if (next?.language !== "text") continue;
    if (step.code.endsWith("&\n")) await eventually(() => shell.output.endsWith("\n"));
    t.match(shell.output, patternOf(next.code), `line ${step.line}`);
    for (const [name] of shell.output.matchAll(/signed by \/example\/sensor\S+/g)) versions.add(name);
  }
  t.equal(versions.size, 3, "the running producer takes up the renewed certificate, and then the new key");
  t.same(readdirSync(home), [], "the home folder is not touched");
  shell.leave();
  t.equal(await shell.closed, 0, "the last step stops every program");
});
