import { SerialQueue, codeOf, escapeControls, toBytes } from "@x/base";
import type { Password } from "@x/crypto";
import { TpmError, type TpmLock } from "@x/tpm-core";
import type { Chip } from "../chip/chip.js";
import { authOf, type TpmObject } from "../objects/tpm-object.js";
import { sign } from "../objects/use.js";
import { EMPTY } from "../tss/wire.js";
import type { KeyFolder } from "./key-folder.js";

/** Not a packet, so its signature is of no use to anyone who overhears it. */
const PROBE = "xsec: is this the password?";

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
  #auth: Uint8Array | undefined;
  #isProven = false;
  #refusal: Error | undefined;

  constructor(chip: Chip, folder: KeyFolder, prompt: Prompt, password: Password | undefined) {
    this.#chip = chip;
    this.#folder = folder;
    this.#prompt = prompt;
    this.#auth = password === undefined ? undefined : authOf(password);
  }

  isLocked(): Promise<boolean> {
    return this.#queue.run(async () => {
      if (this.#auth && !this.#refusal) return false;
      return (await this.#folder.findProtected()) !== undefined;
    });
  }

  /** Where no key has a password yet, this sets the one that new keys get. */
  unlock(password: Password): Promise<void> {
    return this.#queue.run(async () => {
      const auth = authOf(password);
      const witness = await this.#folder.findProtected();
      if (witness) await this.#prove(witness, auth);
      else [this.#auth, this.#isProven, this.#refusal] = [auth, false, undefined];
    });
  }

  async authFor(key: TpmObject): Promise<Uint8Array> {
    return key.hasPassword ? this.#queue.run(() => this.#provenOn(key)) : EMPTY;
  }

  /** Beside keys that have a password, none is made without. */
  authForNewKey(): Promise<Uint8Array> {
    return this.#queue.run(async () => {
      const witness = this.#isProven ? undefined : await this.#folder.findProtected();
      return witness ? this.#provenOn(witness) : (this.#auth ?? EMPTY);
    });
  }

  async #provenOn(key: TpmObject): Promise<Uint8Array> {
    if (this.#refusal) throw this.#refusal;
    if (!this.#isProven) {
      await this.#prove(key, this.#auth ?? (await this.#ask())).catch((error: Error) => {
        if (this.#auth && codeOf(error) === "WRONG_PASSWORD") this.#refusal = error;
        throw error;
      });
    }
    return this.#auth!;
  }

  async #prove(key: TpmObject, auth: Uint8Array): Promise<void> {
    await this.#chip.runOn(key, auth, (connection) => sign(connection, key, auth, toBytes(PROBE)));
    [this.#auth, this.#isProven, this.#refusal] = [auth, true, undefined];
  }

  async #ask(): Promise<Uint8Array> {
    const keys = `TPM keys in ${escapeControls(this.#folder.directory)}`;
    const password = this.terminalMode ? await this.#prompt(`Password of the ${keys}: `) : undefined;
    if (password !== undefined) return authOf(password);
    throw new TpmError("TPM_LOCKED", `the ${keys} need their password. Unlock them, or set XSEC_TPM_PASSWORD`);
  }
}
