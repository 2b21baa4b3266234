import { equalBytes, refuseCopyOf } from "@x/base";
import { HmacKey, PublicKey, sha256, type OperationOptions } from "@x/crypto";
import { Certificate, SignatureType, type Packet } from "@x/packet";
import { refuseSecondCopy, signatureInfoOf, signatureTypeOf } from "@x/packet/internal";

/** Bytes are a DER SubjectPublicKeyInfo, never an HMAC secret: wrap that in an `HmacKey`. */
export type VerificationKey = PublicKey | HmacKey | Certificate | Uint8Array;

/**
 * Whether the packet's signature is by this key, and of this key's type. It says nothing of whether the key is to be
 * trusted, and does not look at a certificate's dates. False for an unsigned Interest or an undecodable key.
 */
export function verifyPacket(packet: Packet, key: VerificationKey, options?: OperationOptions): Promise<boolean> {
  const usable = usableKey(key);
  if (!usable || signatureInfoOf(packet)?.type !== signatureTypeOf(usable)) return Promise.resolve(false);
  return usable.verify(packet.signedPortion!, packet.signatureValue!, options);
}

/** Whether `signature` is this key's signature of `input`. False for an undecodable key. */
export async function verifyBytes(input: Uint8Array, signature: Uint8Array, key: VerificationKey): Promise<boolean> {
  return (await usableKey(key)?.verify(input, signature)) ?? false;
}

/** Whether the packet is signed with a SHA-256 digest that is right. */
export function verifyDigest(packet: Packet): boolean;
/** Whether `digest` is the SHA-256 digest of `input`. */
export function verifyDigest(input: Uint8Array, digest: Uint8Array): boolean;
export function verifyDigest(input: Packet | Uint8Array, digest?: Uint8Array): boolean {
  if (!("wire" in input)) return digest !== undefined && equalBytes(sha256(input), digest);
  return (
    input.signatureInfo?.type === SignatureType.Digest && verifyDigest(input.signedPortion!, input.signatureValue!)
  );
}

function usableKey(key: VerificationKey): PublicKey | HmacKey | undefined {
  if (key instanceof PublicKey || key instanceof HmacKey) return key;
  // Every validation comes here with a certificate, and looking for a second copy is slow.
  if (!(key instanceof Certificate)) {
    refuseSecondCopy(key);
    refuseCopyOf("@x/crypto", { PublicKey, HmacKey }, key);
  }
  try {
    return key instanceof Certificate ? key.publicKey : PublicKey.fromSpki(key);
  } catch {
    return undefined;
  }
}
