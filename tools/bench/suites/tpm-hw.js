// Signing inside a TPM, against starting tpm2_sign for each signature. Both use swtpm, which is far faster than a
// chip, so this measures what the software adds.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { sha256 } from "@x/crypto";
import { Name } from "@x/packet";
import { HardwareTpmBackend } from "@x/tpm-hw";
import { ensureSwtpm, startSwtpm } from "../../testing/swtpm.js";
import { compare, report } from "../measure.js";

const SIGNATURES_COUNTED = 100;
const MESSAGE = new Uint8Array(1024);

const missing = ensureSwtpm();
if (missing) {
  console.log(`Skipped; ${missing}`);
  process.exit(0);
}

const folder = mkdtempSync(path.join(tmpdir(), "xsec-bench-"));
const [tpms, backends] = [[], []];

/** Each contender has a TPM of its own, so that none takes another's slots. */
async function newTpm() {
  tpms.push(await startSwtpm(undefined, { disconnects: false }));
  return tpms.at(-1);
}

async function loadedKey({ tcti }, password) {
  const location = path.join(folder, String(backends.length));
  backends.push(new HardwareTpmBackend({ tcti, location, password, env: {} }));
  const key = await backends
    .at(-1)
    .createKey({ type: "ecdsa", curve: "P-256", bits: 256 }, () => Name.from("/a/KEY/1"));
  await key.sign(MESSAGE);
  return key;
}

/** The digest is ready. A persistent key is the tool at its best; like xsec's, one in a context file persists nothing. */
async function tpm2Sign(tpm, { persistent }) {
  const [context, digest, signature] = ["ctx", "digest", "sig"].map((type) =>
    path.join(folder, `${persistent}.${type}`),
  );
  const attributes = "fixedtpm|fixedparent|sensitivedataorigin|userwithauth|noda|sign";
  await tpm.run("tpm2_createprimary", "-G", "ecc256:ecdsa-sha256:null", "-a", attributes, "-c", context);
  if (persistent) await tpm.run("tpm2_evictcontrol", "-c", context, "0x81000010");
  writeFileSync(digest, sha256(MESSAGE));
  const tool = (command, ...args) => {
    const { status, stderr } = spawnSync(command, ["-T", tpm.tcti, ...args]);
    if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  };
  return {
    run(count) {
      let time = 0;
      for (let done = 0; done < count; done++) {
        // Without a resource manager the tool leaves its key loaded. Clearing that is not counted.
        if (!persistent) tool("tpm2_flushcontext", "-t");
        const start = performance.now();
        tool("tpm2_sign", "-c", persistent ? "0x81000010" : context, "-g", "sha256", "-d", "-o", signature, digest);
        time += performance.now() - start;
      }
      return time;
    },
  };
}

try {
  const [plain, guarded] = [await loadedKey(await newTpm()), await loadedKey(await newTpm(), "a password")];
  const contenders = {
    "tpm2_sign, key in a file": await tpm2Sign(await newTpm(), { persistent: false }),
    "tpm2_sign, persistent key": await tpm2Sign(await newTpm(), { persistent: true }),
    xsec: () => plain.sign(MESSAGE),
    "xsec, key with a password": () => guarded.sign(MESSAGE),
  };
  await compare("ECDSA P-256 signatures in swtpm", contenders, {
    targets: [{ atLeast: 20 }, { to: "tpm2_sign, persistent key", atLeast: 20 }],
    // Long enough that the warm-up makes the few thousand calls after which the code is compiled.
    rounds: 15,
    roundTime: 500,
  });

  for (const password of [undefined, "a password"]) {
    const wiretap = await (await newTpm()).wiretap();
    const key = await loadedKey(wiretap, password);
    wiretap.commands.length = 0;
    for (let count = 0; count < SIGNATURES_COUNTED; count++) await key.sign(MESSAGE);
    const label = `TPM commands for a signature${password ? ", key with a password" : ""}`;
    report(label, wiretap.commands.length / SIGNATURES_COUNTED, { atMost: 1 });
  }
} finally {
  for (const backend of backends) await backend.close();
  for (const tpm of tpms) await tpm.stop();
  rmSync(folder, { recursive: true, force: true });
}
