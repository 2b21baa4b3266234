// A renewal under a new key looks like a stranger's request until its last step, so a flood could displace it. The
// old key therefore vouches for the new one in the request's description, which other CAs pass over. A voucher earns
// a place among the renewals and nothing else: the challenge must still be passed.
import { concatBytes, fromBase64, toBase64, toBytes } from "@x/base";
import type { PublicKey } from "@x/crypto";
import { Name, type Certificate, type Description, type Signer } from "@x/packet";

export interface Voucher {
  readonly certificateName: Name;
  readonly signed: Uint8Array;
  readonly signature: Uint8Array;
}

export async function makeVoucher(
  old: { readonly certificate: Certificate; readonly signer: Signer },
  keyName: Name,
  publicKey: PublicKey,
): Promise<Description> {
  const signature = await old.signer.sign(signedPart(keyName, publicKey.spki));
  return { renews: toBase64(old.certificate.name.wire), voucher: toBase64(signature) };
}

/** Undefined if the request has none that can be read. */
export function readVoucher({ description, keyName, content }: Certificate): Voucher | undefined {
  if (description.renews === undefined || description.voucher === undefined) return undefined;
  try {
    const certificateName = Name.decode(fromBase64(description.renews));
    return { certificateName, signed: signedPart(keyName, content), signature: fromBase64(description.voucher) };
  } catch {
    return undefined;
  }
}

/** It begins as no packet's signed portion does. */
function signedPart(keyName: Name, spki: Uint8Array): Uint8Array {
  return concatBytes(toBytes("\0xsec renewal voucher\0"), keyName.wire, spki);
}
