import { SerialQueue, codeOf, escapeControls, toBytes } from "@x/base";
import type { Password } from "@x/crypto";
import { TpmError, type TpmLock } from "@x/tpm-core";
import { passwordBytes } from "@x/tpm-core/internal";
import type { Chip } from "../chip/chip.js";
import { authOf, withoutPrefix } from "../objects/password.js";
import { sign } from "../objects/use.js";
import { EMPTY } from "../tss/wire.js";
import type { StoredKey } from "./key-file.js";
import type { KeyFolder } from "./key-folder.js";

/** Not a packet, so its signature is of no use to anyone who overhears it. */
export const PROBE = toBytes("xsec: is this the password?");

/** Asks the user for a password. Undefined means that there is nobody to ask. */
export type Prompt = (question: string) => Promise<Password | undefined>;

/**
 * The one password of a folder's keys. It is tried on a single key before any other use, so that a wrong one costs
 * one of the few tries that the TPM allows, and a mistyped one never protects a new key.
 */
export class KeyLock implements TpmLock {
  terminalMode = false;
  readonly #chip: Chip;
  readonly #folder: KeyFolder;
  readonly #prompt: Prompt;
  readonly #queue = new SerialQueue();
  #password: Password | undefined;
  /** The key that has accepted the password. */
  #witness: StoredKey | undefined;
  #refusal: Error | undefined;

  constructor(chip: Chip, folder: KeyFolder, prompt: Prompt, password: Password | undefined) {
    this.#chip = chip;
    this.#folder = folder;
    this.#prompt = prompt;
    this.#password = password === undefined ? undefined : copyOf(password);
  }

  isLocked(): Promise<boolean> {
    return this.#queue.run(async () => {
      if (this.#password && !this.#refusal) return false;
      return (await this.#folder.findProtected()) !== undefined;
    });
  }

  /** Where no key has a password yet, this sets the one that new keys get. */
  unlock(password: Password): Promise<void> {
    return this.#queue.run(async () => {
      const copy = copyOf(password);
      const witness = await this.#folder.findProtected();
      if (witness) await this.#prove(witness, copy);
      else [this.#password, this.#witness, this.#refusal] = [copy, undefined, undefined];
    });
  }

  async authFor(key: StoredKey): Promise<Uint8Array> {
    return key.object.hasPassword ? authAs(key, await this.#queue.run(() => this.#provenOn(key))) : EMPTY;
  }

  /** Beside keys that have a password, none is made without, and the new one reads it as they do. */
  guardForNewKey(): Promise<{ auth: Uint8Array; takesPrefixes: boolean }> {
    return this.#queue.run(async () => {
      const witness = this.#witness ?? (await this.#folder.findProtected());
      const password = witness ? await this.#provenOn(witness) : this.#password;
      const takesPrefixes = witness?.takesPrefixes ?? true;
      return { auth: password ? authAs({ takesPrefixes }, password) : EMPTY, takesPrefixes };
    });
  }

  /** The password to try on a key from outside. It joins keys that have a password only if it has the same. */
  async authForForeignKey(key: StoredKey): Promise<Uint8Array> {
    const witness = await this.#folder.findProtected();
    if (witness && !key.object.hasPassword) {
      const message = `the keys in ${escapeControls(this.#folder.directory)} have a password, and this one has none`;
      throw new TpmError("INVALID_ARGUMENT", `${message}. Adopt it into another folder`);
    }
    if (witness) await this.authFor(witness);
    return this.authFor(key);
  }

  async #provenOn(key: StoredKey): Promise<Password> {
    if (this.#refusal) throw this.#refusal;
    if (!this.#witness) {
      await this.#prove(key, this.#password ?? (await this.#ask())).catch((error: Error) => {
        if (this.#password && codeOf(error) === "WRONG_PASSWORD") this.#refusal = error;
        throw error;
      });
    }
    return this.#password!;
  }

  async #prove(key: StoredKey, password: Password): Promise<void> {
    const auth = authAs(key, password);
    await this.#chip.run((connection) => sign(connection, key.object, auth, PROBE));
    [this.#password, this.#witness, this.#refusal] = [password, key, undefined];
  }

  async #ask(): Promise<Password> {
    const keys = `TPM keys in ${escapeControls(this.#folder.directory)}`;
    const password = this.terminalMode ? await this.#prompt(`Password of the ${keys}: `) : undefined;
    if (password !== undefined) return copyOf(password);
    throw new TpmError("TPM_LOCKED", `the ${keys} need their password. Unlock them, or set XSEC_TPM_PASSWORD`);
  }
}

/** Refuses an empty password. Text stays text, since only text has prefixes. */
function copyOf(password: Password): Password {
  const bytes = passwordBytes(password);
  return typeof password === "string" ? password : bytes;
}

function authAs({ takesPrefixes }: Pick<StoredKey, "takesPrefixes">, password: Password): Uint8Array {
  return authOf(takesPrefixes ? withoutPrefix(password) : password);
}
