// Gets a key certified, and changes the key chain only when that has worked. A new key is made in the TPM alone, and
// enters the PIB with its certificate in one transaction. So a crash leaves at worst a key that nothing refers to.
import type { KeyChain } from "@x/keychain";
import { keySigner, type Certificate, type Name } from "@x/packet";
import type { Key, PibLevel } from "@x/pib";
import type { CreateKeyParams } from "@x/tpm-core";
import { NdncertError } from "../errors.js";
import type { Subject } from "./request.js";

type Obtain = (subject: Subject) => Promise<Certificate>;

export async function certifyKey(
  keyChain: KeyChain,
  key: Key,
  makeDefault: PibLevel,
  obtain: Obtain,
): Promise<Certificate> {
  const signer = await keyChain.signer(`key:${key.name.toString()}`);
  const subject = { keyName: key.name, publicKey: key.publicKey, signer: { ...signer, keyLocator: key.name } };
  const certificate = await obtain(subject);
  await keyChain.addCertificate(certificate, { makeDefault });
  return certificate;
}

export async function certifyNewKey(
  { pib, tpm }: KeyChain,
  identity: Name,
  params: CreateKeyParams,
  makeDefault: PibLevel,
  obtain: Obtain,
): Promise<Certificate> {
  const keyName = await tpm.createKey(identity, params);
  try {
    const handle = await tpm.key(keyName);
    const publicKey = handle.publicKey!;
    const certificate = await obtain({ keyName, publicKey, signer: keySigner(handle, keyName) });
    // A challenge can take an hour, in which someone may have cleared away the unlisted key or bound the PIB.
    if (!(await tpm.hasKey(keyName)) || !(await tpm.matchesLocator(await pib.bindTpm(tpm.locator)))) {
      throw new NdncertError("ABORTED", `the key chain changed while ${keyName.toString()} was certified; start again`);
    }
    await pib.addKey(keyName, publicKey, { certificates: [certificate], makeDefault });
    return certificate;
  } catch (error) {
    // Only if the PIB surely does not list the key.
    if (!(await pib.has("key", keyName).catch(() => true))) await tpm.deleteKey(keyName).catch(() => undefined);
    throw error;
  }
}
