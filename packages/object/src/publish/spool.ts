import { openOverflow } from "#platform";

/** Reads back what was put away. */
export type Recall = () => Promise<Uint8Array>;

/** The platform's place for what memory should not hold. */
export interface Overflow {
  put(record: Uint8Array): Promise<Recall>;
  close(): Promise<void>;
}

const MAX_IN_MEMORY = 8 * 1024 * 1024;

/** Keeps what cannot be made again from the source: signatures, ciphertext, and the bytes of a stream. */
export class Spool {
  #inMemory = 0;
  #overflow: Overflow | undefined;

  /** One call at a time. The record must not be changed afterwards. */
  async put(record: Uint8Array): Promise<Recall> {
    if (this.#inMemory + record.length <= MAX_IN_MEMORY) {
      this.#inMemory += record.length;
      return holding(record);
    }
    this.#overflow ??= await openOverflow();
    return this.#overflow.put(record);
  }

  async close(): Promise<void> {
    await this.#overflow?.close();
  }
}

function holding(record: Uint8Array): Recall {
  return async () => record;
}
