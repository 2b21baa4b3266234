// What a blob holds under encryption, for each usage.
import { concatBytes, plainBytes, toBytes } from "@x/base";
import { PrivateKey, PublicKey } from "@x/crypto";
import { encodeTlv } from "@x/tlv";
import type { KeyVault, Protection } from "@x/tpm-core";
import { MAX_SECRET_SIZE, readFields } from "./blob.js";
import { SecureDataError } from "./errors.js";
import type { ProtectionPolicy, Usage } from "./policy.js";

const FIELD = { secret: 1, publicKey: 2, wrappedKey: 3, counter: 4 };

/** Text is taken as UTF-8. Where the usage is a key, bytes are its DER. */
export type Secret = Uint8Array | string | PrivateKey | PublicKey;

export interface Contents {
  /** What `read` returns. A private key that may not be read has none. */
  readonly secret?: Uint8Array | undefined;
  readonly publicKey?: PublicKey | undefined;
  readonly wrappedKey?: Uint8Array | undefined;
  /** The id of the version counter, whose holder can advance it. */
  readonly counter?: Uint8Array | undefined;
}

/** Makes the contents once the protection of their blob is known. */
export type ContentsMaker = (vault: KeyVault, protection: Protection) => Promise<Contents>;

export function usageOf(secret: Secret): Usage {
  return secret instanceof PrivateKey ? "rsa-private-key" : secret instanceof PublicKey ? "rsa-public-key" : "data";
}

/** Takes its copy of the secret at once, since sealing may have to wait its turn. */
export function contentsFrom(secret: Secret, { usage, access }: ProtectionPolicy): ContentsMaker {
  const isKey = secret instanceof PrivateKey || secret instanceof PublicKey;
  if (isKey && usageOf(secret) !== usage) {
    throw new SecureDataError("WRONG_USAGE", `this key needs the usage ${usageOf(secret)}, not ${usage}`);
  }
  const given = isKey ? secret : copyOf(secret, MAX_SECRET_SIZE, "a secret");
  return async (vault, protection) => {
    if (usage === "data") return { secret: given as Uint8Array };
    if (usage === "rsa-public-key") {
      const publicKey = rsaOnly(given instanceof PublicKey ? given : PublicKey.fromSpki(given as Uint8Array));
      return { secret: publicKey.spki.slice(), publicKey };
    }
    const key = rsaOnly(given instanceof PrivateKey ? given : await PrivateKey.fromDer(given as Uint8Array));
    const { wrapped, publicKey } = await vault.importRsaKey(key, protection);
    return { secret: access.includes("read") ? key.toPkcs8() : undefined, publicKey, wrappedKey: wrapped };
  };
}

export function copyOf(input: Uint8Array | string, limit: number, what: string): Uint8Array {
  const bytes = toBytes(input);
  if (bytes.length <= limit) return plainBytes(bytes).slice();
  throw new SecureDataError("LIMIT_EXCEEDED", `${what} may have ${limit} bytes, not ${bytes.length}`);
}

export function encodeContents({ secret, publicKey, wrappedKey, counter }: Contents): Uint8Array {
  const parts = [
    secret && encodeTlv(FIELD.secret, secret),
    publicKey && encodeTlv(FIELD.publicKey, publicKey.spki),
    wrappedKey && encodeTlv(FIELD.wrappedKey, wrappedKey),
    counter && encodeTlv(FIELD.counter, counter),
  ].filter((part) => part !== undefined);
  const plaintext = concatBytes(...parts);
  for (const part of parts) part.fill(0);
  return plaintext;
}

/** The result owns its bytes. */
export function decodeContents(plaintext: Uint8Array): Contents {
  const fields = readFields(plaintext);
  const spki = fields.get(FIELD.publicKey);
  return {
    secret: fields.get(FIELD.secret)?.slice(),
    publicKey: spki && PublicKey.fromSpki(spki),
    wrappedKey: fields.get(FIELD.wrappedKey)?.slice(),
    counter: fields.get(FIELD.counter)?.slice(),
  };
}

function rsaOnly<Key extends PrivateKey | PublicKey>(key: Key): Key {
  if (key.type === "rsa") return key;
  throw new SecureDataError("WRONG_USAGE", `expected an RSA key, not an ${key.type} key; seal its bytes as data`);
}
