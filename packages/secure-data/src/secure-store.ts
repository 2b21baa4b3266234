import { plainBytes } from "@x/base";
import { PrivateKey, type Password } from "@x/crypto";
import type { KeyVault } from "@x/tpm-core";
import { passwordBytes } from "@x/tpm-core/internal";
import { MAX_BLOB_SIZE } from "./blob.js";
import { contentsFrom, copyOf, usageOf, type ContentsMaker, type Secret } from "./contents.js";
import { invalidArgument } from "./errors.js";
import { discardCounter, planFor, planOf, sealNew, type CreateOptions } from "./new-object.js";
import { POLICY_KEYS, STORE_KEYS, belongIn, checkOptions } from "./options.js";
import type { ProtectionPolicy } from "./policy.js";
import { Scope } from "./scope.js";
import { Sealer, type Sealed } from "./sealer.js";
import { SecureObject } from "./secure-object.js";

/** The device that seals, and the password that it asks for. */
export interface SecureStoreOptions {
  /** There is no default, so nothing falls back from hardware to software. The store closes it. */
  readonly vault: KeyVault;
  /** The access password. What is sealed with it opens only with it. Text is taken as it is, with no prefixes. */
  readonly password?: Password | undefined;
  /** Hears, once each, of policies that protect less than they seem to. Default: `process.emitWarning`. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

/** The size of a new key pair, and what goes with each half. */
export interface RsaKeyPairOptions {
  /** Default 2048. */
  readonly bits?: number | undefined;
  /** With `read` access the key is made in this process, and without it in the vault, which never gives it out. */
  readonly privateKey?: CreateOptions | undefined;
  /** By default the public key may be used and read. */
  readonly publicKey?: CreateOptions | undefined;
}

/** Makes secure objects, and makes them again from their sealed blobs. Storing the blobs is up to the caller. */
export class SecureStore implements AsyncDisposable {
  readonly #sealer: Sealer;
  readonly #scope = new Scope("this secure store");
  #closing: Promise<void> | undefined;

  /** It owns the vault from here on. */
  constructor(options: SecureStoreOptions) {
    if (typeof options?.vault?.wrapSecret !== "function") {
      throw invalidArgument("a secure store needs a vault, such as a HardwareKeyVault from @x/tpm-hw");
    }
    checkOptions(options, "new SecureStore()", ["vault", "password", "onWarning"], {
      passphrase: "password",
      accessPassword: "password",
      pin: "password",
      ...belongIn("create()", POLICY_KEYS),
      ...belongIn("the vault's options", ["tcti", "ownerPassword", "counterDirectory"]),
    });
    const { vault, password, onWarning = (message) => process.emitWarning(message, "SecureDataWarning") } = options;
    this.#sealer = new Sealer(vault, password === undefined ? undefined : passwordBytes(password), onWarning);
  }

  /** Protects data or an existing RSA key. The usage defaults to what `secret` is. */
  create(secret: Secret, options?: CreateOptions): Promise<SecureObject> {
    return this.#scope.run(async () => {
      const plan = planOf(options, usageOf(secret));
      return this.#handleOn(await sealNew(this.#sealer, plan, contentsFrom(secret, plan.policy)));
    });
  }

  /** Two objects that are sealed and closed apart. */
  generateRsaKeyPair(options: RsaKeyPairOptions = {}): Promise<{
    /** The half that signs and decrypts. */
    privateKey: SecureObject;
    /** The half that verifies and encrypts. */
    publicKey: SecureObject;
  }> {
    return this.#scope.run(async () => {
      checkOptions(options, "generateRsaKeyPair()", ["bits", "privateKey", "publicKey"], {
        modulusLength: "bits",
        keySize: "bits",
        size: "bits",
        ...belongIn("privateKey or publicKey", [...POLICY_KEYS, "nonSecret"]),
        ...STORE_KEYS,
      });
      const privatePlan = planFor("rsa-private-key", options.privateKey);
      const publicPlan = planFor("rsa-public-key", options.publicKey);
      const first = await sealNew(this.#sealer, privatePlan, newRsaKey(options.bits ?? 2048, privatePlan.policy));
      try {
        const second = await sealNew(this.#sealer, publicPlan, contentsFrom(first.publicKey!, publicPlan.policy));
        return { privateKey: this.#handleOn(first), publicKey: this.#handleOn(second) };
      } catch (error) {
        await discardCounter(this.#sealer, first.version?.counter);
        throw error;
      }
    });
  }

  /** Works only on the device that sealed the blob, and only while the blob's policy holds. */
  unseal(blob: Uint8Array): Promise<SecureObject> {
    return this.#scope.run(async () => {
      const { sealed, secret } = await this.#sealer.unseal(copyOf(plainBytes(blob), MAX_BLOB_SIZE, "a sealed blob"));
      secret?.fill(0);
      // Completes an update that was cut off between saving this blob and shutting out the one before.
      const { version } = sealed;
      if (version) await this.#sealer.vault.counters.advance(version.counter, version.value);
      return this.#handleOn(sealed);
    });
  }

  /** Waits for the calls under way, closes the objects, newest first, and then the vault. */
  close(): Promise<void> {
    return (this.#closing ??= this.#scope.close().then(() => {
      this.#sealer.password?.fill(0);
      return this.#sealer.vault.close?.();
    }));
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #handleOn(sealed: Sealed): SecureObject {
    return SecureObject.of(this.#sealer, sealed, this.#scope);
  }
}

function newRsaKey(bits: number, policy: ProtectionPolicy): ContentsMaker {
  return async (vault, protection) => {
    // A key that the vault makes can never come out, so one that is to be read is made here.
    if (policy.access.includes("read")) {
      return contentsFrom(await PrivateKey.generate({ type: "rsa", bits }), policy)(vault, protection);
    }
    const { wrapped, publicKey } = await vault.createRsaKey(bits, protection);
    return { publicKey, wrappedKey: wrapped };
  };
}
