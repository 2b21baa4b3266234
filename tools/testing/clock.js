/** 2027-01-15T08:00:00Z, the time of the vectors. */
export const T0 = 1_800_000_000_000;
export const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];

/** Lets every promise that can settle do so. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));

/** A Clock that moves only when it is told to. */
export class TestClock {
  #timers = new Set();

  constructor(time = T0) {
    this.time = time;
  }

  now() {
    return this.time;
  }

  after(delay, callback) {
    const timer = { due: this.time + delay, callback };
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  }

  get pendingTimers() {
    return this.#timers.size;
  }

  /** Moves on, firing each timer at its own time and letting promises settle in between. */
  async advance(delay) {
    const end = this.time + delay;
    for (;;) {
      await settle();
      const [next] = [...this.#timers].filter(({ due }) => due <= end).sort((a, b) => a.due - b.due);
      if (!next) break;
      this.#timers.delete(next);
      this.time = Math.max(this.time, next.due);
      next.callback();
    }
    this.time = end;
  }
}
