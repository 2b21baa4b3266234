import { SignatureType, type Name, type Packet } from "@x/packet";
import { reject, type Refusal } from "@x/validator";
import { signerOf, type SignerName } from "../names.js";

export interface Located extends SignerName {
  readonly keyLocator: Name;
}

/** Whom a packet names as its signer, or why it names nobody. */
export function locate({ signatureInfo }: Packet): Located | Refusal {
  if (!signatureInfo) return reject("the Interest is not signed", { code: "MALFORMED_SIGNATURE" });
  const { type, keyLocator } = signatureInfo;
  if (type === SignatureType.Digest) return reject("it has a digest where a signature is needed");
  if (!keyLocator) return reject("its KeyLocator is not a name", { code: "INVALID_KEY_LOCATOR" });
  const signer = signerOf(keyLocator);
  if (signer) return { ...signer, keyLocator };
  const reason = `its KeyLocator ${keyLocator.toString()} names neither a key nor a certificate`;
  return reject(reason, { code: "INVALID_KEY_LOCATOR" });
}
