// The hardware back end behind Linux's own resource manager: QEMU boots Debian's kernel, with swtpm as its chip.
// Emulation is slow, so there is one boot, and kernel-tpm/guest.js holds all the checks.
import { execFile } from "node:child_process";
import path from "node:path";
import t from "tap";
import { root } from "../scripts/run.js";
import { ensurePackages, hasCommand, succeeds } from "../scripts/system-packages.js";
import { ensureSwtpm } from "../testing/swtpm.js";

const PACKAGES = ["qemu-system-x86", "busybox-static", "cpio", "kmod"];
const isInstalled = () =>
  hasCommand("dpkg-query") &&
  PACKAGES.every((name) => succeeds("sh", ["-c", `dpkg-query -s ${name} | grep -q "ok installed"`]));
const skip =
  process.arch === "x64" ? (ensureSwtpm() ?? ensurePackages(PACKAGES, isInstalled)) : "the guest kernel is for x86-64";

function runGuest() {
  const command = [process.execPath, path.join(import.meta.dirname, "kernel-tpm/guest.js")];
  const options = { cwd: root, env: { ...process.env, LIMIT: "560" } };
  return new Promise((resolve) => {
    execFile(path.join(root, "tools/testing/with-kernel-tpm"), command, options, (error, stdout, stderr) =>
      resolve({ hasEnded: !error, stdout, stderr }),
    );
  });
}

t.setTimeout(900_000);
const guest = skip ? undefined : await runGuest();

await t.test("a real kernel boots, and runs every check to its end", { skip }, async (t) => {
  t.ok(guest.hasEnded, "the guest ended well", guest);
  t.match(guest.stdout, /^all checks have run$/m);
});

for (const [, line] of guest?.stdout.matchAll(/^result (.*)$/gm) ?? []) {
  const { title, fault } = JSON.parse(line);
  await t.test(`/dev/tpmrm0: ${title}`, async (t) => t.equal(fault, undefined));
}
