import { SerialQueue, codeOf, plainBytes, toBytes } from "@x/base";
import type { EncryptionPadding, SignaturePadding } from "@x/tpm-core";
import { staleVersion } from "@x/tpm-core/internal";
import { contentsFrom, type Secret } from "./contents.js";
import { SecureDataError, invalidArgument, malformedBlob } from "./errors.js";
import { copyNonSecret, planFor, sealNew, type CreateOptions } from "./new-object.js";
import { POLICY_KEYS, STORE_KEYS, belongIn, checkOptions } from "./options.js";
import type { Access, ProtectionPolicy, Usage } from "./policy.js";
import { rsaEncrypt } from "./rsa-encrypt.js";
import { Scope } from "./scope.js";
import type { Sealed, Sealer } from "./sealer.js";

/** How far failed updates may run ahead of the counter, by the blob's format. Catching up takes a write for each step. */
const MAX_LEAD = { 1: 100n, 2: 16n };

/** What goes with an updated secret. */
export interface UpdateOptions {
  /** By default it stays as it is. */
  readonly nonSecret?: Uint8Array | string | undefined;
  /**
   * Stores the new blob, and resolves once that would survive a power cut. Version tracking needs it, because older
   * blobs are shut out right afterwards. It must not wait for another call on this object.
   */
  readonly save?: ((blob: Uint8Array) => unknown) | undefined;
}

/** A handle on a secret. It holds only the sealed form, so every read goes through the vault and its checks. */
export class SecureObject implements AsyncDisposable {
  readonly #sealer: Sealer;
  readonly #scope: Scope;
  readonly #queue = new SerialQueue();
  #sealed: Sealed;
  /** The highest version that has been handed to `save`, which may have kept it even if it failed. */
  #issued: bigint;
  /** Whether `destroy` has begun to shut out the blobs, this one too. */
  #isDoomed = false;

  /** @internal */
  static of(sealer: Sealer, sealed: Sealed, parent: Scope): SecureObject {
    return new SecureObject(sealer, sealed, parent);
  }

  private constructor(sealer: Sealer, sealed: Sealed, parent: Scope) {
    this.#sealer = sealer;
    this.#sealed = sealed;
    this.#issued = sealed.version?.value ?? 0n;
    this.#scope = new Scope("this secure object", parent);
  }

  /** The policy, with its defaults filled in. */
  get policy(): ProtectionPolicy {
    return this.#sealed.header.policy;
  }

  /** A copy. It is empty if none was given. */
  get nonSecret(): Uint8Array {
    return this.#whileOpen().header.nonSecret.slice();
  }

  /** The size of `nonSecret`, without the copy. */
  get nonSecretSize(): number {
    return this.#whileOpen().header.nonSecret.length;
  }

  /** The size of what `seal` returns. */
  get sealedSize(): number {
    return this.#whileOpen().blob.length;
  }

  /** The blob to store, from which `SecureStore.unseal` makes the object again. */
  async seal(): Promise<Uint8Array> {
    // An outdated handle must not hand out a dead blob, which might be saved over the live one.
    return this.#inTurn(async () => (await this.#current()).blob.slice());
  }

  /** The secret: for a private key as PKCS #8, and for a public key as a SubjectPublicKeyInfo. */
  async read(): Promise<Uint8Array> {
    this.#allow("read");
    return this.#inTurn(async () => present((await this.#sealer.unseal(this.#sealed.blob)).secret));
  }

  /** Replaces the secret. If `save` fails, the object and its old blob stay as they were. */
  async update(secret: Secret, options: UpdateOptions = {}): Promise<void> {
    this.#allow("update");
    checkOptions(options, "update()", ["nonSecret", "save"], { ...belongIn("create()", POLICY_KEYS), ...STORE_KEYS });
    const { nonSecret, save } = options;
    const { policy } = this;
    if (policy.versionTracking && typeof save !== "function") {
      throw invalidArgument("with version tracking, update needs a save function: the old blob stops opening");
    }
    const makeContents = contentsFrom(secret, policy);
    const newNonSecret = nonSecret === undefined ? undefined : copyNonSecret(nonSecret);
    return this.#inTurn(async () => {
      const { blob, header } = this.#sealed;
      const version = await this.#nextVersion();
      // Else an update would bind the object to PCR values that it does not open under.
      if (policy.pcrs.length > 0) (await this.#sealer.unseal(blob)).secret?.fill(0);
      const sealed = await this.#sealer.seal(
        { format: header.format, policy, version, nonSecret: newNonSecret ?? header.nonSecret },
        makeContents,
      );
      await save?.(sealed.blob.slice());
      this.#sealed = sealed;
      if (!version) return;
      await this.#sealer.vault.counters.advance(version.counter, version.value);
      await this.#current();
    });
  }

  /** Needs a public key with `use`. It does not ask the vault for the key, so it checks no PCR. */
  async encrypt(plaintext: Uint8Array | string, padding: EncryptionPadding = "oaep"): Promise<Uint8Array> {
    this.#allow("use", "rsa-public-key");
    const copy = toBytes(plaintext).slice();
    return this.#inTurn(async () => rsaEncrypt(present((await this.#current()).publicKey), copy, padding));
  }

  /** Decrypts inside the vault. Never let others learn whether a `pkcs1` decryption failed. */
  async decrypt(ciphertext: Uint8Array, padding: EncryptionPadding = "oaep"): Promise<Uint8Array> {
    this.#allow("use", "rsa-private-key");
    const [{ vault, password }, copy] = [this.#sealer, plainBytes(ciphertext).slice()];
    return this.#inTurn(() => vault.decrypt(present(this.#sealed.wrappedKey), copy, padding, password));
  }

  /** Signs a SHA-1 or SHA-256 hash, of 20 or 32 bytes, inside the vault. */
  async signHash(hash: Uint8Array, padding: SignaturePadding = "pkcs1"): Promise<Uint8Array> {
    this.#allow("use", "rsa-private-key");
    const [{ vault, password }, copy] = [this.#sealer, plainBytes(hash).slice()];
    return this.#inTurn(() => vault.signHash(present(this.#sealed.wrappedKey), copy, padding, password));
  }

  /** The public half of this private key, as an object that is closed before this one. */
  async derivePublicKey(options?: CreateOptions): Promise<SecureObject> {
    this.#allow("use", "rsa-private-key");
    const plan = planFor("rsa-public-key", options);
    return this.#inTurn(async () => {
      const makeContents = contentsFrom(present((await this.#current()).publicKey), plan.policy);
      return new SecureObject(this.#sealer, await sealNew(this.#sealer, plan, makeContents), this.#scope);
    });
  }

  /**
   * Frees the version counter and closes the object. None of its blobs will ever open again, even if the counter is
   * made anew. If it rejects, they may be shut out already; call it again to free the counter.
   */
  async destroy(): Promise<void> {
    if (!this.#sealed.version) {
      throw invalidArgument("without version tracking a blob cannot be revoked; delete every copy of it");
    }
    await this.#inTurn(async () => {
      const { header, version } = this.#isDoomed ? this.#sealed : await this.#current();
      const [{ counters }, { counter, value }] = [this.#sealer.vault, version!];
      this.#isDoomed = true;
      // A TPM starts a new counter from the highest value that any has had. That must lie beyond the version of every
      // blob, those of failed saves in other processes included.
      await counters.advance(counter, value + MAX_LEAD[header.format] + 1n).catch((error: unknown) => {
        if (codeOf(error) !== "STALE_VERSION") throw error;
      });
      await counters.delete(counter);
    });
    await this.close();
  }

  /** Waits for the calls under way, and first closes the objects that were made from this one. Blobs stay valid. */
  close(): Promise<void> {
    return this.#scope.close();
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #allow(right: Access, usage?: Usage): void {
    const { policy } = this.#whileOpen().header;
    if (usage && policy.usage !== usage) {
      throw new SecureDataError("WRONG_USAGE", `this needs an object of the usage ${usage}, not ${policy.usage}`);
    }
    if (!policy.access.includes(right)) {
      throw new SecureDataError(
        "ACCESS_DENIED",
        `the object's policy allows ${policy.access.join(", ")}, not ${right}`,
      );
    }
  }

  #whileOpen(): Sealed {
    this.#scope.checkOpen();
    return this.#sealed;
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.#scope.run(() => this.#queue.run(work));
  }

  /** Rejects if another handle has updated the object since. */
  async #current(): Promise<Sealed> {
    const { version } = this.#sealed;
    if (version && (await this.#sealer.vault.counters.read(version.counter)) > version.value) throw staleVersion();
    return this.#sealed;
  }

  /** A version that no earlier `save` has seen, as far as the lead allows. It rejects as `#current` does. */
  async #nextVersion(): Promise<Sealed["version"]> {
    const { header, version } = this.#sealed;
    if (!version) return undefined;
    const reached = await this.#sealer.vault.counters.read(version.counter);
    if (reached > version.value) throw staleVersion();
    if (this.#issued < reached + MAX_LEAD[header.format]) this.#issued++;
    return { counter: version.counter, value: this.#issued };
  }
}

function present<Part>(part: Part | undefined): Part {
  if (part === undefined) throw malformedBlob("its contents do not fit its policy");
  return part;
}
