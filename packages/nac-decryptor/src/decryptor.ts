import type { ByteCache } from "@x/base";
import type { AesCbcKey, PrivateKey } from "@x/crypto";
import { EncryptedContent, NacError, type DataValidator, type KeyFetchOptions } from "@x/nac-core";
import { CallsUnderWay, KEY_FETCH_OPTIONS, KeyFetcher, aborted, isNameOf, kdkNameOf } from "@x/nac-core/internal";
import { checkGiven, checkKeys, checkRange } from "@x/nac-core/internal";
import { Name, isKeyName, type AbortOptions, type Data, type NameLike } from "@x/packet";
import { KeyCache, cacheByName } from "./key-cache.js";
import { decryptionFailed, openKdk, readCk, unwrapCk, type DecryptingKey, type WrappedKey } from "./key-packets.js";

const REFUSALS = ["CK_NOT_TRUSTED", "CK_INVALID_NAME", "CK_MALFORMED"];

/** The options of `new Decryptor()`. */
export interface DecryptorOptions extends KeyFetchOptions {
  /** The name of the member's key, `<identity>/KEY/<id>`. */
  readonly keyName: NameLike;
  /** That key, such as `await keyChain.tpm.key(keyName)`. It is used once for each KEK. */
  readonly key: DecryptingKey;
  /** The most content keys that are kept, and the most KDKs. Default 1,000; fewer if their names pass 800 bytes. */
  readonly maxCachedKeys?: number | undefined;
}

/**
 * Reads encrypted content as one member, fetching and validating the keys that it needs. Calls that need the same key
 * share one fetch, at most 1,024 keys are fetched at a time, and a failure is never cached. A content key may come stale
 * from a forwarder's cache; if that packet is refused, the next call asks for a fresh one.
 */
export class Decryptor implements AsyncDisposable {
  readonly #fetcher: KeyFetcher;
  readonly #validator: DataValidator;
  readonly #keyName: Name;
  readonly #key: DecryptingKey;
  readonly #cks: KeyCache<AesCbcKey>;
  readonly #kdks: KeyCache<PrivateKey>;
  /** The content keys whose last packet was refused. A cache would give the same packet again for as long as it has it. */
  readonly #refused: ByteCache<true>;
  readonly #validations = new CallsUnderWay();
  #closed = false;

  /** Fetches nothing until there is content to decrypt. */
  constructor(options: DecryptorOptions) {
    checkKeys("new Decryptor()", options, [...KEY_FETCH_OPTIONS, "keyName", "key", "maxCachedKeys"]);
    checkGiven(options, "key");
    this.#fetcher = new KeyFetcher(options);
    this.#validator = options.validator;
    this.#keyName = Name.from(options.keyName).copy();
    this.#key = options.key;
    const uri = this.#keyName.toString();
    if (!isKeyName(this.#keyName)) {
      throw new NacError("INVALID_ARGUMENT", `keyName must be <identity>/KEY/<id>, not ${uri}`);
    }
    const { type = "rsa" } = options.key;
    if (type !== "rsa") {
      throw new NacError("UNSUPPORTED_MEMBER_KEY", `${uri} is an ${type} key, which cannot decrypt; use an RSA key`);
    }
    const capacity = checkRange("maxCachedKeys", options.maxCachedKeys ?? 1000, 1);
    this.#refused = cacheByName(capacity);
    this.#cks = new KeyCache(capacity, (name, signal) => this.#loadCk(name, signal));
    this.#kdks = new KeyCache(capacity, (name, signal) => this.#loadKdk(name, signal));
  }

  /** How many keys of each kind are cached. */
  get cacheSizes(): {
    /** Content keys. */
    readonly ck: number;
    /** Key-decryption keys. */
    readonly kdk: number;
  } {
    return { ck: this.#cks.size, kdk: this.#kdks.size };
  }

  /** Validates the packet, rejecting as the validator does, and only then decrypts its content. */
  async decryptData(data: Data, options?: AbortOptions): Promise<Uint8Array> {
    this.#checkOpen();
    const validate = (signal: AbortSignal): Promise<unknown> => this.#validator.validate(data, { ...options, signal });
    if ((await this.#validations.run(options?.signal, validate)) === false) throw decryptionFailed();
    return this.decrypt(data.content, options);
  }

  /**
   * For content that is known to be authentic: AES-CBC does not show a change. Otherwise use `decryptData`.
   * It borrows `content` until it settles.
   */
  async decrypt(content: EncryptedContent | Uint8Array, options?: AbortOptions): Promise<Uint8Array> {
    this.#checkOpen();
    if (options?.signal?.aborted) throw aborted(options.signal.reason);
    const { payload, iv, keyLocator } =
      content instanceof EncryptedContent ? content : EncryptedContent.decode(content);
    if (!keyLocator) throw new NacError("MISSING_REQUIRED_KEY_LOCATOR", "the encrypted content names no content key");
    if (!iv) throw new NacError("MALFORMED_CONTENT", "the encrypted content has no initialization vector");
    const key = this.#cks.find(keyLocator) ?? (await this.#awaitCk(keyLocator, options?.signal));
    let plaintext: Uint8Array;
    try {
      plaintext = await key.decrypt(iv, payload);
    } catch {
      throw decryptionFailed();
    }
    this.#checkOpen();
    return plaintext;
  }

  /** Forgets all keys, and rejects the calls under way with `CLOSED`. The face stays open. */
  async close(): Promise<void> {
    this.#closed = true;
    this.#validations.end(this.#closedError());
    this.#refused.clear();
    this.#cks.clear();
    this.#kdks.clear();
  }

  /** The same as `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #awaitCk(name: Name, signal: AbortSignal | undefined): Promise<AesCbcKey> {
    if (!isNameOf("CK", name)) {
      throw new NacError("CK_INVALID_NAME", `the content names the key ${name.toString()}, not <prefix>/CK/<id>`);
    }
    try {
      return await this.#cks.get(name, signal);
    } catch (error) {
      this.#checkOpen();
      throw error;
    }
  }

  async #loadCk(name: Name, signal: AbortSignal): Promise<AesCbcKey> {
    const wrapped = await this.#fetchCk(name, signal);
    if (signal.aborted) throw aborted(signal.reason);
    return unwrapCk(wrapped, await this.#kdks.get(wrapped.kekName, signal));
  }

  // A stale copy is welcome otherwise: it keeps content readable while its producer is away.
  async #fetchCk(name: Name, signal: AbortSignal): Promise<WrappedKey> {
    const mustBeFresh = this.#refused.delete(name.id);
    try {
      return readCk(await this.#fetcher.fetch("CK", () => ({ name, canBePrefix: true, mustBeFresh }), signal), name);
    } catch (error) {
      if (error instanceof NacError && REFUSALS.includes(error.code)) this.#refused.set(name.id, true, 0);
      throw error;
    }
  }

  async #loadKdk(kekName: Name, signal: AbortSignal): Promise<PrivateKey> {
    const name = kdkNameOf(kekName, this.#keyName);
    return openKdk(await this.#fetcher.fetch("KDK", () => ({ name, mustBeFresh: true }), signal), kekName, this.#key);
  }

  #checkOpen(): void {
    if (this.#closed) throw this.#closedError();
  }

  #closedError(): NacError {
    return new NacError("CLOSED", `the decryptor of ${this.#keyName.toString()} has been closed`);
  }
}
