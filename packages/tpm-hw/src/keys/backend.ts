import { homedir } from "node:os";
import path from "node:path";
import { plainBytes } from "@x/base";
import type { HmacKey, KeyAlgorithm, KeyType, Password, PrivateKey, PublicKey } from "@x/crypto";
import type { Name } from "@x/packet";
import { TpmError, type KeyHandle, type TpmBackend, type TpmLock } from "@x/tpm-core";
import { realPath, terminalPrompt } from "@x/tpm-core/internal/node";
import { Chip, type Task } from "../chip/chip.js";
import { checkOptions, type TpmConnectionOptions } from "../chip/options.js";
import { createKey, importKey } from "../objects/create.js";
import { authorise, checkCiphertext, decrypt, sign } from "../objects/use.js";
import { readForeignKey, withPasswordHint } from "./foreign-key.js";
import type { StoredKey } from "./key-file.js";
import { KeyFolder } from "./key-folder.js";
import { KeyLock, PROBE } from "./key-lock.js";

/** Where the key files are, how to reach the TPM, and the keys' password. */
export interface HardwareTpmOptions extends TpmConnectionOptions {
  /** What follows `tpm-hw:` in the locator. Empty, the default, means `~/.ndn/tpm-hw`. */
  readonly location?: string | undefined;
  /** Stands in for the user's home folder. */
  readonly home?: string | undefined;
  /**
   * Protects new keys and unlocks those that have it. Text may start with `hex:` or `str:`, as in tpm2-tools. More than
   * 32 bytes are hashed with SHA-256 to fit the TPM. Default: `XSEC_TPM_PASSWORD`, else none.
   */
  readonly password?: Password | undefined;
  /** How terminal mode asks for the password; undefined is no answer. By default it asks on standard input. */
  readonly prompt?: ((question: string) => Promise<Password | undefined>) | undefined;
}

const SCHEME = "tpm-hw:";

/** Private keys that only a TPM 2.0 can use. It is first contacted when a key is made or used. */
export class HardwareTpmBackend implements TpmBackend, AsyncDisposable {
  /** `tpm-hw:` and the location. */
  readonly locator: string;
  /** The absolute path of the folder of key files. */
  readonly directory: string;
  /** The TPM in use, as tpm2-tss names it. */
  readonly tcti: string;
  readonly #home: string;
  readonly #chip: Chip;
  readonly #folder: KeyFolder;
  readonly #lock: KeyLock;
  readonly #underWay = new Set<Promise<unknown>>();
  #closed = false;

  /** It opens neither the folder nor the TPM. */
  constructor(options: HardwareTpmOptions = {}) {
    const misplaced = { passphrase: "password", pin: "password", auth: "password", directory: "location" };
    checkOptions(options, "new HardwareTpmBackend()", ["location", "home", "password", "prompt"], misplaced);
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

  /** The one password of the folder's keys. */
  get lock(): TpmLock {
    return this.#lock;
  }

  /** The "TSS2 PRIVATE KEY" file that holds a key, or would hold it. */
  keyFile(name: Name): string {
    return this.#folder.fileOf(name);
  }

  /** Whether the locator names this same folder. */
  matchesLocator(locator: string): boolean {
    if (!locator.startsWith(SCHEME)) return false;
    return realPath(this.#directoryOf(locator.slice(SCHEME.length))) === realPath(this.directory);
  }

  /** Reads the key's file, without asking the TPM. */
  async getKey(name: Name): Promise<KeyHandle | undefined> {
    const key = await this.#folder.read(name);
    return key && this.#handleOn(key);
  }

  /** Makes a key that is fixed to this TPM. What the chip lacks gives `UNSUPPORTED_ALGORITHM`. */
  createKey(algorithm: KeyAlgorithm, nameFor: (publicKey: PublicKey) => Name): Promise<KeyHandle> {
    return this.#whileOpen(async () => {
      const { auth, takesPrefixes } = await this.#lock.guardForNewKey();
      const object = await this.#chip.run((connection) => createKey(connection, algorithm, { auth }));
      return this.#add(nameFor(object.publicKey!), { object, takesPrefixes });
    });
  }

  /** Wraps an existing key for this TPM, which never gives it out again. Other copies are yours to destroy. */
  importKey(name: Name, original: PrivateKey | HmacKey): Promise<KeyHandle> {
    return this.#whileOpen(async () => {
      const { auth, takesPrefixes } = await this.#lock.guardForNewKey();
      const object = await this.#chip.run((connection) => importKey(connection, original, { auth }));
      return this.#add(name, { object, takesPrefixes });
    });
  }

  /**
   * Copies another tool's "TSS2 PRIVATE KEY" file, in PEM or DER, into the folder, once its key has signed on this TPM.
   * `file` is its path, and it is left as it is. If the folder's keys have a password, the key must have the same.
   */
  adoptKey(file: string, nameFor: (publicKey: PublicKey) => Name): Promise<KeyHandle> {
    return this.#whileOpen(async () => {
      const key = await readForeignKey(file);
      try {
        const auth = await this.#lock.authForForeignKey(key);
        await this.#chip.run((connection) => sign(connection, key.object, auth, PROBE));
      } catch (error) {
        throw withPasswordHint(error, file, key);
      }
      return this.#add(nameFor(key.object.publicKey!), key);
    });
  }

  /** Rejects unless this TPM accepts the key's file. It needs no password, and does not use the key. */
  checkKey(name: Name): Promise<void> {
    return this.#whileOpen(async () => {
      const key = await this.#folder.read(name);
      if (!key) throw new TpmError("KEY_NOT_FOUND", `${this.locator} has no private key for ${name.toString()}`);
      await this.#chip.run((connection) => connection.load(key.object));
    });
  }

  /** Removes the key's file. A copy of that file still works on this TPM. */
  deleteKey(name: Name): Promise<void> {
    return this.#whileOpen(() => this.#folder.delete(name));
  }

  /** Waits for the calls under way, and flushes all that it loaded into the TPM. */
  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled(this.#underWay);
    await this.#chip.close();
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #add(name: Name, key: StoredKey): Promise<KeyHandle> {
    await this.#folder.add(name, key);
    return this.#handleOn(key);
  }

  #handleOn(stored: StoredKey): KeyHandle {
    const key = stored.object;
    return {
      type: key.type as KeyType,
      publicKey: key.publicKey,
      sign: (bytes) =>
        this.#whileOpen(async () => {
          const input = plainBytes(bytes).slice(); // The call may wait long in the queue.
          const auth = await this.#lock.authFor(stored);
          return this.#chip.run((connection) => sign(connection, key, auth, input), { lingers: true });
        }),
      decrypt: (bytes) =>
        this.#whileOpen(async () => {
          const ciphertext = plainBytes(bytes).slice();
          checkCiphertext(key, ciphertext);
          const auth = await this.#lock.authFor(stored);
          const task: Task<Uint8Array> = async (connection) =>
            decrypt(await authorise(connection, key, auth), ciphertext, "oaep-sha1");
          return this.#chip.run(task, { lingers: true });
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
