import { codeOf, messageOf } from "@x/base";
import type { Name } from "@x/packet";
import { ObjectError, inBackground } from "../errors.js";
import type { Session } from "./session.js";

/** One of the two kinds of object: with a manifest, or signed segment by segment. */
export interface Reader {
  readonly size: number | undefined;
  /** The authentic bytes from `start` up to `end`, as far as the object has them, some chunks at a time. */
  read(session: Session, start: number, end: number): AsyncGenerator<Uint8Array[]>;
}

/** In segments. Twice the largest window: about 4 MB, which is also all that waits for a slow reader. */
export const READ_AHEAD = 512;
/** How long to look for a better copy of a packet that was refused. Milliseconds. */
export const SECOND_CHANCE = 2000;

/** Starts fetches ahead of the one that is wanted, and hands them out in order. */
export class ReadAhead<Result> {
  readonly #unstarted: Iterator<Promise<Result>, void>;
  readonly #started: Promise<Result>[] = [];

  /** Taking a fetch from the iterator starts it. */
  constructor(fetches: Iterator<Promise<Result>, void>) {
    this.#unstarted = fetches;
  }

  /** The next fetch, if there is one. `depth` of them are kept under way. */
  take(depth: number): Promise<Result> | undefined {
    while (this.#started.length < depth) {
      const next = this.#unstarted.next();
      if (next.done) break;
      this.#started.push(inBackground(next.value));
    }
    return this.#started.shift();
  }
}

/** The part of a segment at `offset` that lies in the range. */
export function within(content: Uint8Array, offset: number, start: number, end: number): Uint8Array {
  if (offset >= start && offset + content.length <= end) return content;
  return content.subarray(Math.max(start - offset, 0), Math.max(end - offset, 0));
}

export function explainGap(versioned: Name, cause: unknown): unknown {
  if (codeOf(cause) !== "UNREACHABLE") return cause;
  const message = `${versioned.toString()} is cut short, or is no longer served: ${messageOf(cause)}`;
  return new ObjectError("UNREACHABLE", message, { cause: (cause as Error).cause });
}

export function decryptorNeeded(versioned: Name): ObjectError {
  return new ObjectError("DECRYPTOR_NEEDED", `${versioned.toString()} is encrypted, and reading it takes a decryptor`);
}

export function tooLarge(versioned: Name, maxSize: number): ObjectError {
  return new ObjectError("LIMIT_EXCEEDED", `${versioned.toString()} is larger than the limit of ${maxSize} bytes`);
}
