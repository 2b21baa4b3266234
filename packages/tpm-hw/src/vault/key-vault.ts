import { plainBytes } from "@x/base";
import type { Password, PrivateKey } from "@x/crypto";
import { resolveKeyParams } from "@x/crypto/internal";
import type { EncryptionPadding, KeyVault, Protection, SignaturePadding } from "@x/tpm-core";
import { TpmError, type VersionCounters, type WrappedKey } from "@x/tpm-core";
import { checkEncryptionPadding, checkHash, checkPasswordGiven, checkRsaKey } from "@x/tpm-core/internal";
import { checkProtection, checkSecret, pcrMask } from "@x/tpm-core/internal";
import { Chip, type Task } from "../chip/chip.js";
import type { Connection } from "../chip/connection.js";
import { checkOptions, type TpmConnectionOptions } from "../chip/options.js";
import { createKey, importKey, sealSecret } from "../objects/create.js";
import { authOf } from "../objects/password.js";
import type { Guard } from "../objects/templates.js";
import type { TpmObject } from "../objects/tpm-object.js";
import { authorise, checkCiphertext, decrypt, signHash, unseal, type Authorised } from "../objects/use.js";
import { ALG } from "../tss/constants.js";
import { u16 } from "../tss/wire.js";
import { policyDigest, runPolicy } from "./conditions.js";
import { NvCounters } from "./counters.js";
import { decodeWrapped, encodeWrapped, type Wrapped } from "./wrapped.js";

/** A key vault in a TPM 2.0, which itself checks the password, the PCRs and the version counter. */
export class HardwareKeyVault implements KeyVault, AsyncDisposable {
  /** Always `tpm-hw`. */
  readonly kind: string = "tpm-hw";
  /** Counters in the TPM's non-volatile memory. Making and deleting one takes the owner's rights. */
  readonly counters: VersionCounters;
  readonly #chip: Chip;

  /** The TPM is first contacted when the vault is used. */
  constructor(options: TpmConnectionOptions = {}) {
    if (["password", "passphrase"].some((key) => Object.hasOwn(options ?? {}, key))) {
      throw new TpmError("INVALID_ARGUMENT", "the hardware vault takes no password; give it to the SecureStore");
    }
    checkOptions(options, "new HardwareKeyVault()");
    this.#chip = new Chip(options);
    this.counters = new NvCounters(this.#chip);
  }

  /** Seals 1 to 128 bytes to this TPM. */
  async wrapSecret(secret: Uint8Array, protection?: Protection): Promise<Uint8Array> {
    checkSecret(secret);
    const copy = plainBytes(secret).slice();
    const sealed = this.#wrap((connection, guard) => sealSecret(connection, copy, guard), protection);
    return encodeWrapped(await sealed.finally(() => copy.fill(0)));
  }

  /** A password that the TPM has refused is not sent again, for these bytes or, until it has opened older ones, for others. */
  async unwrapSecret(wrapped: Uint8Array, password?: Password): Promise<Uint8Array> {
    return this.#use(decodeWrapped(wrapped, "secret"), password, unseal);
  }

  /** Makes a key inside the TPM, which never gives it out. */
  async createRsaKey(bits: number, protection?: Protection): Promise<WrappedKey> {
    const algorithm = resolveKeyParams({ type: "rsa", bits });
    return asKey(await this.#wrap((connection, guard) => createKey(connection, algorithm, guard), protection));
  }

  /** Wraps an existing key, so that only this TPM can use the result. */
  async importRsaKey(key: PrivateKey, protection?: Protection): Promise<WrappedKey> {
    checkRsaKey(key);
    return asKey(await this.#wrap((connection, guard) => importKey(connection, key, guard), protection));
  }

  /** The salt of `pss` is as long as the hash, or on older chips the longest that fits. Not every chip has SHA-1. */
  async signHash(
    wrapped: Uint8Array,
    hash: Uint8Array,
    padding: SignaturePadding,
    password?: Password,
  ): Promise<Uint8Array> {
    const scheme = u16(padding === "pss" ? ALG.rsapss : ALG.rsassa, ALG[checkHash(hash, padding)]);
    const copy = plainBytes(hash).slice();
    return this.#use(decodeWrapped(wrapped, "rsa"), password, (key) => signHash(key, copy, scheme));
  }

  /** Decrypts inside the TPM. */
  async decrypt(
    wrapped: Uint8Array,
    ciphertext: Uint8Array,
    padding: EncryptionPadding,
    password?: Password,
  ): Promise<Uint8Array> {
    checkEncryptionPadding(padding);
    const [decoded, copy] = [decodeWrapped(wrapped, "rsa"), plainBytes(ciphertext).slice()];
    checkCiphertext(decoded.object, copy);
    return this.#use(decoded, password, (key) => decrypt(key, copy, padding));
  }

  /** Waits for the calls under way, and flushes all that it loaded into the TPM. */
  close(): Promise<void> {
    return this.#chip.close();
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #wrap(
    make: (connection: Connection, guard: Guard) => Promise<TpmObject>,
    protection: Protection | undefined,
  ): Promise<Wrapped> {
    const { password, pcrs, version } = checkProtection(protection);
    const [auth, conditions] = [authOf(password), { pcrs: pcrMask(pcrs), version }];
    return this.#chip.run(async (connection) => {
      const policy = await policyDigest(connection, conditions);
      return { ...conditions, object: await make(connection, { auth, policy }) };
    });
  }

  #use(
    wrapped: Wrapped,
    password: Password | undefined,
    use: (object: Authorised) => Promise<Uint8Array>,
  ): Promise<Uint8Array> {
    const { object } = wrapped;
    checkPasswordGiven(object.hasPassword, password);
    const auth = authOf(password);
    const task: Task<Uint8Array> = async (connection) => {
      if (!object.hasPolicy) return use(await authorise(connection, object, auth));
      const handle = await connection.load(object);
      return connection.withPolicySession(async (session) => {
        await runPolicy(connection, session, wrapped);
        return use({ connection, object, auth, handle, session });
      });
    };
    return this.#chip.run(task, { lingers: object.type === "rsa" });
  }
}

function asKey(wrapped: Wrapped): WrappedKey {
  return { wrapped: encodeWrapped(wrapped), publicKey: wrapped.object.publicKey! };
}
