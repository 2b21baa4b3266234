import { messageOf, toBase64, toBytes } from "@x/base";
import { NacError } from "./errors.js";
import { checkGiven, checkKeys } from "./options.js";
import { MAX_RECORD_SIZE, SEALED_VERSION, StoredRecord, damagedRecord } from "./records.js";
import type { NacStore } from "./store.js";

/** Room for the largest record as a sealed blob in base64. */
export const MAX_SEALED_SIZE = 2 * MAX_RECORD_SIZE;

/** What a `SealedNacStore` needs of a `SecureStore` from `@x/secure-data`. */
export interface RecordSealer {
  /** Protects a secret. `seal` gives the blob to store. */
  create(
    secret: Uint8Array,
    options: {
      /** What must hold for the blob to open. */
      readonly policy: {
        /** The PCRs that must keep their present values. */
        readonly pcrs: readonly number[];
      };
    },
  ): Promise<SealedSecret>;
  /** Rejects unless the blob is unchanged and this device may open it. */
  unseal(blob: Uint8Array): Promise<SealedSecret>;
}

/** What a `SealedNacStore` needs of a `SecureObject`. */
export interface SealedSecret {
  /** The blob to store. */
  seal(): Promise<Uint8Array>;
  /** The secret. */
  read(): Promise<Uint8Array>;
  /** Frees the handle. The blob stays valid. */
  close(): Promise<void>;
}

/** The options of `new SealedNacStore()`. */
export interface SealedNacStoreOptions {
  /** Where the sealed records go, such as a `FileNacStore`. It must hold no plain ones. */
  readonly store: NacStore;
  /** A `SecureStore`. Close it yourself, after the roles that use this store. */
  readonly sealer: RecordSealer;
  /** PCRs that must keep the values that they have when a record is written. Default none. */
  readonly pcrs?: readonly number[] | undefined;
}

/**
 * A store that seals each record, so that keys rest under a TPM. A record is stored as the JSON object
 * `{ "version": 2, "sealed": <blob in base64> }`, whose secret is the record's key, a newline and the record.
 */
export class SealedNacStore implements NacStore {
  readonly #store: NacStore;
  readonly #sealer: RecordSealer;
  readonly #pcrs: readonly number[];

  /** Touches neither the store nor the sealer. */
  constructor(options: SealedNacStoreOptions) {
    checkKeys("new SealedNacStore()", options, ["store", "sealer", "pcrs"], { policy: "pcrs", pcr: "pcrs" });
    checkGiven(options, "store", "sealer");
    this.#store = options.store;
    this.#sealer = options.sealer;
    this.#pcrs = options.pcrs ?? [];
  }

  /** The record, unsealed. A plain one is refused, or whoever can write to the store could become a member. */
  async get(key: string): Promise<string | undefined> {
    const text = await this.#store.get(key);
    if (text === undefined) return undefined;
    const blob = new StoredRecord(key, text, SEALED_VERSION).bytes("sealed");
    const secret = await withHandle(
      `unseal ${key}`,
      () => this.#sealer.unseal(blob),
      (handle) => handle.read(),
    );
    const labelled = new TextDecoder().decode(secret);
    secret.fill(0);
    if (!labelled.startsWith(`${key}\n`)) throw damagedRecord(key, "it was sealed under another name");
    return labelled.slice(key.length + 1);
  }

  /** Seals and stores the record, or answers false if the key is taken. */
  async add(key: string, record: string): Promise<boolean> {
    const secret = toBytes(`${key}\n${record}`);
    const create = (): Promise<SealedSecret> => this.#sealer.create(secret, { policy: { pcrs: this.#pcrs } });
    const blob = await withHandle(`seal ${key}`, create, (handle) => handle.seal()).finally(() => secret.fill(0));
    const text = `${JSON.stringify({ version: SEALED_VERSION, sealed: toBase64(blob) }, undefined, 2)}\n`;
    if (text.length > MAX_SEALED_SIZE) {
      throw new NacError("LIMIT_EXCEEDED", `a sealed record may have ${MAX_SEALED_SIZE} bytes, not ${text.length}`);
    }
    return this.#store.add(key, text);
  }

  /** Removes the record, if there is one. */
  delete(key: string): Promise<void> {
    return this.#store.delete(key);
  }

  /** The keys that start with `prefix`. Keys are not sealed. */
  keys(prefix: string): Promise<string[]> {
    return this.#store.keys(prefix);
  }

  /** Passes the call on to the store beneath. */
  async removeLeftovers(): Promise<void> {
    await this.#store.removeLeftovers?.();
  }
}

async function withHandle(
  action: string,
  open: () => Promise<SealedSecret>,
  use: (handle: SealedSecret) => Promise<Uint8Array>,
): Promise<Uint8Array> {
  try {
    const handle = await open();
    return await use(handle).finally(() => handle.close());
  } catch (cause) {
    throw new NacError("STORE_SEALING", `the store could not ${action}: ${messageOf(cause)}`, { cause });
  }
}
