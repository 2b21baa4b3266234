// What a script pays for each call of the command: whole processes, against one that does nothing.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { root } from "../../scripts/run.js";
import { compare } from "../measure.js";

const home = mkdtempSync(path.join(tmpdir(), "xsec-"));
cpSync(path.join(root, "test-vectors/ndnsec/keychain"), path.join(home, ".ndn"), { recursive: true });
// No other variables: NODE_EXTRA_CA_CERTS, for one, slows every process alike and would flatter the ratio.
const env = { HOME: home, NDN_CLIENT_PIB: "pib-sqlite3:", NDN_CLIENT_TPM: "tpm-file:" };

const node =
  (...args) =>
  () => {
    const { status, stderr } = spawnSync(process.execPath, args, { env, input: "content" });
    if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  };
const xsec = (...args) => node(path.join(root, "packages/cli/bin/xsec.js"), ...args);

try {
  await compare(
    "Processes on ndnsec's key chain of five keys (a rate of 0.5 is twice the time)",
    {
      "node -e 0": node("-e", "0"),
      "xsec list": xsec("list"),
      "xsec get-default -c": xsec("get-default", "-c"),
      "xsec sign": xsec("sign", "--name", "/example/app/note"),
    },
    { targets: [{ of: "node -e 0", to: "xsec list", atMost: 2 }] },
  );
} finally {
  rmSync(home, { recursive: true });
}
