// What a script pays for each call of the command: whole processes, against one that does nothing.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { root } from "../../scripts/run.js";
import { compare } from "../measure.js";

const home = mkdtempSync(path.join(tmpdir(), "xsec-"));
cpSync(path.join(root, "test-vectors/ndnsec/keychain"), path.join(home, ".ndn"), { recursive: true });
// No other variables: NODE_EXTRA_CA_CERTS, for one, slows every process alike and would flatter the ratio.
const env = { HOME: home, NDN_CLIENT_PIB: "pib-sqlite3:", NDN_CLIENT_TPM: "tpm-file:" };
// New keys go to a key chain of their own, so that the one which is listed does not grow.
const OWN_KEY_CHAIN = ["--pib", `pib-sqlite3:${home}/own`, "--tpm", `tpm-file:${home}/own`];

const node =
  (...args) =>
  () => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, cwd: home, input: "content" });
    if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
    return stdout;
  };
const xsec = (...args) => node(path.join(root, "packages/cli/bin/xsec.js"), ...args);
const atMost = (times) => (to) => ({ of: "node -e 0", to, atMost: times });

try {
  writeFileSync(path.join(home, "root.cert"), xsec(...OWN_KEY_CHAIN, "key-gen", "/site")());
  xsec(...OWN_KEY_CHAIN, "sign", "--name", "/site/note", "-o", "note.data")();
  await compare(
    "Processes on ndnsec's key chain of five keys (a rate of 0.5 is twice the time)",
    {
      "node -e 0": node("-e", "0"),
      "xsec list": xsec("list"),
      "xsec sign": xsec("sign", "--name", "/example/app/note"),
      "xsec verify": xsec("verify", "--anchor", "root.cert", "note.data"),
      "xsec key-gen": xsec(...OWN_KEY_CHAIN, "key-gen", "/site/device"),
    },
    {
      // One process of each in a round.
      rounds: 31,
      roundTime: 20,
      targets: [atMost(2)("xsec list"), ...["xsec sign", "xsec verify", "xsec key-gen"].map(atMost(3))],
    },
  );
} finally {
  rmSync(home, { recursive: true });
}
