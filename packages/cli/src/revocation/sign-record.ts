import type { KeyChain } from "@x/keychain";
import { keyNameOf, type Certificate, type Name } from "@x/packet";
import { RevocationRecord, type RevokeOptions } from "@x/revocation";
import { XsecError } from "@x/tlv";
import { verifyPacket } from "@x/validator";
import { equalBytes } from "@x/base";

/** Signs with the issuer's key if the key chain has it, and else with the certificate's own. `within` narrows the choice. */
export async function signRecord(
  keyChain: KeyChain,
  certificate: Certificate,
  within: Name | undefined,
  options: RevokeOptions,
): Promise<RevocationRecord> {
  const { keyLocator } = certificate.signatureInfo;
  const issuerKey = keyLocator && keyNameOf(keyLocator);
  const keyNames = issuerKey && !issuerKey.equals(certificate.keyName) ? [issuerKey] : [];
  keyNames.push(certificate.keyName);

  for (const keyName of keyNames) {
    if (within && !within.equals(keyName) && !within.equals(keyName.slice(0, -2))) continue;
    if (!(await keyChain.pib.has("key", keyName))) continue;
    const key = await keyChain.pib.key(keyName);
    // A key that was made again under the same name would sign a record that counts for nothing.
    const isOwn = keyName.equals(certificate.keyName);
    const fits = isOwn
      ? equalBytes(key.publicKey.spki, certificate.content)
      : await verifyPacket(certificate, key.publicKey);
    if (fits) return RevocationRecord.issue(certificate, await keyChain.signer(key), options);
  }
  const who = within ? `${within.toString()} has no key` : "the key chain has no key";
  const message = `${who} that can revoke ${certificate.name.toString()}; that takes ${keyNames.join(" or ")}`;
  throw new XsecError("NOT_FOUND", message);
}
