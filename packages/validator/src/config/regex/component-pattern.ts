import { messageOf } from "@x/base";
import { Component } from "@x/packet";
import { TT } from "@x/packet/internal";
import type { RE2JS } from "re2js";
import { invalidRegex, regexTooLarge } from "./errors.js";
import type { Subject } from "./subject.js";

export type ComponentTest = (subject: Subject, index: number) => boolean;

/** What stands between `<` and `>`: a regular expression for the whole of a component's URI form. */
export interface ComponentPattern {
  readonly test: ComponentTest;
  /** The one component that matches, if there is just one. */
  readonly literal?: Component;
  readonly groupCount: number;
  /** The text of each group, for a text that matches. */
  groups?(text: string): string[];
}

const MAX_INSTRUCTIONS = 1000;
/** Characters that stand for themselves, and dots. */
const FIXED_LENGTH = /^(?:[^\\^$*+?()[\]{}|]|\\[^A-Za-z\d])+$/;

const anyComponent: ComponentTest = () => true;

export async function compileComponent(source: string): Promise<ComponentPattern> {
  // A URI form is never empty, and has no line breaks.
  if (source === "" || source === ".*" || source === ".+") return { test: anyComponent, groupCount: 0 };
  return FIXED_LENGTH.test(source) ? fixedLength(source) : await general(source);
}

function fixedLength(source: string): ComponentPattern {
  const characters = source.match(/\\?./gs)!.map((piece) => (piece === "." ? undefined : piece.at(-1)));
  const literal = characters.includes(undefined) ? undefined : genericComponent(characters.join(""));
  if (literal) {
    const { wire } = literal;
    return { test: (subject, index) => subject.has(index, wire), literal, groupCount: 0 };
  }
  const test: ComponentTest = (subject, index) => {
    const text = subject.text(index);
    return text.length === characters.length && characters.every((wanted, at) => (wanted ?? text[at]) === text[at]);
  };
  return { test, groupCount: 0 };
}

/** Only a generic component has a URI form to itself: `v=1` is that of several encodings. */
function genericComponent(uri: string): Component | undefined {
  try {
    const component = Component.from(uri);
    return component.type === TT.Generic && component.toString() === uri ? component : undefined;
  } catch {
    return undefined;
  }
}

async function general(source: string): Promise<ComponentPattern> {
  checkDialect(source);
  // The engine is large, and most configurations never need it.
  const { RE2JS: engine } = await import("re2js");
  let regex: RE2JS;
  try {
    regex = engine.compile(source);
  } catch (cause) {
    throw invalidRegex(`<${source}>`, `expected a regular expression: ${messageOf(cause)}`, { cause });
  }
  if (regex.programSize() > MAX_INSTRUCTIONS) {
    throw regexTooLarge(`<${source}>`, `${MAX_INSTRUCTIONS} steps, with counted repeats written out`);
  }
  const matches = (text: string): boolean => regex.testExact(text);
  const groupCount = regex.groupCount();
  return {
    test: (subject, index) => subject.passes(index, matches),
    groupCount,
    groups(text) {
      const matcher = regex.matcher(text);
      matcher.matches();
      return Array.from({ length: groupCount }, (_, index) => matcher.group(index + 1) ?? "");
    },
  };
}

/** Refuses what cannot be matched in linear time, and what RE2 would read in another way than ndn-cxx does. */
function checkDialect(source: string): void {
  const pieces = /\\x[\da-fA-F]{2}|\\.|\[:[a-z]+:\]|\[\^?\]?|\(\?.|\{\d+(?:,\d*)?\}|./gs;
  let inClass = false;
  for (const [piece] of source.matchAll(pieces)) {
    const isForeign =
      /^\\(?![dDwWsSbBfnrtv])[A-Za-z\d]$/.test(piece) || (!inClass && /^(?:\(\?[^:]|\{|\[\^?\])$/.test(piece));
    if (isForeign) {
      const expected = "a pattern with no lookaround, flags, back-references, empty classes or unknown escapes";
      throw invalidRegex(`<${source}>`, `${piece} is not supported here; expected ${expected}`);
    }
    if (/^\[\^?$/.test(piece)) inClass = true;
    else if (/^(?:\[\^?)?\]$/.test(piece)) inClass = false;
  }
}
