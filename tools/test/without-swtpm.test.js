// A machine without swtpm: PATH holds only a shell and stand-ins, so nothing is really installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { root } from "../scripts/run.js";
import { scratch } from "../testing/scratch.js";

const INSTALL_LINE = /sudo apt-get install swtpm tpm2-tools/;
const SUITE = "tools/test/ndnts-hardware.test.js";

function machine(t, commands = {}) {
  const bin = scratch(t);
  symlinkSync("/bin/sh", path.join(bin, "sh"));
  for (const [name, script] of Object.entries(commands)) {
    writeFileSync(path.join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  const node = (args, env) =>
    spawnSync(process.execPath, args, { cwd: root, encoding: "utf8", env: { PATH: bin, HOME: bin, ...env } });
  return { bin, node, evaluate: (code) => node(["--input-type=module", "--eval", code]).stdout };
}

await t.test("missing packages are installed as root, and only as root", async (t) => {
  const { bin, evaluate } = machine(t, { "apt-get": 'echo "$*" >> "$HOME/apt.log"' });
  const log = path.join(bin, "apt.log");
  const ensureAs = (uid) =>
    evaluate(`process.getuid = () => ${uid};
      const { ensureSwtpm } = await import("./tools/testing/swtpm.js");
      console.log(ensureSwtpm());`);
  t.match(ensureAs(1000), INSTALL_LINE);
  t.notOk(existsSync(log));
  t.match(ensureAs(0), INSTALL_LINE, "an installation that brought nothing is still a skip");
  t.match(readFileSync(log, "utf8"), /update\n.* install -y .*swtpm tpm2-tools tpm2-openssl/);
});

await t.test("a suite is skipped with the install line, which fails with CI=true", async (t) => {
  const { node } = machine(t);
  const skipped = node(["tools/scripts/test.js", SUITE]);
  t.match(skipped, { status: 0, stdout: INSTALL_LINE });
  t.match(skipped.stdout, /0 passed, 0 failed, 2 skipped/);
  t.match(node(["tools/scripts/test.js", SUITE], { CI: "true" }), { status: 1, stdout: /2 failed/ });
});

await t.test("the tour says that it leaves the hardware out", async (t) => {
  const { status, stdout } = machine(t).node(["tools/tour/tour.js"]);
  t.equal(status, 0);
  t.match(stdout, /swtpm is not here/);
  t.match(stdout, INSTALL_LINE);
});
