import { checkOptionKeys } from "@x/base";
import type { AbortOptions, Name } from "@x/packet";
import { ObjectError, checkSignal, checkWhole, invalidArgument } from "../errors.js";
import type { Reader } from "./reader.js";
import { Session, type Settings } from "./session.js";

/** Which bytes of an object to read. As with `Blob.slice`, a range is cut to what the object has. */
export interface ReadOptions extends AbortOptions {
  /** The offset of the first byte. Default 0. */
  readonly start?: number | undefined;
  /** The offset after the last byte. Default: the end of the object. */
  readonly end?: number | undefined;
  /** Hears how many bytes have been read, and how many there will be if that is known. */
  readonly onProgress?: ((done: number, total: number | undefined) => void) | undefined;
}

/**
 * One version of an object, whose signature has been validated. Each call fetches content, and hands out only bytes that
 * are authentic. The content is whole only if the call ends without an error. It holds nothing that needs closing.
 */
export interface FetchedObject {
  /** The object's name, with its version. */
  readonly name: Name;
  /** In bytes. Undefined for an object that has no manifest. */
  readonly size: number | undefined;
  /** The content in order, for `for await`. Leaving the loop ends the transfer. */
  chunks(options?: ReadOptions): AsyncGenerator<Uint8Array, void, undefined>;
  /** The content as a web stream. */
  stream(options?: ReadOptions): ReadableStream<Uint8Array>;
  /** The content in memory. More than 1 GiB is refused. */
  bytes(options?: ReadOptions): Promise<Uint8Array>;
}

const MAX_IN_MEMORY = 2 ** 30;

export function fetchedObject(
  name: Name,
  reader: Reader,
  settings: Settings,
  signal: AbortSignal | undefined,
): FetchedObject {
  const { size } = reader;
  const lengthOf = ({ start = 0, end = Infinity }: ReadOptions): number | undefined =>
    size === undefined ? undefined : Math.max(Math.min(end, size) - start, 0);

  async function* read(options: ReadOptions, cancelled?: AbortSignal): AsyncGenerator<Uint8Array, void, undefined> {
    checkReadOptions(options);
    const { start = 0, end = Infinity, onProgress } = options;
    const session = new Session(settings, signal, options.signal, cancelled);
    const total = lengthOf(options);
    let done = 0;
    try {
      checkSignal(session.signal);
      for await (const chunks of reader.read(session, start, end)) {
        for (const chunk of chunks) {
          checkSignal(session.signal);
          if (chunk.length === 0) continue;
          done += chunk.length;
          onProgress?.(done, total);
          yield chunk;
        }
      }
    } finally {
      session.close();
    }
  }

  function stream(options: ReadOptions = {}): ReadableStream<Uint8Array> {
    const cancel = new AbortController();
    const chunks = read(options, cancel.signal);
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    };
    return new ReadableStream({ pull, cancel: (reason) => cancel.abort(reason) }, { highWaterMark: 0 });
  }

  async function bytes(options: ReadOptions = {}): Promise<Uint8Array> {
    const checkLength = (length: number): void => {
      if (length <= MAX_IN_MEMORY) return;
      throw new ObjectError("LIMIT_EXCEEDED", `${name.toString()} has over 1 GiB; read it with chunks() or stream()`);
    };
    checkLength(lengthOf(options) ?? 0);
    // The buffer is made last, so that a size that is merely claimed costs nothing.
    const chunks: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of read(options)) {
      checkLength((length += chunk.length));
      chunks.push(chunk);
    }
    const whole = new Uint8Array(length);
    for (const chunk of chunks.reverse()) whole.set(chunk, (length -= chunk.length));
    return whole;
  }

  return { name, size, chunks: (options = {}) => read(options), stream, bytes };
}

function checkReadOptions(options: ReadOptions): void {
  checkOptionKeys(options, {
    of: "reading an object",
    known: ["start", "end", "onProgress", "signal"],
    misplaced: { offset: "start", length: "end" },
    toError: invalidArgument,
  });
  checkWhole("start", options.start, 0);
  if (options.end !== Infinity) checkWhole("end", options.end, options.start ?? 0);
}
