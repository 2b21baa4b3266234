import { equalBytes, plainBytes } from "@x/base";
import type { Name } from "@x/packet";
import { keyMismatch, notFound } from "./errors.js";
import { PARENT_LEVEL, parentName, type PibChange, type PibEntry, type PibLevel, type PibStore } from "./store.js";

interface Family {
  readonly children: Map<string, Item>;
  defaultId?: string | undefined;
}

interface Item extends Family {
  readonly name: Name;
  data: Uint8Array;
}

/** Puts back what one step changed. */
type Undo = () => void;

/** A PIB that lasts as long as this object. */
export class MemoryPibStore implements PibStore {
  /** Where the PIB is, as `scheme:location`. */
  readonly locator: string = "pib-memory:";
  #root: Family = { children: new Map() };
  #tpmLocator: string | undefined;
  #revision = 0;

  /** The item of this name, if there is one. */
  async get(level: PibLevel, name: Name): Promise<PibEntry | undefined> {
    const family = this.#family(level, parentName(name));
    return family && entryIn(family, name.id);
  }

  /** The items of a level: those under `parent`, or without it all of them. */
  async list(level: PibLevel, parent?: Name): Promise<PibEntry[]> {
    const families = parent ? [this.#family(level, parent)] : this.#families(level);
    return families.flatMap((family) => (family ? [...family.children.keys()].map((id) => entryIn(family, id)!) : []));
  }

  /** The default identity, or the default key or certificate under `parent`. */
  async getDefault(level: PibLevel, parent?: Name): Promise<PibEntry | undefined> {
    const family = this.#family(level, parent);
    return family?.defaultId === undefined ? undefined : entryIn(family, family.defaultId);
  }

  /** The locator of the TPM that holds the private keys, if one is recorded. */
  async tpmLocator(): Promise<string | undefined> {
    return this.#tpmLocator;
  }

  /** Makes all of the changes, in order, or none of them. */
  async apply(changes: readonly PibChange[]): Promise<void> {
    const [root, tpmLocator] = [this.#root, this.#tpmLocator];
    const undos: Undo[] = [];
    try {
      for (const change of changes) this.#change(change, undos);
      this.#revision++;
    } catch (error) {
      for (const undo of undos.reverse()) undo();
      [this.#root, this.#tpmLocator] = [root, tpmLocator];
      throw error;
    }
  }

  /** A value that differs after any change. */
  async revision(): Promise<number> {
    return this.#revision;
  }

  #change(change: PibChange, undos: Undo[]): void {
    if (change.op === "bindTpm") {
      this.#tpmLocator ??= change.locator;
      return;
    }
    if (change.op === "reset") {
      [this.#root, this.#tpmLocator] = [{ children: new Map() }, undefined];
      return;
    }
    const { level, name } = change;
    const family = this.#family(level, parentName(name));
    const old = family?.children.get(name.id);
    if (change.op === "setDefault" && !old) throw notFound(level, name);
    if (change.op === "put" && !family) throw notFound(PARENT_LEVEL[level]!, parentName(name));
    if (!family) return;
    undos.push(undoFor(family, name.id));

    if (change.op === "setDefault") {
      family.defaultId = name.id;
    } else if (change.op === "remove") {
      family.children.delete(name.id);
      if (family.defaultId === name.id) family.defaultId = undefined;
    } else if (old) {
      if (level === "key" && !equalBytes(old.data, change.data)) throw keyMismatch(name);
      old.data = plainBytes(change.data).slice();
    } else {
      family.children.set(name.id, { name: name.copy(), data: plainBytes(change.data).slice(), children: new Map() });
      family.defaultId ??= name.id;
    }
  }

  /** What holds the items of `level` that are under `parent`. */
  #family(level: PibLevel, parent: Name | undefined): Family | undefined {
    const above = PARENT_LEVEL[level];
    return above ? parent && this.#family(above, parentName(parent))?.children.get(parent.id) : this.#root;
  }

  #families(level: PibLevel): Family[] {
    const above = PARENT_LEVEL[level];
    return above ? this.#families(above).flatMap((family) => [...family.children.values()]) : [this.#root];
  }
}

function entryIn(family: Family, id: string): PibEntry | undefined {
  const item = family.children.get(id);
  return item && { name: item.name, data: item.data.slice(), isDefault: family.defaultId === id };
}

function undoFor(family: Family, id: string): Undo {
  const { defaultId } = family;
  const item = family.children.get(id);
  const data = item?.data;
  return () => {
    family.defaultId = defaultId;
    if (item) family.children.set(id, Object.assign(item, { data }));
    else family.children.delete(id);
  };
}
