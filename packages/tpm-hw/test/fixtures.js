import { Name } from "@x/packet";
import { HardwareKeyVault, HardwareTpmBackend } from "@x/tpm-hw";
import { scratch } from "../../../tools/testing/scratch.js";
import { ensureSwtpm, startSwtpm } from "../../../tools/testing/swtpm.js";

export const P256 = { type: "ecdsa", curve: "P-256", bits: 256 };
export const P384 = { type: "ecdsa", curve: "P-384", bits: 384 };
export const RSA = { type: "rsa", bits: 2048 };
export const MESSAGE = new TextEncoder().encode("a message");
/** Command codes, from part 2 of the TPM specification. */
export const CC = {
  nvDefineSpace: 0x12a,
  createPrimary: 0x131,
  nvIncrement: 0x134,
  create: 0x153,
  load: 0x157,
  rsaDecrypt: 0x159,
  sign: 0x15d,
  unseal: 0x15e,
  flushContext: 0x165,
  startAuthSession: 0x176,
  policyGetDigest: 0x189,
};

export const keyName = (id) => Name.from("/hardware/KEY").append(String(id));
export const create = (backend, id, algorithm = P256) => backend.createKey(algorithm, () => keyName(id));
export const signs = async (key) => key.publicKey.verify(MESSAGE, await key.sign(MESSAGE));

const skip = ensureSwtpm();

/** A test with a TPM and a folder of its own. `open` and `openVault` give what is closed afterwards. */
export function tpmTest(parent, title, body) {
  return parent.test(title, { skip }, async (t) => {
    const [swtpm, location, opened] = [await startSwtpm(t), scratch(t), []];
    const open = (options) => {
      opened.push(new HardwareTpmBackend({ location, env: swtpm.env, ...options }));
      return opened.at(-1);
    };
    const openVault = (options) => {
      opened.push(new HardwareKeyVault({ env: swtpm.env, ...options }));
      return opened.at(-1);
    };
    await body(t, { swtpm, location, open, openVault }).finally(() =>
      Promise.all(opened.map((backend) => backend.close())),
    );
  });
}

export async function failedTries(swtpm) {
  return Number(/TPM2_PT_LOCKOUT_COUNTER: (\w+)/.exec(await swtpm.run("tpm2_getcap", "properties-variable"))[1]);
}
