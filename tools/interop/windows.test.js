// The command on Node for Windows, under Wine, installed from tarballs as a Windows user would get it.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { emptyProject, environment, execute } from "../install/user.js";
import { root } from "../scripts/run.js";
import { writeTarballs } from "../scripts/tarballs.js";
import { withDependencies } from "../scripts/workspace.js";
import { scratch } from "../testing/scratch.js";
import { ensureWine, startWindows, windowsPath } from "../testing/wine.js";

await t.test("xsec makes, uses, moves and examines keys on Windows", { skip: ensureWine() }, async (t) => {
  const { folder, install } = await emptyProject(t);
  const tarballs = writeTarballs(withDependencies(["@x/cli"]), scratch(t));
  await install("--os=win32", "--cpu=x64", "--ignore-scripts", ...tarballs);
  const bin = windowsPath(path.join(folder, "node_modules/@x/cli/bin/xsec.js"));
  const node = startWindows(t);
  t.equal(node(["-p", "process.platform"], { cwd: folder }).stdout.trim(), "win32");

  // Alice has the usual key chain, in the profile of this Windows. Bob names a folder.
  const [alice, bob, linux] = ["", windowsPath(scratch(t)), scratch(t)];
  const file = (name) => path.join(folder, name);
  function xsec(store, line, { stdin, status = 0 } = {}) {
    const env = { NDN_CLIENT_PIB: `pib-sqlite3:${store}`, NDN_CLIENT_TPM: `tpm-file:${store}` };
    const result = node([bin, ...line.split(" ")], { cwd: folder, env, stdin });
    t.equal(result.status, status, line, result);
    return result.stdout;
  }

  writeFileSync(file("root.cert"), xsec(alice, "key-gen /example"));
  t.match(xsec(alice, "doctor"), /\(1 key\)\n\nNo faults found/);
  xsec(alice, "sign -n /example/note -o note.data", { stdin: "hello\r\n" });
  t.equal(xsec(alice, "show --content note.data"), "hello\r\n");
  t.match(xsec(alice, "verify --anchor root.cert note.data"), /^VALID$/m);
  const stranger = xsec(alice, "sign -n /other/note", { stdin: "hello" });
  t.match(xsec(alice, "verify --anchor root.cert", { stdin: stranger, status: 1 }), /^INVALID/m);

  xsec(alice, "export -P secret -o key.safebag /example");
  xsec(bob, "import -P wrong key.safebag", { status: 1 });
  xsec(bob, "import -P secret key.safebag");
  t.match(xsec(bob, "list"), "└─* /example\n");
  t.match(xsec(bob, "doctor"), /\(1 key\)\n\nNo faults found/);
  xsec(bob, "sign -n /example/note -o note.data root.cert");

  const onLinux = (...args) =>
    execute(process.execPath, [path.join(root, "packages/cli/bin/xsec.js"), ...args], {
      cwd: folder,
      env: environment(linux),
    });
  t.match(await onLinux("verify", "--anchor", "root.cert", "note.data"), /^VALID$/m, "Linux takes what Windows signed");
  await onLinux("import", "-P", "secret", "key.safebag");
  t.equal(await onLinux("cert-dump", "-i", "/example"), readFileSync(file("root.cert"), "utf8"));
});
