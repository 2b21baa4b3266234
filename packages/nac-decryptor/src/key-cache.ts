import { BoundedMap } from "@x/base";
import { NacError } from "@x/nac-core";
import { unlessAborted } from "@x/nac-core/internal";
import type { Name } from "@x/packet";

const MAX_LOADS = 1024;

interface Load<Key> {
  readonly result: Promise<Key>;
  readonly controller: AbortController;
  waiting: number;
}

/** The keys used last. Callers that want one key at one time share one load of it, and a failure is never kept. */
export class KeyCache<Key> {
  readonly #keys: BoundedMap<string, Key>;
  readonly #loads = new Map<string, Load<Key>>();
  readonly #load: (name: Name, signal: AbortSignal) => Promise<Key>;
  /** The last key that was found. Content comes in runs under one key, and comparing beats making an id. */
  #last: { readonly name: Name; readonly key: Key } | undefined;

  constructor(capacity: number, load: (name: Name, signal: AbortSignal) => Promise<Key>) {
    this.#keys = new BoundedMap(capacity);
    this.#load = load;
  }

  get size(): number {
    return this.#keys.size;
  }

  find(name: Name): Key | undefined {
    if (this.#last?.name.equals(name)) return this.#last.key;
    const key = this.#keys.get(name.id);
    if (key) this.#keep(name.copy(), key);
    return key;
  }

  /** `signal` ends this caller's wait. The load itself ends when nobody waits for it. */
  async get(name: Name, signal: AbortSignal | undefined): Promise<Key> {
    const known = this.find(name);
    if (known) return known;
    const load = this.#loads.get(name.id) ?? this.#start(name.copy());
    load.waiting++;
    try {
      return await unlessAborted(load.result, signal);
    } finally {
      if (--load.waiting === 0) {
        this.#forget(name, load.controller);
        load.controller.abort();
      }
    }
  }

  /** Forgets every key and ends every load. */
  clear(): void {
    this.#keys.clear();
    this.#last = undefined;
    for (const { controller } of this.#loads.values()) controller.abort();
  }

  #start(name: Name): Load<Key> {
    if (this.#loads.size >= MAX_LOADS) {
      throw new NacError("LIMIT_EXCEEDED", `${MAX_LOADS} keys are being fetched already; decrypt fewer at a time`);
    }
    const controller = new AbortController();
    const result = unlessAborted(this.#load(name, controller.signal), controller.signal)
      .then((key) => (controller.signal.aborted ? key : this.#keep(name, key)))
      .finally(() => this.#forget(name, controller));
    const load = { result, controller, waiting: 0 };
    this.#loads.set(name.id, load);
    return load;
  }

  #keep(name: Name, key: Key): Key {
    this.#keys.set(name.id, key);
    this.#last = { name, key };
    return key;
  }

  #forget(name: Name, controller: AbortController): void {
    if (this.#loads.get(name.id)?.controller === controller) this.#loads.delete(name.id);
  }
}
