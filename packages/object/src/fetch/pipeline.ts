import { codeOf, messageOf } from "@x/base";
import type { Clock, Data, Face } from "@x/packet";
import { ObjectError, aborted, malformed } from "../errors.js";
import { CongestionWindow, backOff } from "./congestion-window.js";
import { InterestMaker, nameOf, type Wanted } from "./interest-maker.js";

export interface Query extends Wanted {
  /** How long to keep asking, in milliseconds. */
  readonly patience: number;
}

interface Request {
  readonly query: Query;
  /** Earlier requests are repeated first, since the reader waits for them. */
  readonly rank: number;
  readonly resolve: (data: Data) => void;
  readonly reject: (error: unknown) => void;
  /** Of the last Interest. */
  serial: number;
  lifetime: number;
  /** The sum of the lifetimes so far. Not the clock's time, which also passes while the process is held up. */
  waited: number;
}

/** Failures that pass with time, such as while a forwarder restarts. */
const PASSING = ["TIMEOUT", "NACK", "CONNECTION_FAILED", "MALFORMED_FRAME", "LIMIT_EXCEEDED"];

/** Sends Interests within a congestion window, and again until they are answered. It validates nothing. */
export class Pipeline {
  readonly #face: Pick<Face, "express">;
  readonly #clock: Clock;
  readonly #signal: AbortSignal;
  readonly #window = new CongestionWindow();
  readonly #interests = new InterestMaker();
  readonly #unsent: Request[] = [];
  readonly #toRepeat: Request[] = [];
  /** Those that hold a place in the window, in the order they were sent. */
  readonly #inFlight = new Set<Request>();
  /** Those that wait after a failure, each with the function that cancels its timer. */
  readonly #resting = new Map<Request, () => void>();
  #ranks = 0;

  /** The signal ends every request, and with that the pipeline. */
  constructor(face: Pick<Face, "express">, clock: Clock, signal: AbortSignal) {
    [this.#face, this.#clock, this.#signal] = [face, clock, signal];
    signal.addEventListener("abort", () => this.#abandon(), { once: true });
  }

  ask(query: Query): Promise<Data> {
    return new Promise((resolve, reject) => {
      this.#unsent.push({ query, rank: this.#ranks++, resolve, reject, serial: 0, lifetime: 0, waited: 0 });
      this.#fillWindow();
    });
  }

  #fillWindow(): void {
    if (this.#signal.aborted) return this.#abandon();
    while (this.#inFlight.size + 1 <= this.#window.size) {
      const request = this.#toRepeat.shift() ?? this.#unsent.shift();
      if (!request) return;
      void this.#send(request);
    }
  }

  /** An Interest's lifetime is its retransmission timeout. Data that comes later still answers the next one. */
  async #send(request: Request): Promise<void> {
    const { query } = request;
    const timeout = Math.max(this.#window.timeout, backOff(request.lifetime));
    const lifetime = (request.lifetime = Math.ceil(Math.min(timeout, query.patience - request.waited)));
    const serial = (request.serial = this.#window.nextSerial());
    const sentAt = this.#clock.now();
    this.#inFlight.add(request);
    try {
      const interest = this.#interests.make(query, lifetime);
      const onCongestionMark = (): void => this.#window.onMark(serial);
      const data = await this.#face.express(interest, { signal: this.#signal, onCongestionMark });
      if (!interest.matches(data))
        throw malformed(`the face answered ${interest.name.toString()} with ${data.name.toString()}`);
      if (request.waited === 0) this.#window.onRoundTrip(Math.max(this.#clock.now() - sentAt, 0));
      this.#onData(request, data);
    } catch (error) {
      this.#onFailure(request, error, sentAt);
    }
    this.#fillWindow();
  }

  #onData(request: Request, data: Data): void {
    this.#inFlight.delete(request);
    this.#window.onData(request.serial);
    // One that a whole window has overtaken is no longer in the network, and must not hold a place until it times out.
    for (const earlier of this.#inFlight) {
      if (earlier.serial + this.#window.size >= request.serial) break;
      this.#inFlight.delete(earlier);
    }
    request.resolve(data);
  }

  #onFailure(request: Request, error: unknown, sentAt: number): void {
    request.waited += request.lifetime;
    const failure = this.#finalError(request, error);
    if (failure) {
      this.#inFlight.delete(request);
      return request.reject(failure);
    }
    this.#window.onLoss(request.serial);
    if (codeOf(error) === "TIMEOUT") return this.#repeat(request);
    // A Nack or a lost connection comes early, and asking again at once would only bring another.
    const rest = Math.min(Math.max(sentAt + request.lifetime - this.#clock.now(), 0), request.lifetime);
    const wake = (): void => {
      this.#resting.delete(request);
      this.#repeat(request);
      this.#fillWindow();
    };
    this.#resting.set(request, this.#clock.after(rest, wake));
  }

  /** Undefined if the request is worth another try. */
  #finalError({ query, waited }: Request, cause: unknown): unknown {
    if (this.#signal.aborted) return aborted(this.#signal.reason);
    if (!PASSING.includes(codeOf(cause) ?? "")) return cause;
    if (waited < query.patience) return undefined;
    const reason = codeOf(cause) === "TIMEOUT" ? "" : ` (${messageOf(cause)})`;
    const message = `${nameOf(query).toString()} did not come within ${query.patience / 1000} s${reason}`;
    return new ObjectError("UNREACHABLE", message, { cause });
  }

  #repeat(request: Request): void {
    this.#inFlight.delete(request);
    this.#toRepeat.splice(this.#toRepeat.findLastIndex(({ rank }) => rank < request.rank) + 1, 0, request);
  }

  /** The face ends those that it has. */
  #abandon(): void {
    const requests = [...this.#unsent.splice(0), ...this.#toRepeat.splice(0), ...this.#resting.keys()];
    for (const cancel of this.#resting.values()) cancel();
    this.#resting.clear();
    if (requests.length === 0) return;
    const error = aborted(this.#signal.reason);
    for (const { reject } of requests) reject(error);
  }
}
