import type { Name } from "@x/packet";

/** The three kinds of item in a PIB. An identity has keys, and a key has certificates. */
export type PibLevel = "identity" | "key" | "certificate";

/** One item. Its parent follows from its name: a key's and a certificate's is the name less two components. */
export interface PibEntry {
  /** The item's full name. */
  readonly name: Name;
  /** A key's DER SubjectPublicKeyInfo, a certificate's packet, and nothing for an identity. */
  readonly data: Uint8Array;
  /** Whether it is the default among its siblings. */
  readonly isDefault: boolean;
}

/** One step of `PibStore.apply`. */
export type PibChange =
  | {
      /**
       * Adds an item, which becomes the default if its siblings have none. A missing parent is `NOT_FOUND`.
       * An item of the same name stays as default or not: a certificate is overwritten, and a key with other data is
       * `KEY_MISMATCH`.
       */
      readonly op: "put";
      /** The kind of item. */
      readonly level: PibLevel;
      /** The item's full name. */
      readonly name: Name;
      /** The same as `PibEntry.data`. */
      readonly data: Uint8Array;
    }
  | {
      /** Removes an item with all that is under it. An absent item is no error, and no sibling becomes the default. */
      readonly op: "remove";
      /** The kind of item. */
      readonly level: PibLevel;
      /** The item's full name. */
      readonly name: Name;
    }
  | {
      /** Makes an item the default among its siblings. An absent item is `NOT_FOUND`. */
      readonly op: "setDefault";
      /** The kind of item. */
      readonly level: PibLevel;
      /** The item's full name. */
      readonly name: Name;
    }
  | {
      /** Records the TPM locator, unless one is recorded already. */
      readonly op: "bindTpm";
      /** The TPM, as `scheme:location`. */
      readonly locator: string;
    }
  | {
      /** Removes every item and the TPM locator. */
      readonly op: "reset";
    };

/** Where a PIB keeps its items. What it keeps and returns are copies. Failures are PibErrors. */
export interface PibStore {
  /** `scheme:location`. */
  readonly locator: string;
  /** The item of this name, if there is one. */
  get(level: PibLevel, name: Name): Promise<PibEntry | undefined>;
  /** The items of a level, in any order: those under `parent`, or without it all of them. */
  list(level: PibLevel, parent?: Name): Promise<PibEntry[]>;
  /** The default identity, or the default key or certificate under `parent`. */
  getDefault(level: PibLevel, parent?: Name): Promise<PibEntry | undefined>;
  /** The locator of the TPM that holds the private keys, if one is recorded. */
  tpmLocator(): Promise<string | undefined>;
  /** Makes all of the changes, in order, or none of them. */
  apply(changes: readonly PibChange[]): Promise<void>;
  /** A value that differs after any change, by anyone. With it, a key chain need not look up its signer each time. */
  revision?(): Promise<number | string>;
  /** Saves a copy of a store that outlives the process, and says where. */
  backup?(): Promise<string | undefined>;
  /** Frees what the store holds. */
  close?(): Promise<void>;
}

export const PARENT_LEVEL = { identity: undefined, key: "identity", certificate: "key" } as const;

export function parentName(name: Name): Name {
  return name.slice(0, -2);
}
