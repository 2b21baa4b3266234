const INITIAL_WINDOW = 8;
/** Not less, so that a link that loses packets at random still carries several at a time. */
const MIN_WINDOW = 4;
/** About 2 MB under way, which forwarders' queues hold. */
const MAX_WINDOW = 256;
/** A mark tells of a queue that is still short, so it calls for less than a loss does (RFC 8511). */
const [AFTER_LOSS, AFTER_MARK] = [0.7, 0.85];

/** Milliseconds. */
const [INITIAL_TIMEOUT, MIN_TIMEOUT, MAX_TIMEOUT] = [500, 200, 4000];

/** The next timeout after one that was too short. */
export function backOff(timeout: number): number {
  return Math.min(1.5 * timeout, MAX_TIMEOUT);
}

/**
 * How many Interests may be under way, and how long to wait for each. As in TCP (RFC 5681 and RFC 6298), the window
 * doubles each round trip until there is congestion, then grows by one, and shrinks by a factor at each sign of it.
 */
export class CongestionWindow {
  size = INITIAL_WINDOW;
  /** Milliseconds. */
  timeout = INITIAL_TIMEOUT;
  #threshold = MAX_WINDOW;
  #sent = 0;
  #sentAtDecrease = 0;
  #roundTrip: number | undefined;
  #variation = 0;

  /** Numbers an Interest that is being sent. */
  nextSerial(): number {
    return ++this.#sent;
  }

  onData(serial: number): void {
    if (serial <= this.#sentAtDecrease) return;
    this.size = Math.min(this.size + (this.size < this.#threshold ? 1 : 1 / this.size), MAX_WINDOW);
  }

  /** Only for an Interest that was sent once: otherwise it is not known which copy was answered. */
  onRoundTrip(time: number): void {
    const smoothed = this.#roundTrip;
    this.#variation = smoothed === undefined ? time / 2 : 0.75 * this.#variation + 0.25 * Math.abs(smoothed - time);
    this.#roundTrip = smoothed === undefined ? time : 0.875 * smoothed + 0.125 * time;
    this.timeout = Math.min(this.#roundTrip + Math.max(4 * this.#variation, MIN_TIMEOUT), MAX_TIMEOUT);
  }

  onLoss(serial: number): void {
    if (serial > this.#sentAtDecrease) this.timeout = backOff(this.timeout);
    this.#decrease(serial, AFTER_LOSS);
  }

  onMark(serial: number): void {
    this.#decrease(serial, AFTER_MARK);
  }

  /** What was sent before the last decrease met the same congestion, and does not count again. */
  #decrease(serial: number, factor: number): void {
    if (serial <= this.#sentAtDecrease) return;
    this.#sentAtDecrease = this.#sent;
    this.size = this.#threshold = Math.max(this.size * factor, MIN_WINDOW);
  }
}
