import { homedir } from "node:os";
import path from "node:path";
import { plainBytes } from "@x/base";
import type { HmacKey, KeyAlgorithm, KeyType, Password, PrivateKey, PublicKey } from "@x/crypto";
import type { Name } from "@x/packet";
import { TpmError, type KeyHandle, type TpmBackend, type TpmLock } from "@x/tpm-core";
import { checkOptions } from "@x/tpm-core/internal";
import { realPath } from "@x/tpm-core/internal/node";
import { Chip } from "../chip/chip.js";
import { CONNECTION_OPTIONS, type TpmConnectionOptions } from "../chip/options.js";
import { createKey, importKey } from "../objects/create.js";
import type { TpmObject } from "../objects/tpm-object.js";
import { authorise, checkCiphertext, decrypt, sign } from "../objects/use.js";
import { KeyFolder } from "./key-folder.js";
import { KeyLock } from "./key-lock.js";
import { terminalPrompt } from "./terminal-prompt.js";

export interface HardwareTpmOptions extends TpmConnectionOptions {
  /** What follows `tpm-hw:` in the locator. Empty, the default, means `~/.ndn/tpm-hw`. */
  readonly location?: string | undefined;
  /** Stands in for the user's home folder. */
  readonly home?: string | undefined;
  /** Protects new keys and unlocks those that have it. Default: `XSEC_TPM_PASSWORD`, else none. */
  readonly password?: Password | undefined;
  /** How terminal mode asks for the password; undefined is no answer. By default it asks on standard input. */
  readonly prompt?: ((question: string) => Promise<Password | undefined>) | undefined;
}

const SCHEME = "tpm-hw:";

/** Private keys that only a TPM 2.0 can use. It is first contacted when a key is made or used. */
export class HardwareTpmBackend implements TpmBackend, AsyncDisposable {
  readonly locator: string;
  readonly directory: string;
  readonly tcti: string;
  readonly #home: string;
  readonly #chip: Chip;
  readonly #folder: KeyFolder;
  readonly #lock: KeyLock;
  readonly #underWay = new Set<Promise<unknown>>();
  #closed = false;

  constructor(options: HardwareTpmOptions = {}) {
    checkOptions(options, [...CONNECTION_OPTIONS, "location", "home", "password", "prompt"]);
    const { location = "", home = homedir(), env = process.env, prompt = terminalPrompt } = options;
    this.#home = home;
    this.directory = this.#directoryOf(location);
    // A relative location would mean another folder to the next process that reads it from the PIB.
    this.locator = SCHEME + (location === "" || path.isAbsolute(location) ? location : this.directory);
    this.#chip = new Chip(options);
    this.tcti = this.#chip.tcti;
    this.#folder = new KeyFolder(this.directory);
    const password = options.password ?? (env.XSEC_TPM_PASSWORD || undefined);
    this.#lock = new KeyLock(this.#chip, this.#folder, prompt, password);
  }

  get lock(): TpmLock {
    return this.#lock;
  }

  /** The "TSS2 PRIVATE KEY" file that holds a key, or would hold it. */
  keyFile(name: Name): string {
    return this.#folder.fileOf(name);
  }

  matchesLocator(locator: string): boolean {
    if (!locator.startsWith(SCHEME)) return false;
    return realPath(this.#directoryOf(locator.slice(SCHEME.length))) === realPath(this.directory);
  }

  async getKey(name: Name): Promise<KeyHandle | undefined> {
    const key = await this.#folder.read(name);
    return key && this.#handleOn(key);
  }

  createKey(algorithm: KeyAlgorithm, nameFor: (publicKey: PublicKey) => Name): Promise<KeyHandle> {
    return this.#whileOpen(async () => {
      const auth = await this.#lock.authForNewKey();
      const key = await this.#chip.run((connection) => createKey(connection, algorithm, { auth }));
      await this.#folder.add(nameFor(key.publicKey!), key);
      return this.#handleOn(key);
    });
  }

  importKey(name: Name, original: PrivateKey | HmacKey): Promise<KeyHandle> {
    return this.#whileOpen(async () => {
      const auth = await this.#lock.authForNewKey();
      const key = await this.#chip.run((connection) => importKey(connection, original, { auth }));
      await this.#folder.add(name, key);
      return this.#handleOn(key);
    });
  }

  /** Rejects unless this TPM accepts the key's file. It needs no password, and does not use the key. */
  checkKey(name: Name): Promise<void> {
    return this.#whileOpen(async () => {
      const key = await this.#folder.read(name);
      if (!key) throw new TpmError("KEY_NOT_FOUND", `${this.locator} has no private key for ${name.toString()}`);
      await this.#chip.run((connection) => connection.load(key));
    });
  }

  deleteKey(name: Name): Promise<void> {
    return this.#whileOpen(() => this.#folder.delete(name));
  }

  /** Waits for the calls under way, and flushes all that it loaded into the TPM. */
  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled(this.#underWay);
    await this.#chip.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #handleOn(key: TpmObject): KeyHandle {
    return {
      type: key.type as KeyType,
      publicKey: key.publicKey,
      sign: (bytes) =>
        this.#whileOpen(async () => {
          const input = plainBytes(bytes).slice(); // The call may wait long in the queue.
          const auth = await this.#lock.authFor(key);
          return this.#chip.runOn(key, auth, (connection) => sign(connection, key, auth, input));
        }),
      decrypt: (bytes) =>
        this.#whileOpen(async () => {
          const ciphertext = plainBytes(bytes).slice();
          checkCiphertext(key, ciphertext);
          const auth = await this.#lock.authFor(key);
          return this.#chip.runOn(key, auth, async (connection) =>
            decrypt(await authorise(connection, key, auth), ciphertext, "oaep-sha1"),
          );
        }),
    };
  }

  async #whileOpen<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#closed) throw new TpmError("TPM_CLOSED", `${this.locator} has been closed`);
    const result = work();
    this.#underWay.add(result);
    return result.finally(() => this.#underWay.delete(result));
  }

  #directoryOf(location: string): string {
    return location === "" ? path.resolve(this.#home, ".ndn", "tpm-hw") : path.resolve(location);
  }
}
