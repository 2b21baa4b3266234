import { decodeText, quote } from "@x/base";
import { ConfigError, invalidConfig, type Place } from "./errors.js";
import { reading, type ConfigFiles } from "./files.js";
import { tokenize, type Token } from "./info-lexer.js";

/** A key, with its value and its block if it has them. Keys may repeat, and their order is kept. */
export interface InfoEntry extends Place {
  readonly key: string;
  value?: string;
  children?: InfoEntry[];
}

/** With everything that is included, however often. */
export const MAX_CONFIG_SIZE = 8 * 1024 * 1024;
const MAX_TOKENS = 500_000;
const MAX_NESTING = 32;
const MAX_INCLUDE_DEPTH = 16;
const MAX_INCLUDES = 1024;

/** What all files of one configuration share. */
interface Load {
  readonly files: ConfigFiles;
  readonly hashComments: boolean;
  size: number;
  includes: number;
  tokens: number;
}

/** Reads Boost's INFO syntax into an entry whose block is the whole file. Security v1 has `#` comments too. */
export async function parseInfo(
  input: Uint8Array | string,
  fileName: string,
  files: ConfigFiles,
  { hashComments = false } = {},
): Promise<InfoEntry> {
  const children: InfoEntry[] = [];
  await new FileParser({ files, hashComments, size: 0, includes: 0, tokens: 0 }, fileName, children, 0, 0).parse(input);
  return { key: "", fileName, children };
}

class FileParser {
  readonly #load: Load;
  readonly #fileName: string;
  readonly #top: InfoEntry[];
  readonly #outerNesting: number;
  readonly #includeDepth: number;
  readonly #open: { readonly entry: InfoEntry; readonly place: Place }[] = [];
  /** The entry that a value or a block would belong to. */
  #last: InfoEntry | undefined;
  #expecting: "key" | "value" | "continuation" = "key";
  /** The first word with a brace that looks meant as one, to explain why the braces do not pair up. */
  #braceHint = "";

  constructor(load: Load, fileName: string, top: InfoEntry[], outerNesting: number, includeDepth: number) {
    this.#load = load;
    this.#fileName = fileName;
    this.#top = top;
    this.#outerNesting = outerNesting;
    this.#includeDepth = includeDepth;
  }

  async parse(input: Uint8Array | string): Promise<void> {
    const fileName = this.#fileName;
    if ((this.#load.size += input.length) > MAX_CONFIG_SIZE) {
      throw tooMuch({ fileName }, `${MAX_CONFIG_SIZE} bytes, with all includes`);
    }
    // Comments may be in any code page. Whoever reads a value refuses what could not be decoded.
    for (const [index, text] of decodeText(input, { lenient: true }).split("\n").entries()) {
      const place = { fileName, line: index + 1 };
      if (this.#expecting === "value") this.#expecting = "key";
      if (this.#isDirective(text.trim())) await this.#include(text.trim(), place);
      else for (const token of tokenize(text, place, (word) => this.#isComment(word))) this.#take(token, place);
    }
    if (this.#expecting === "continuation") throw invalidConfig(this.#last!, "expected a quoted string after \\");
    const { entry, place } = this.#open.at(-1) ?? {};
    if (entry) throw invalidConfig(place!, `expected a } for the { of ${quote(entry.key)}${this.#braceHint}`);
  }

  get #block(): InfoEntry[] {
    return this.#open.at(-1)?.entry.children ?? this.#top;
  }

  #isDirective(line: string): boolean {
    if (this.#expecting !== "key") return false;
    // Where # starts a comment, "# include the root" is one.
    return this.#load.hashComments ? /^#(?:include\s|\s+include\s+")/i.test(line) : line.startsWith("#");
  }

  /** A value may still start with #, as in `id #1`. */
  #isComment(word: string): boolean {
    return this.#load.hashComments && (this.#expecting !== "value" || /^#+$/.test(word));
  }

  #take({ kind, text }: Token, place: Place): void {
    if (++this.#load.tokens > MAX_TOKENS) throw tooMuch(place, `${MAX_TOKENS} words and braces`);
    if (this.#expecting === "continuation" && kind !== "string" && kind !== "continued") {
      throw invalidConfig(place, `expected a quoted string after the last line's \\, not ${quote(text)}`);
    }
    if (kind === "word" && /^[^{}]*(?:\{[^{}]*|\})$/.test(text)) {
      this.#braceHint ||= `; on line ${place.line}, ${quote(text)} is one word, so put a space before its brace`;
    }
    if (kind === "{" || kind === "}") {
      this.#brace(kind, place);
    } else if (this.#expecting === "key") {
      if (kind === "continued") throw invalidConfig(place, "expected a value; a key cannot go on in the next line");
      this.#block.push((this.#last = { key: text, ...place }));
      this.#expecting = "value";
    } else {
      this.#last!.value = (this.#last!.value ?? "") + text;
      this.#expecting = kind === "continued" ? "continuation" : "key";
    }
  }

  #brace(brace: "{" | "}", place: Place): void {
    if (brace === "{") {
      if (!this.#last) throw invalidConfig(place, "expected a key before {");
      if (this.#outerNesting + this.#open.length >= MAX_NESTING) throw tooMuch(place, `${MAX_NESTING} nested blocks`);
      this.#last.children = [];
      this.#open.push({ entry: this.#last, place });
    } else if (!this.#open.pop()) {
      throw invalidConfig(place, `expected a key, but this } closes no block${this.#braceHint}`);
    }
    this.#last = undefined;
    this.#expecting = "key";
  }

  async #include(text: string, place: Place): Promise<void> {
    const rest = /^#\s*include\s(.*)$/is.exec(text)?.[1];
    const [path, extra] = rest === undefined ? [] : tokenize(rest, place);
    if (path?.kind !== "string" || extra) {
      throw invalidConfig(place, `expected #include "file", not ${quote(text)}; a comment starts with ;`);
    }
    if (this.#includeDepth >= MAX_INCLUDE_DEPTH) {
      throw tooMuch(place, `${MAX_INCLUDE_DEPTH} nested includes; does a file include itself?`);
    }
    if (++this.#load.includes > MAX_INCLUDES) throw tooMuch(place, `${MAX_INCLUDES} includes`);
    const { files } = this.#load;
    const file = files.resolve(path.text, this.#fileName);
    const content = await reading(file, place, () => files.read(file, MAX_CONFIG_SIZE));
    const nesting = this.#outerNesting + this.#open.length;
    await new FileParser(this.#load, file, this.#block, nesting, this.#includeDepth + 1).parse(content);
  }
}

function tooMuch(place: Place, limit: string): ConfigError {
  return new ConfigError("LIMIT_EXCEEDED", `expected no more than ${limit}`, place);
}
