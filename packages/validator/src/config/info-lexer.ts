import { quote } from "@x/base";
import { invalidConfig, type Place } from "./errors.js";

export interface Token {
  /** A `continued` string has a backslash after it, and goes on in the next line's. */
  readonly kind: "{" | "}" | "word" | "string" | "continued";
  readonly text: string;
}

const ESCAPED = "0abfnrtv\"'\\";
const MEANT = "\0\x07\b\f\n\r\t\v\"'\\";

/**
 * Splits one line of Boost's INFO syntax. A brace counts only where a word would start, so `<>{1,3}` is one word.
 * `isComment` is asked about each word that starts with `#`, once the tokens before it have been taken.
 */
export function* tokenize(line: string, place: Place, isComment?: (word: string) => boolean): Generator<Token> {
  const skip = (from: number, run: RegExp): number => {
    run.lastIndex = from;
    return from + run.exec(line)![0].length;
  };
  const isOver = (at: number): boolean => at === line.length || line[at] === ";";
  const [spaces, word] = [/\s*/y, /[^\s;]*/y];

  for (let at = skip(0, spaces); !isOver(at); at = skip(at, spaces)) {
    const start = at;
    const first = line[at++]!;
    if (first === "{" || first === "}") {
      yield { kind: first, text: first };
    } else if (first !== '"') {
      at = skip(at, word);
      if (first === "#" && isComment?.(line.slice(start, at))) return;
      yield { kind: "word", text: unescape(line.slice(start, at), place) };
    } else {
      while (at < line.length && line[at] !== '"') at += line[at] === "\\" ? 2 : 1;
      if (at >= line.length) throw invalidConfig(place, 'expected a closing " before the end of the line');
      const text = unescape(line.slice(start + 1, at), place);
      at = skip(at + 1, spaces);
      const continued = line[at] === "\\";
      if (continued && !isOver(skip(++at, spaces))) throw invalidConfig(place, "expected the line to end after \\");
      yield { kind: continued ? "continued" : "string", text };
    }
  }
}

function unescape(text: string, place: Place): string {
  return text.replace(/\\(.?)/gs, (escape, letter: string) => {
    if (letter !== "" && ESCAPED.includes(letter)) return MEANT[ESCAPED.indexOf(letter)]!;
    throw invalidConfig(place, `${escape} in ${quote(text)} is not an escape; expected \\${escape} for a backslash`);
  });
}
