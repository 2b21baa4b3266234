import { Component, Name } from "@x/packet";
import { NOWHERE, type Fragment, type Program } from "./program.js";
import type { Subject } from "./subject.js";
import type { SetNode } from "./syntax.js";

/** What each group took, by its number. A group that took no part has a hole. */
export type Captures = (Name | undefined)[];

/** A table up to this size is kept for the next name. */
const KEPT_TABLE_SIZE = 4096;

/**
 * Runs a program in time that is linear in the name's length.
 *
 * ndn-cxx gives each item of a sequence the longest span that lets the rest match, and only then looks inside it.
 * That is not the order in which a Pike VM prefers its threads. So a backward pass marks the states from which a
 * fragment can still be finished, and a forward pass that keeps to those finds each item's longest span.
 */
export class Matcher {
  readonly #program: Program;
  /** The states, and the one after the last, in which the whole pattern ends. */
  readonly #width: number;
  /** For each state, those that lead to it without taking a component. */
  readonly #sources: number[][];
  /** Scratch space, which is safe to share because nothing here awaits. */
  readonly #visits: number[];
  readonly #stacks: [number[], number[]] = [[], []];
  #visit = 0;
  #table: Uint8Array | undefined;

  constructor(program: Program) {
    this.#program = program;
    this.#width = program.states.length + 1;
    this.#visits = Array.from({ length: this.#width }, () => 0);
    this.#sources = this.#visits.map(() => []);
    for (const [index, { test, next, other }] of program.states.entries()) {
      for (const target of test ? [] : [next, other]) if (target !== NOWHERE) this.#sources[target]!.push(index);
    }
  }

  test(subject: Subject): boolean {
    const { whole, anchoredEnd } = this.#program;
    const end = this.#longest(whole, subject, 0);
    return anchoredEnd ? end === subject.name.length : end !== NOWHERE;
  }

  capture(subject: Subject): Captures | undefined {
    const { whole, anchoredStart, anchoredEnd } = this.#program;
    const { name } = subject;
    const live = this.#tableOf((name.length + 1) * this.#width);
    this.#markLive(whole, subject, 0, name.length, live, !anchoredEnd);
    if (!live[whole.start]) return undefined;
    // Without ^, a match at the very start wins, and failing that the one that starts last.
    const skipped = !anchoredStart && live[whole.parts[0]!.end] ? 1 : 0;
    const captures = [name];
    this.#splitSequence(whole, skipped, subject, 0, live, captures);
    return captures;
  }

  /** Finds the groups in a fragment that is known to take exactly the components from `from` up to `to`. */
  #split(fragment: Fragment, subject: Subject, from: number, to: number, live: Uint8Array, captures: Captures): void {
    const { node, parts, partsToSplit } = fragment;
    if (node.kind === "set") return captureInComponent(node, subject, from, captures);
    if (node.kind === "group") captures[node.number] = subject.name.slice(from, to);
    if (partsToSplit === 0 || (node.kind === "repeat" && from === to)) return;
    if (node.kind === "group" && parts.length === 1) return this.#split(parts[0]!, subject, from, to, live, captures);

    this.#markLive(fragment, subject, from, to, live, false);
    if (node.kind === "group") return this.#splitSequence(fragment, 0, subject, from, live, captures);
    // Groups hold what they took in the last round.
    for (let round = 0, start = from; ; round++) {
      const copy = parts[round] ?? parts.at(-1)!;
      const end = this.#longest(copy, subject, start, live);
      if (end === to) return this.#split(copy, subject, start, end, live, captures);
      start = end;
    }
  }

  #splitSequence(
    { parts, partsToSplit }: Fragment,
    first: number,
    subject: Subject,
    from: number,
    live: Uint8Array,
    captures: Captures,
  ): void {
    // Every bound comes first, because looking inside a part overwrites the table.
    const bounds = [from];
    for (let index = first; index < partsToSplit; index++) {
      bounds.push(this.#longest(parts[index]!, subject, bounds[index - first]!, live));
    }
    for (let index = first; index < partsToSplit; index++) {
      const part = parts[index]!;
      if (part.hasGroups)
        this.#split(part, subject, bounds[index - first]!, bounds[index - first + 1]!, live, captures);
    }
  }

  /** The furthest position at which a fragment that starts at `from` can end; with `live`, by marked states only. */
  #longest({ start, end }: Fragment, subject: Subject, from: number, live?: Uint8Array): number {
    const { states } = this.#program;
    const [visits, width, length] = [this.#visits, this.#width, subject.name.length];
    let [current, following] = this.#stacks;
    let furthest = NOWHERE;
    current[0] = start;
    for (let at = from, pending = 1; pending > 0; at++) {
      const visit = ++this.#visit;
      let carried = 0;
      while (pending > 0) {
        const index = current[--pending]!;
        if (index === NOWHERE || visits[index] === visit || (live && !live[at * width + index])) continue;
        visits[index] = visit;
        if (index === end) {
          furthest = at;
          continue;
        }
        const { test, next, other } = states[index]!;
        if (!test) {
          current[pending++] = next;
          current[pending++] = other;
        } else if (live || (at < length && test(subject, at))) {
          following[carried++] = next;
        }
      }
      [current, following, pending] = [following, current, carried];
    }
    return furthest;
  }

  /** Marks, for each position, the states from which the fragment can end at `to`, or with `anywhere` before it. */
  #markLive(
    { start, end }: Fragment,
    subject: Subject,
    from: number,
    to: number,
    live: Uint8Array,
    anywhere: boolean,
  ): void {
    const { states } = this.#program;
    const [width, stack] = [this.#width, this.#stacks[0]];
    live.fill(0, from * width, (to + 1) * width);
    for (let at = to; at >= from; at--) {
      const row = at * width;
      let pending = 0;
      if (at === to || anywhere) stack[pending++] = end;
      for (let index = start; index < end && at < to; index++) {
        const { test, next } = states[index]!;
        if (test && live[row + width + next] && test(subject, at)) stack[pending++] = index;
      }
      if (pending === 0) return;
      while (pending > 0) {
        const index = stack[--pending]!;
        if (live[row + index]) continue;
        live[row + index] = 1;
        for (const source of this.#sources[index]!) if (source >= start && source < end) stack[pending++] = source;
      }
    }
  }

  #tableOf(size: number): Uint8Array {
    if (size > KEPT_TABLE_SIZE) return new Uint8Array(size);
    if (!this.#table || this.#table.length < size) this.#table = new Uint8Array(size);
    return this.#table;
  }
}

/** As in ndn-cxx, such a group is a generic component that holds its piece of the URI form, escapes and all. */
function captureInComponent({ members }: SetNode, subject: Subject, index: number, captures: Captures): void {
  const { pattern, firstGroup } = members.find((member) => member.pattern.test(subject, index))!;
  for (const [offset, text] of (pattern.groups?.(subject.text(index)) ?? []).entries()) {
    captures[firstGroup + offset] = Name.from([Component.text(text)]);
  }
}
