// Opens CK and KDK packets, which the caller has validated.
import { codeOf, messageOf } from "@x/base";
import { AesCbcKey, type PrivateKey } from "@x/crypto";
import { EncryptedContent, NacError } from "@x/nac-core";
import { ENCRYPTED_BY, invalidName, isNameOf, keyPairNameOf, malformedKey } from "@x/nac-core/internal";
import { SafeBag, type Data, type Name } from "@x/packet";

/** A member's RSA key: a TPM's `KeyHandle`, or a `PrivateKey`. */
export interface DecryptingKey {
  /** Anything but `"rsa"`, the default, is refused. */
  readonly type?: string;
  /** RSA-OAEP with SHA-1. */
  decrypt(ciphertext: Uint8Array): Promise<Uint8Array>;
}

export interface WrappedKey {
  readonly kekName: Name;
  readonly payload: Uint8Array;
}

export function readCk(data: Data, ckName: Name): WrappedKey {
  const kekName = data.name.slice(ckName.length + 1);
  if (!data.name.at(ckName.length)?.equals(ENCRYPTED_BY) || !isNameOf("KEK", kekName)) {
    throw invalidName("CK", data, `${ckName.toString()}/${ENCRYPTED_BY}/<access prefix>/KEK/<id>`);
  }
  try {
    return { kekName, payload: EncryptedContent.decode(data.content).payload };
  } catch (cause) {
    throw malformedKey("CK", data, cause);
  }
}

export async function unwrapCk({ payload }: WrappedKey, kdk: PrivateKey): Promise<AesCbcKey> {
  let secret: Uint8Array | undefined;
  try {
    secret = await kdk.decrypt(payload);
    return new AesCbcKey(secret);
  } catch {
    throw decryptionFailed();
  } finally {
    secret?.fill(0);
  }
}

export async function openKdk(data: Data, kekName: Name, memberKey: DecryptingKey): Promise<PrivateKey> {
  const { bag, payloadKey } = readKdk(data, kekName);
  let password: Uint8Array | undefined;
  try {
    password = await memberKey.decrypt(payloadKey);
    return await bag.open(password);
  } catch (cause) {
    const code = codeOf(cause) === "KEY_NOT_FOUND" ? "TPM_KEY_NOT_FOUND" : "KDK_DECRYPTION_FAILURE";
    throw new NacError(code, `the member's key did not open ${data.name.toString()}: ${messageOf(cause)}`, { cause });
  } finally {
    password?.fill(0);
  }
}

/** One error for every way that a ciphertext is wrong, with no cause, so that it is no padding oracle. */
export function decryptionFailed(): NacError {
  return new NacError("DECRYPTION_FAILED", "decryption failed: the content or its key is damaged");
}

function readKdk(data: Data, kekName: Name): { bag: SafeBag; payloadKey: Uint8Array } {
  try {
    const { payload, payloadKey } = EncryptedContent.decode(data.content);
    if (!payloadKey) throw new Error("it has no EncryptedPayloadKey");
    const bag = SafeBag.decode(payload);
    const { keyName } = bag.certificate;
    if (!keyName.equals(keyPairNameOf(kekName))) throw new Error(`it holds the unrelated key ${keyName.toString()}`);
    return { bag, payloadKey };
  } catch (cause) {
    throw malformedKey("KDK", data, cause);
  }
}
