import type { ComponentTest } from "./component-pattern.js";
import type { Captures } from "./matcher.js";
import { testOf } from "./program.js";
import type { Subject } from "./subject.js";
import type { RegexNode, Syntax } from "./syntax.js";

/** From `min` to `max` components that each pass a test. */
interface Run {
  readonly test: ComponentTest;
  readonly min: number;
  readonly max: number;
}

/** The positions in a name of up to this many components fit the bits of one integer. */
export const MAX_FLAT_LENGTH = 30;

/**
 * The quick way for what nearly all rules are: a short name, and a pattern in which no group repeats or lies inside a
 * component. There, making each run as long as it can be makes each group so too. No run is tried twice at a position.
 */
export class FlatMatcher {
  readonly #syntax: Syntax;
  readonly #runs: Run[] = [];
  readonly #groups: { readonly number: number; readonly firstRun: number; readonly endRun: number }[] = [];
  /** For each run, the positions at which it has been tried, and the one at which it matched. */
  readonly #tried: number[] = [];
  readonly #starts: number[] = [0];

  private constructor(syntax: Syntax) {
    this.#syntax = syntax;
  }

  /** Undefined if the pattern is not flat. */
  static of(syntax: Syntax): FlatMatcher | undefined {
    const matcher = new FlatMatcher(syntax);
    return syntax.items.every((item) => matcher.#add(item)) ? matcher : undefined;
  }

  test(subject: Subject): boolean {
    for (let run = 0; run < this.#tried.length; run++) this.#tried[run] = 0;
    if (this.#fits(subject, 0, 0)) return true;
    if (this.#syntax.anchoredStart) return false;
    for (let at = subject.name.length; at > 0; at--) if (this.#fits(subject, 0, at)) return true;
    return false;
  }

  capture(subject: Subject): Captures | undefined {
    if (!this.test(subject)) return undefined;
    const captures = [subject.name];
    for (const { number, firstRun, endRun } of this.#groups) {
      captures[number] = subject.name.slice(this.#starts[firstRun], this.#starts[endRun]);
    }
    return captures;
  }

  /** Whether the runs from `run` on match from the position `at`. */
  #fits(subject: Subject, run: number, at: number): boolean {
    const { length } = subject.name;
    this.#starts[run] = at;
    if (run === this.#runs.length) return at === length || !this.#syntax.anchoredEnd;
    if (this.#tried[run]! & (1 << at)) return false;
    this.#tried[run]! |= 1 << at;
    const { test, min, max } = this.#runs[run]!;
    let end = at;
    while (end < length && end - at < max && test(subject, end)) end++;
    for (; end - at >= min; end--) if (this.#fits(subject, run + 1, end)) return true;
    return false;
  }

  #add(node: RegexNode): boolean {
    if (node.kind === "group") {
      const firstRun = this.#runs.length;
      const isFlat = node.items.every((item) => this.#add(item));
      this.#groups.push({ number: node.number, firstRun, endRun: this.#runs.length });
      return isFlat;
    }
    const { body, min, max } = node.kind === "repeat" ? node : { body: node, min: 1, max: 1 };
    if (body.kind === "group" || body.members.some(({ pattern }) => pattern.groupCount > 0)) return false;
    this.#runs.push({ test: testOf(body), min, max });
    this.#tried.push(0);
    this.#starts.push(0);
    return true;
  }
}
