import { BoundedMap, codeOf, messageOf } from "@x/base";
import { isSamePublicKey } from "@x/crypto/internal";
import { digestSigner, hmacSigner, isKeyName, keySigner, type Clock, type Name, type Signer } from "@x/packet";
import { timestampSequence } from "@x/packet/internal";
import type { Key, Pib, PibStore } from "@x/pib";
import type { KeyHandle, Tpm } from "@x/tpm-core";
import { KeyChainError } from "./errors.js";
import { SigningInfo, isPlainName, type SigningInfoLike } from "./signing-info.js";

/** Whatever says who signs: a name, a PIB object, a `SigningInfo` or its string, or a ready `Signer`. */
export type SignerLike = SigningInfoLike | Signer;

const CACHED_SIGNERS = 256;
const ABSENT = ["NOT_FOUND", "NO_DEFAULT", "KEY_NOT_FOUND"];

/** Turns a SigningInfo into a Signer, and remembers the answer until the PIB changes. */
export class SignerResolver {
  readonly #pib: Pib;
  readonly #store: PibStore;
  readonly #tpm: Tpm;
  readonly #nextTimestamp: () => number;
  readonly #cache = new BoundedMap<SigningInfoLike, { revision: number | string; signer: Signer }>(CACHED_SIGNERS);

  constructor(pib: Pib, store: PibStore, tpm: Tpm, clock: Pick<Clock, "now">) {
    this.#pib = pib;
    this.#store = store;
    this.#tpm = tpm;
    this.#nextTimestamp = timestampSequence(clock);
  }

  async resolve(input: SignerLike = ""): Promise<Signer> {
    if (isSigner(input)) return input;
    const revision = await this.#store.revision?.();
    const cached = this.#cache.get(input);
    if (cached && cached.revision === revision) return cached.signer;

    const info = SigningInfo.from(input);
    const base = await (isPlainName(input) ? this.#findNamed(info) : this.#find(info)).catch((cause: unknown) => {
      if (!ABSENT.includes(codeOf(cause) ?? "")) throw cause;
      const signer = info.kind === "default" ? "the default identity" : info.toString();
      throw new KeyChainError("SIGNER_NOT_FOUND", `cannot sign with ${signer}: ${messageOf(cause)}`, { cause });
    });
    const signer = Object.freeze({
      ...base,
      keyLocator: info.keyLocator ?? base.keyLocator,
      validity: info.validity,
      nextTimestamp: this.#nextTimestamp,
    });
    if (revision !== undefined) this.#cache.set(input, { revision, signer });
    return signer;
  }

  /** The private half of a key in the PIB. */
  async handleFor(key: Key): Promise<KeyHandle> {
    const fits = ({ publicKey }: KeyHandle): boolean => !!publicKey && isSamePublicKey(publicKey.spki, key.spki);
    let handle = await this.#tpm.key(key.name);
    // Another process may have replaced the key since its handle was cached. `hasKey` reads it again.
    if (!fits(handle) && (await this.#tpm.hasKey(key.name))) handle = await this.#tpm.key(key.name);
    if (fits(handle)) return handle;
    const message = `the private key stored for ${key.name.toString()} does not fit its public key; restore it`;
    throw new KeyChainError("KEY_MISMATCH", message);
  }

  /** The name of an HMAC key has no shape of its own, and so reads as that of an identity. */
  async #findNamed(info: SigningInfo): Promise<Signer> {
    const mayBeHmac = info.kind === "identity" && !(await this.#pib.has("identity", info.name!));
    return (mayBeHmac ? await this.#withStoredHmacKey(info.name!) : undefined) ?? this.#find(info);
  }

  async #find({ kind, name, hmacKey }: SigningInfo): Promise<Signer> {
    switch (kind) {
      case "digest":
        return digestSigner();
      case "hmac":
        return hmacSigner(hmacKey!);
      case "default":
        return this.#withKey(await (await this.#pib.defaultIdentity()).defaultKey());
      case "identity":
        return this.#withKey(await (await this.#pib.identity(name!)).defaultKey());
      case "key":
        return (await this.#withStoredHmacKey(name!)) ?? this.#withKey(await this.#pib.key(name!));
      case "certificate":
        return this.#withKey(await this.#pib.key((await this.#pib.certificate(name!)).keyName), name);
    }
  }

  async #withKey(key: Key, certificateName?: Name): Promise<Signer> {
    const locator = certificateName ?? (await this.#store.getDefault("certificate", key.name))?.name ?? key.name;
    return keySigner(await this.handleFor(key), locator);
  }

  /** HMAC keys have no entry in the PIB. */
  async #withStoredHmacKey(name: Name): Promise<Signer | undefined> {
    if ((isKeyName(name) && (await this.#pib.has("key", name))) || !(await this.#tpm.hasKey(name))) return undefined;
    const handle = await this.#tpm.key(name);
    return handle.type === "hmac" ? keySigner(handle, name) : undefined;
  }
}

/** A bare key has `sign` too, but its `type` is a word, and it names no KeyLocator. */
function isSigner(input: SignerLike): input is Signer {
  const { sign, type } = (input ?? {}) as Partial<Signer>;
  return typeof sign === "function" && typeof type === "number";
}
