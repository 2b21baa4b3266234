import { toBytes, unlessAborted } from "@x/base";
import { randomBytes } from "@x/crypto";
import { EncryptedContent, NacError } from "@x/nac-core";
import { KeyFetcher, aborted, answering, checkGiven, checkKeys, checkRange } from "@x/nac-core/internal";
import { Name, systemClock, type AbortOptions, type Clock, type Registration } from "@x/packet";
import { CkRecords } from "./ck-records.js";
import { CkServer } from "./ck-server.js";
import { Confirmation } from "./confirmation.js";
import { ContentKeys, type ContentKey } from "./content-keys.js";
import { KekRounds } from "./kek-rounds.js";
import { KekSource } from "./kek-source.js";
import { ENCRYPTOR_OPTIONS, type EncryptorOptions } from "./options.js";

const IV_SIZE = 16;
const IVS_AT_A_TIME = 256;

/** Encrypts content for the members of one dataset, and serves the content keys. */
export class Encryptor implements AsyncDisposable {
  readonly #prefix: Name;
  readonly #keys: ContentKeys;
  readonly #server: CkServer;
  readonly #rounds: KekRounds;
  readonly #clock: Clock;
  readonly #closeTimeout: number;
  #registration: Registration | undefined;
  #closing: Promise<void> | undefined;
  #ivs: Uint8Array = new Uint8Array();
  #ivOffset = 0;

  private constructor(
    options: EncryptorOptions,
    records: CkRecords,
    confirmation: Confirmation,
    pendingKeys: readonly string[],
  ) {
    const { clock = systemClock, closeTimeout = 3000 } = options;
    const accessPrefix = Name.from(options.accessPrefix).copy();
    const source = new KekSource(accessPrefix, new KeyFetcher(options), clock, confirmation);
    this.#clock = clock;
    this.#closeTimeout = checkRange("closeTimeout", closeTimeout, 0);
    this.#prefix = Name.from(options.ckPrefix).append("CK");
    this.#keys = new ContentKeys(records, this.#prefix, clock, pendingKeys);
    this.#server = new CkServer(records, this.#keys, options.signer, clock);
    this.#rounds = new KekRounds(
      async (signal, renewAfter) => {
        const { epoch } = this.#keys;
        const lease = await source.fetch(signal);
        if (signal.aborted) throw aborted(signal.reason);
        renewAfter(lease.lifetime / 2); // Early, so that a lease seldom runs out.
        await this.#keys.adopt(lease, epoch).finally(() => this.#server.release());
      },
      clock,
      options.onError,
    );
  }

  /** Resolves once `<ckPrefix>/CK` is served. It does not wait for the KEK. */
  static async open(options: EncryptorOptions): Promise<Encryptor> {
    checkKeys("Encryptor.open()", options, ENCRYPTOR_OPTIONS);
    checkGiven(options, "signer", "store");
    const accessPrefix = Name.from(options.accessPrefix).copy();
    const records = new CkRecords(options.store, accessPrefix, Name.from(options.ckPrefix));
    const confirmation = await Confirmation.open(accessPrefix, options);
    const encryptor = new Encryptor(options, records, confirmation, await records.pendingKeys());
    const prefix = encryptor.#prefix;
    const handler = answering(
      (interest) => encryptor.#server.answer(interest, interest.name.slice(0, prefix.length + 1)),
      options.onError,
    );
    encryptor.#registration = await options.face.serve(prefix, handler, { signal: options.signal });
    encryptor.#rounds.wake();
    return encryptor;
  }

  /** The KEK that is known to be in force, if any. */
  get kekName(): Name | undefined {
    return this.#keys.kek?.name;
  }

  /** How many content keys wait for a KEK. Members cannot read the content under them yet. */
  get pendingKeys(): number {
    return this.#keys.pendingCount;
  }

  /**
   * Encrypts bytes, which it borrows until it resolves, or text as UTF-8. It never waits for the network. The content
   * key is in the store by the time this resolves; if the store fails, so does this.
   */
  async encrypt(plaintext: Uint8Array | string): Promise<EncryptedContent> {
    this.#checkOpen();
    const bytes = toBytes(plaintext);
    const key = this.#keys.usable() ?? this.#watch(await this.#keys.obtain());
    const iv = this.#nextIv();
    return EncryptedContent.create({ payload: await key.cipher.encrypt(iv, bytes), iv, keyLocator: key.name });
  }

  /** Goes on with a new content key, and returns its name. The old ones are still served. */
  async regenerateCk(): Promise<Name> {
    this.#checkOpen();
    return this.#watch(await this.#keys.regenerate()).name;
  }

  /**
   * Asks for the KEK now. Whatever is encrypted after this call goes under the KEK that the manager has from then on,
   * even if the call fails. Resolves once that KEK has come and all earlier content keys are published.
   */
  async refreshKek({ signal }: AbortOptions = {}): Promise<void> {
    this.#checkOpen();
    if (signal?.aborted) throw aborted(signal.reason);
    this.#keys.suspend();
    try {
      await unlessAborted(this.#rounds.request(), signal, aborted);
    } catch (error) {
      this.#checkOpen();
      throw error;
    }
  }

  /**
   * Gives pending keys `closeTimeout` to be published, and stops serving. Those that `pendingKeys` still counts
   * afterwards stay in the store for the next encryptor. The face and the store stay open.
   */
  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  /** The same as `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #close(): Promise<void> {
    await this.#keys.settled();
    if (this.pendingKeys > 0 && this.#closeTimeout > 0) await this.#withinCloseTimeout(this.#publishPending());
    this.#rounds.close();
    await this.#keys.close();
    await this.#registration?.close().finally(() => this.#server.release());
  }

  async #publishPending(): Promise<void> {
    await this.#rounds.settled();
    if (this.pendingKeys > 0) await this.#rounds.request();
  }

  /** Never rejects: a round that fails has told `onError`. */
  async #withinCloseTimeout(work: Promise<void>): Promise<void> {
    const timeout = new AbortController();
    // Real time counts too, or closing would hang a program whose own clock stands still.
    const timers = [this.#clock, systemClock].map((clock) => clock.after(this.#closeTimeout, () => timeout.abort()));
    await unlessAborted(work, timeout.signal).catch(() => undefined);
    for (const cancel of timers) cancel();
  }

  /** A new pending key may mean that the lease ran out while timers stood still, as on a sleeping machine. */
  #watch(key: ContentKey): ContentKey {
    if (!key.kek) this.#rounds.wake();
    return key;
  }

  // One call for random bytes costs as much as encrypting several kilobytes.
  #nextIv(): Uint8Array {
    if (this.#ivOffset === this.#ivs.length) [this.#ivs, this.#ivOffset] = [randomBytes(IV_SIZE * IVS_AT_A_TIME), 0];
    return this.#ivs.subarray(this.#ivOffset, (this.#ivOffset += IV_SIZE));
  }

  #checkOpen(): void {
    if (this.#closing) throw new NacError("CLOSED", `the encryptor of ${this.#prefix.toString()} has been closed`);
  }
}
