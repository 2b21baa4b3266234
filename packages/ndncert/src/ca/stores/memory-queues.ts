import type { QueueLimits, StoredRequest } from "../store.js";

/** The requests of the memory store. A Set keeps its members in the order in which they came. */
export class MemoryQueues {
  readonly #byId = new Map<string, StoredRequest>();
  readonly #groups = new Map<string, Set<StoredRequest>>();

  get(id: string): StoredRequest | undefined {
    return this.#byId.get(id);
  }

  list(queue: string): StoredRequest[] {
    return [...(this.#groups.get(queue) ?? [])];
  }

  isNext({ id, revision }: StoredRequest): boolean {
    return (this.#byId.get(id)?.revision ?? 0) === revision - 1;
  }

  put(given: StoredRequest, { total, perName }: QueueLimits): void {
    const request = { ...given, identity: given.identity.copy() };
    const old = this.#byId.get(request.id);
    if (old) this.#delete(old);
    this.#byId.set(request.id, request);
    this.#join(nameGroupOf(request), request, perName);
    this.#join(request.queue, request, total);
  }

  sweep(now: number): void {
    for (const request of this.#byId.values()) if (request.expires <= now) this.#delete(request);
  }

  #join(key: string, request: StoredRequest, limit: number): void {
    const group = this.#groups.get(key) ?? new Set();
    this.#groups.set(key, group.add(request));
    for (const oldest of group) {
      if (group.size <= limit) break;
      this.#delete(oldest);
    }
  }

  #delete(request: StoredRequest): void {
    this.#byId.delete(request.id);
    for (const key of [request.queue, nameGroupOf(request)]) {
      const group = this.#groups.get(key);
      group?.delete(request);
      if (group?.size === 0) this.#groups.delete(key);
    }
  }
}

function nameGroupOf({ queue, identity }: StoredRequest): string {
  return `${queue}\0${identity.id}`;
}
