// Stored format, version 1. The store "pib" has the pib.db image under "image", a value that changes with it under
// "revision", and copies under "backup-N". The store "keys" has a StoredKey under the hex of each key's Name TLV.
import { messageOf } from "@x/base";
import { XsecError } from "@x/tlv";

export type StoreName = "pib" | "keys";

const VERSION = 1;

/** A connection to the IndexedDB database of one key chain. */
export class Database {
  readonly name: string;
  readonly #connection: IDBDatabase;

  private constructor(name: string, connection: IDBDatabase) {
    this.name = name;
    this.#connection = connection;
    // Otherwise this tab would block another that deletes or upgrades the database.
    connection.onversionchange = () => connection.close();
  }

  static async open(name: string): Promise<Database> {
    if (typeof indexedDB === "undefined" || !globalThis.navigator?.locks) {
      const advice = "serve the page over HTTPS or from localhost; in Node, use @x/keychain-node";
      throw new XsecError("STORAGE_UNAVAILABLE", `a browser key chain needs IndexedDB and Web Locks: ${advice}`);
    }
    try {
      const request = indexedDB.open(`xsec:${name}`, VERSION);
      request.onupgradeneeded = () => ["pib", "keys"].forEach((store) => request.result.createObjectStore(store));
      await new Promise((resolve, reject) => {
        request.onsuccess = resolve;
        request.onerror = () => reject(request.error!);
      });
      return new Database(name, request.result);
    } catch (cause) {
      throw new XsecError("STORAGE_UNAVAILABLE", `cannot open the key chain "${name}": ${messageOf(cause)}`, { cause });
    }
  }

  async get<Value>(store: StoreName, key: string): Promise<Value | undefined> {
    const request = await this.transact(store, "readonly", (objects) => objects.get(key));
    return request.result as Value | undefined;
  }

  /** Resolves once the transaction is on disk. */
  transact<Result>(
    store: StoreName,
    mode: IDBTransactionMode,
    work: (objects: IDBObjectStore) => Result,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      const transaction = this.#connection.transaction(store, mode, { durability: "strict" });
      transaction.onabort = () => reject(transaction.error ?? new Error("the transaction was aborted"));
      try {
        const result = work(transaction.objectStore(store));
        transaction.oncomplete = () => resolve(result);
      } catch (error) {
        transaction.abort();
        throw error;
      }
    });
  }

  close(): void {
    this.#connection.close();
  }
}
