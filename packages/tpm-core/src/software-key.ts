import { HmacKey, PrivateKey, type KeyAlgorithm, type PublicKey } from "@x/crypto";
import type { Name } from "@x/packet";
import type { KeyHandle, TpmBackend } from "./backend.js";
import { TpmError } from "./errors.js";

/** A handle on a key that is held in this process, for back ends that only store keys. */
export function softwareKeyHandle(key: PrivateKey | HmacKey): KeyHandle {
  return {
    type: key.type,
    publicKey: key instanceof HmacKey ? undefined : key.publicKey,
    sign: (input, options) => key.sign(input, options),
    async decrypt(ciphertext) {
      if (key instanceof HmacKey) throw new TpmError("UNSUPPORTED_ALGORITHM", "an HMAC key does not decrypt");
      return key.decrypt(ciphertext);
    },
    export: async () => key,
  };
}

/** `createKey` for a back end that only stores keys: makes the key in this process and imports it. */
export async function createSoftwareKey(
  backend: Pick<TpmBackend, "importKey">,
  algorithm: KeyAlgorithm,
  nameFor: (publicKey: PublicKey) => Name,
): Promise<KeyHandle> {
  const key = await PrivateKey.generate(algorithm);
  return backend.importKey(nameFor(key.publicKey), key);
}
