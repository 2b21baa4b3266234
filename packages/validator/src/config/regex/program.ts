import type { ComponentTest } from "./component-pattern.js";
import { regexTooLarge } from "./errors.js";
import type { GroupNode, RegexNode, RepeatNode, SetNode, Syntax } from "./syntax.js";

/** With a test, a state takes one component and goes to `next`. Without, it goes to `next` and `other` at once. */
export interface State {
  readonly test: ComponentTest | undefined;
  next: number;
  other: number;
}

/** The states from `start` up to `end` that stand for one node. Every way out of them leads to `end`. */
export interface Fragment {
  readonly node: RegexNode;
  readonly start: number;
  readonly end: number;
  /** A group's items, or a copy of a repeat's body for each round. The last copy of an endless repeat loops. */
  readonly parts: readonly Fragment[];
  /** How many of the parts there are up to the last one that has groups. */
  readonly partsToSplit: number;
  readonly hasGroups: boolean;
}

/** A Thompson automaton over components. */
export interface Program {
  readonly states: readonly State[];
  /** Group 0. Unless the pattern starts with `^`, its first part is an added `<>*`. */
  readonly whole: Fragment;
  readonly anchoredStart: boolean;
  readonly anchoredEnd: boolean;
}

export const NOWHERE = -1;
const MAX_STATES = 2500;

export function compileProgram({ items, anchoredStart, anchoredEnd }: Syntax, source: string): Program {
  const anyName: RepeatNode = {
    kind: "repeat",
    body: { kind: "set", negated: true, members: [] },
    min: 0,
    max: Infinity,
  };
  const compiler = new Compiler(source);
  const whole = compiler.emit({ kind: "group", number: 0, items: anchoredStart ? items : [anyName, ...items] });
  return { states: compiler.states, whole, anchoredStart, anchoredEnd };
}

export function testOf({ members, negated }: SetNode): ComponentTest {
  const tests = members.map(({ pattern }) => pattern.test);
  if (!negated && tests.length === 1) return tests[0]!;
  return (subject, index) => {
    for (const test of tests) if (test(subject, index)) return !negated;
    return negated;
  };
}

class Compiler {
  readonly states: State[] = [];
  readonly #source: string;
  #groups = 0;

  constructor(source: string) {
    this.#source = source;
  }

  emit(node: RegexNode): Fragment {
    const start = this.states.length;
    const parts =
      node.kind === "set" ? this.#set(node) : node.kind === "group" ? this.#group(node) : this.#repeat(node);
    const partsToSplit = parts.findLastIndex(({ hasGroups }) => hasGroups) + 1;
    const hasGroups =
      node.kind === "set"
        ? !node.negated && node.members.some(({ pattern }) => pattern.groupCount > 0)
        : node.kind === "group" || partsToSplit > 0;
    return { node, start, end: this.states.length, parts, partsToSplit, hasGroups };
  }

  #set(node: SetNode): Fragment[] {
    this.#add(testOf(node));
    return [];
  }

  #group({ items }: GroupNode): Fragment[] {
    // An empty group has no state, but repeats of repeats of it must not be free.
    this.#checkSize(++this.#groups);
    return items.map((item) => this.emit(item));
  }

  #repeat({ body, min, max }: RepeatNode): Fragment[] {
    const copies: Fragment[] = [];
    // In ndn-cxx a repeat that needs a round needs a component too: (<a>*)+ does not match nothing.
    while (copies.length < min) {
      copies.push(copies.length === min - 1 && canBeEmpty(body) ? this.#nonEmpty(body) : this.emit(body));
    }
    const exits: State[] = [];
    while (copies.length < (max === Infinity ? min + 1 : max)) {
      const fork = this.states.length;
      exits.push(this.#add());
      copies.push(this.emit(body));
      if (max === Infinity) this.#add().next = fork;
    }
    for (const exit of exits) exit.other = this.states.length;
    return copies;
  }

  /** Two copies. The first ends in a dead end, but each component taken in it leads into the second. */
  #nonEmpty(body: RegexNode): Fragment {
    const first = this.emit(body);
    this.#add().next = NOWHERE;
    const second = this.emit(body);
    for (const state of this.states.slice(first.start, first.end)) {
      if (state.test) state.next += second.start - first.start;
    }
    const node: GroupNode = { kind: "group", number: (body as GroupNode).number, items: [body] };
    return { node, start: first.start, end: second.end, parts: [second], partsToSplit: 1, hasGroups: true };
  }

  #add(test?: ComponentTest): State {
    const state = { test, next: this.states.length + 1, other: NOWHERE };
    this.#checkSize(this.states.push(state));
    return state;
  }

  #checkSize(size: number): void {
    if (size > MAX_STATES) throw regexTooLarge(this.#source, `${MAX_STATES} steps, with counted repeats written out`);
  }
}

function canBeEmpty(node: RegexNode): boolean {
  return node.kind === "group" ? node.items.every(canBeEmpty) : node.kind === "repeat" && node.min === 0;
}
