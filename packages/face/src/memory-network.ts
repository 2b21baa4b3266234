import { Data, Interest, systemClock } from "@x/packet";
import type { AbortOptions, Clock, Face, InterestHandler, NameLike, Registration } from "@x/packet";
import { aborted, faceClosed, guarded, type ErrorListener } from "./errors.js";
import { HandlerTable } from "./handler-table.js";
import { DEFAULT_MAX_PENDING } from "./limits.js";
import { PendingInterests } from "./pending-interests.js";
import { registration } from "./registration.js";

/** Options of `new MemoryNetwork()`. */
export interface MemoryNetworkOptions {
  /** Times the Interests' lifetimes. Default: the system's. */
  readonly clock?: Clock | undefined;
  /** Hears of handlers that throw or give an unusable answer. */
  readonly onError?: ErrorListener | undefined;
}

const NO_ROUTE = 150;

/**
 * Faces joined inside one process, for tests and examples. As through a forwarder, packets arrive later, as copies,
 * and never at the face that sent them. Nothing is cached, and an Interest without a route is Nacked at once.
 * An Interest goes to the faces that serve its first forwarding hint that has a route; without one, by its name.
 */
export class MemoryNetwork implements AsyncDisposable {
  readonly #clock: Clock;
  readonly #handlers: HandlerTable;
  readonly #faces = new Set<Face>();

  /** Makes a network with no faces. */
  constructor({ clock = systemClock, onError }: MemoryNetworkOptions = {}) {
    this.#clock = clock;
    this.#handlers = new HandlerTable(guarded(onError));
  }

  /** Adds a face to the network. */
  face(): Face {
    const face: Face = new MemoryFace(this.#clock, this.#handlers, () => this.#faces.delete(face));
    this.#faces.add(face);
    return face;
  }

  /** Closes every face. */
  async close(): Promise<void> {
    await Promise.all(Array.from(this.#faces, (face) => face.close()));
  }

  /** The same as `close`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}

class MemoryFace implements Face {
  readonly #pending: PendingInterests;
  readonly #handlers: HandlerTable;
  readonly #onClose: () => void;
  #closed = false;

  constructor(clock: Clock, handlers: HandlerTable, onClose: () => void) {
    this.#pending = new PendingInterests(clock, DEFAULT_MAX_PENDING);
    this.#handlers = handlers;
    this.#onClose = onClose;
  }

  express(interest: Interest, options?: AbortOptions): Promise<Data> {
    const answer = this.#pending.add(interest, options);
    const sent = this.#pending.takeUnsent();
    if (sent) queueMicrotask(() => void this.#forward(Interest.decode(sent.wire.slice())));
    return answer;
  }

  async serve(prefix: NameLike, handler: InterestHandler, options?: AbortOptions): Promise<Registration> {
    if (this.#closed) throw faceClosed();
    if (options?.signal?.aborted) throw aborted(`the registration of ${String(prefix)}`, options.signal);
    const served = this.#handlers.add(prefix, handler, this);
    return registration(() => this.#handlers.remove(served));
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#pending.close();
    this.#handlers.removeAll(this);
    this.#onClose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #forward(interest: Interest): Promise<void> {
    const nextHops = this.#nextHops(interest);
    const routes = this.#handlers.candidatesFor(interest).filter(({ owner }) => nextHops.has(owner));
    if (routes.length === 0) return this.#pending.nack(interest, NO_ROUTE);
    const data = await this.#handlers.answer(interest, routes);
    if (data) this.#pending.satisfy(Data.decode(data.wire.slice()));
  }

  /** The other faces that serve the first forwarding hint that has a route, or else the name. */
  #nextHops({ forwardingHint, name }: Interest): Set<object> {
    for (const target of [...forwardingHint, name]) {
      const owners = new Set(this.#handlers.covering(target).map(({ owner }) => owner));
      owners.delete(this);
      if (owners.size > 0) return owners;
    }
    return new Set();
  }
}
