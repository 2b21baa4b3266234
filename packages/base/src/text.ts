import { TlvError } from "./errors.js";

const MAX_LINES = 500_000;

/**
 * Reads a text file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ends.
 * The result has `\n` line ends. Bytes that fit none of these are refused, since a code page cannot be guessed;
 * `lenient` turns them into U+FFFD instead, for a caller that will ignore comments and refuse U+FFFD elsewhere.
 */
export function decodeText(input: Uint8Array | string, { lenient = false } = {}): string {
  const text = typeof input === "string" ? input : decodeBytes(input, lenient);
  for (const lineEnd of ["\n", "\r"]) checkLineCount(text, lineEnd);
  // DOS tools end a file with Ctrl-Z, and joining files leaves a mark at the start of a line.
  const end = text.endsWith("\x1a") ? -1 : undefined;
  return text
    .slice(0, end)
    .replace(/\r{0,2}\n|\r/g, "\n")
    .replace(/^\uFEFF+/gm, "");
}

/** Each line costs far more memory than its bytes, here and in every parser that splits the text. */
function checkLineCount(text: string, lineEnd: string): void {
  for (let count = 0, at = text.indexOf(lineEnd); at >= 0; at = text.indexOf(lineEnd, at + 1)) {
    if (++count > MAX_LINES) throw new TlvError("LIMIT_EXCEEDED", `a text may have ${MAX_LINES} lines at most`);
  }
}

function decodeBytes(bytes: Uint8Array, lenient: boolean): string {
  const encoding = detectEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: !lenient }).decode(bytes);
  } catch (cause) {
    throw new TlvError("MALFORMED_TEXT", `the text is not valid ${encoding.toUpperCase()}; save it as UTF-8`, {
      cause,
    });
  }
}

function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

// Unicode's Cc and Bidi_Control, and its two line separators. As \p classes they cost milliseconds to compile.
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** Makes text from a packet or file safe to show: control and direction-changing characters become escapes. */
export function escapeControls(text: string): string {
  return text.replace(CONTROLS, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x100 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u${code.toString(16).padStart(4, "0")}`;
  });
}

/** Quotes input in an error message, escaped and cut to a readable length. */
export function quote(text: string): string {
  return `"${escapeControls(text.length > 200 ? `${text.slice(0, 200)}…` : text)}"`;
}
