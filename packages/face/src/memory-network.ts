import { Data, Interest, systemClock } from "@x/packet";
import type { AbortOptions, Clock, Face, InterestHandler, NameLike, Registration } from "@x/packet";
import { aborted, faceClosed, guarded, type ErrorListener } from "./errors.js";
import { HandlerTable } from "./handler-table.js";
import { DEFAULT_MAX_PENDING } from "./limits.js";
import { PendingInterests } from "./pending-interests.js";
import { registration } from "./registration.js";

export interface MemoryNetworkOptions {
  readonly clock?: Clock | undefined;
  /** Hears of handlers that throw or give an unusable answer. */
  readonly onError?: ErrorListener | undefined;
}

const NO_ROUTE = 150;

/**
 * Faces joined inside one process, for tests and examples. As through a forwarder, packets arrive later, as copies,
 * and never at the face that sent them. Nothing is cached, and an Interest without a route is Nacked at once.
 */
export class MemoryNetwork implements AsyncDisposable {
  readonly #clock: Clock;
  readonly #handlers: HandlerTable;
  readonly #faces = new Set<Face>();

  constructor({ clock = systemClock, onError }: MemoryNetworkOptions = {}) {
    this.#clock = clock;
    this.#handlers = new HandlerTable(guarded(onError));
  }

  face(): Face {
    const face: Face = new MemoryFace(this.#clock, this.#handlers, () => this.#faces.delete(face));
    this.#faces.add(face);
    return face;
  }

  /** Closes every face. */
  async close(): Promise<void> {
    await Promise.all(Array.from(this.#faces, (face) => face.close()));
  }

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
    const answer = this.#pending.add(interest, options?.signal);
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
    const routes = this.#handlers.match(interest.name).filter(({ owner }) => owner !== this);
    if (routes.length === 0) return this.#pending.nack(interest, NO_ROUTE);
    const data = await this.#handlers.answer(interest, routes);
    if (data) this.#pending.satisfy(Data.decode(data.wire.slice()));
  }
}
