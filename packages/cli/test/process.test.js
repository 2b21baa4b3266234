import { closeSync, openSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { ensurePackages, hasCommand } from "../../../tools/scripts/system-packages.js";
import { ndnsecHome, scratch, snapshot } from "../../../tools/testing/scratch.js";
import { BIN, TRANSCRIPT, spawned, user, xsecProcess } from "./xsec.js";

await t.test("ndnsec's transcript replays exactly", async (t) => {
  const home = ndnsecHome(t);
  for (const { args, stdin, exit, stdout } of TRANSCRIPT) {
    const result = await xsecProcess(home, args, { stdin: stdin ?? "" });
    t.strictSame([result.status, result.stdout], [exit, stdout ?? ""], args.join(" "));
    t.match(result.stderr, exit === 0 ? /^(?:OK: .*\n)?$/ : /^ERROR: .*\n$/);
  }
});

await t.test("a link named like one of ndnsec's runs that command", async (t) => {
  const home = ndnsecHome(t);
  const link = path.join(home, "ndnsec-get-default");
  symlinkSync(BIN, link);
  t.has(await spawned(home, [process.execPath, link, "-q"]), { status: 0, stdout: "/example/app" });
});

await t.test("a closed pipe is no failure for a listing, but is one for a key that would be lost", async (t) => {
  const home = ndnsecHome(t);
  const started = (child) => child.stdout.destroy();
  t.has(await xsecProcess(home, ["list", "-vvv"], { started }), { status: 0, stderr: "" });
  t.match(await xsecProcess(home, ["export", "-P", "secret", "/example"], { started }), {
    status: 1,
    stderr: /^ERROR: cannot write to standard output: .*\n$/,
  });
});

await t.test("output that cannot be written is a failure", async (t) => {
  const home = ndnsecHome(t);
  writeFileSync(path.join(home, "out"), "");
  const readOnly = openSync(path.join(home, "out"), "r");
  t.teardown(() => closeSync(readOnly));
  const result = await xsecProcess(home, ["cert-dump", "-i", "/example"], { stdio: ["pipe", readOnly, "pipe"] });
  t.match(result, { status: 1, stderr: /^ERROR: cannot write to standard output: .*\n$/ });
});

await t.test("output larger than a pipe's buffer arrives whole", async (t) => {
  const { home, out } = user(t);
  const args = ["sign", "--name", "/big", "--signer", "id:/localhost/identity/digest-sha256"];
  const stdin = Buffer.alloc(1_000_000, "content");
  const { stdout, stderr } = await xsecProcess(home, args, { stdin });
  t.ok(stdout === (await out(args, { stdin })));
  t.match(stderr, /^WARNING: .* 8800/);
});

await t.test("without a terminal the password comes from standard input, as with ndnsec", async (t) => {
  const home = ndnsecHome(t);
  t.has(await xsecProcess(home, ["export", "-o", "bag", "/example"], { stdin: "secret\nsecret\n" }), { status: 0 });
  t.has(await user(t, scratch(t)).run(["import", "-P", "secret", path.join(home, "bag")]), { status: 0 });
});

const skip = ensurePackages(["bsdutils"], () => hasCommand("script"));
await t.test("on a terminal the password is asked for and not shown, and Ctrl-C gives up", { skip }, async (t) => {
  const home = ndnsecHome(t);
  const onTerminal = (line, answers) =>
    spawned(home, ["script", "-qec", `exec "${process.execPath}" "${BIN}" ${line}`, "/dev/null"], {
      stdin: null,
      started: (child) =>
        child.stdout.on("data", (text) => text.endsWith(": ") && child.stdin.write(answers.shift() ?? "")),
    });

  const before = snapshot(home);
  t.has(await onTerminal("export -o bag /example", ["sé\x03"]), { status: 130 });
  t.same(snapshot(home), before);

  const { status, stdout } = await onTerminal("export -o bag /example", ["sécrex\x7ft\r", "sécret\r"]);
  t.equal(status, 0);
  t.match(stdout, /^Password for the private key: \s+The same again: \s+$/);
  t.has(await user(t, scratch(t)).run(["import", "-P", "sécret", path.join(home, "bag")]), { status: 0 });
  t.match((await onTerminal("doctor", [])).stdout, "\x1b[", "and there is colour");
});
