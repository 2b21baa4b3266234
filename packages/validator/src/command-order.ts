import { systemClock, type Clock } from "@x/packet";

/** The longest that a command holds up later ones, in milliseconds. A check that hangs must not silence a key. */
const MAX_HOLD = 10_000;

interface Place {
  readonly arrival: number;
  /** Called when the command leaves the line. */
  readonly followers: (() => void)[];
  cancelTimer?: () => void;
}

export interface PlaceInLine {
  /** Resolves once no earlier command is in the line. */
  turn(): Promise<void>;
  leave(): void;
}

/**
 * Keeps one key's commands in the order they came while they wait for `isRevoked`. If a later one were recorded first,
 * the earlier one would look replayed. A command joins only after its signatures are verified, and the line belongs
 * to its public key, so nobody else can hold it up.
 */
export class CommandOrder {
  /** For each key, in the order of arrival. */
  readonly #lines = new Map<string, Place[]>();
  readonly #timers: Pick<Clock, "after">;

  /** A validator's clock need not have timers. */
  constructor(clock: Partial<Clock>) {
    this.#timers = typeof clock.after === "function" ? (clock as Clock) : systemClock;
  }

  /** Joins a key's line. Call `leave` in the end, whatever happens. */
  join(key: string, arrival: number): PlaceInLine {
    const line = this.#lines.get(key) ?? [];
    const place: Place = { arrival, followers: [] };
    line.splice(line.findLastIndex((other) => other.arrival < arrival) + 1, 0, place);
    this.#lines.set(key, line);
    return { turn: () => this.#turn(key, line, place), leave: () => this.#leave(key, line, place) };
  }

  async #turn(key: string, line: Place[], place: Place): Promise<void> {
    while (line.indexOf(place) > 0) {
      const ahead = line[line.indexOf(place) - 1]!;
      ahead.cancelTimer ??= this.#timers.after(MAX_HOLD, () => this.#leave(key, line, ahead));
      await new Promise<void>((resolve) => ahead.followers.push(resolve));
    }
  }

  #leave(key: string, line: Place[], place: Place): void {
    if (!line.includes(place)) return;
    line.splice(line.indexOf(place), 1);
    if (line.length === 0) this.#lines.delete(key);
    place.cancelTimer?.();
    for (const wake of place.followers) wake();
  }
}
