import { plainBytes, toBytes } from "@x/base";
import { ObjectError, invalidArgument } from "../errors.js";

/**
 * What can be published. Text is taken as UTF-8. Bytes and Blobs are not copied, and are read again for each consumer.
 * A stream is read to its end first, and beyond 8 MiB is kept in a temporary file (in a browser, in Blobs).
 */
export type ObjectContent = Uint8Array | string | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** Content that can be read at any place, and again. */
export interface Seekable {
  /** For messages. */
  readonly label: string;
  readonly size: number;
  /** Another number of bytes only if the content has changed. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** Called after the first reading, which a change meanwhile would have made a mixture of old and new. */
  checkUnchanged?(): Promise<void>;
  /** Whether it may have been written to since the last call. */
  readonly wasTouched?: (() => Promise<boolean>) | undefined;
  close?(): Promise<void>;
}

export type Source = Seekable | AsyncIterable<Uint8Array>;

export function isStream(source: Source): source is AsyncIterable<Uint8Array> {
  return Symbol.asyncIterator in source;
}

export function sourceOf(content: ObjectContent): Source {
  if (typeof content === "string" || ArrayBuffer.isView(content)) {
    const bytes = toBytes(content);
    return { label: "the content", size: bytes.length, read: async (at, length) => bytes.subarray(at, at + length) };
  }
  if (content instanceof Blob) {
    const read = async (at: number, length: number): Promise<Uint8Array> => {
      try {
        return new Uint8Array(await content.slice(at, at + length).arrayBuffer());
      } catch (cause) {
        throw sourceChanged("the Blob", { cause }); // That is how a Blob tells of a change to its file.
      }
    };
    return { label: "the Blob", size: content.size, read };
  }
  if (content instanceof ReadableStream) return chunksOf(content);
  if (typeof content?.[Symbol.asyncIterator] === "function") return content;
  throw invalidArgument("the content must be a Uint8Array, text, a Blob or a stream of Uint8Arrays");
}

export function sourceChanged(label: string, options?: ErrorOptions): ObjectError {
  return new ObjectError("SOURCE_CHANGED", `${label} has changed since it was first read; publish it again`, options);
}

/** Not every browser's streams are iterable. */
async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/** The stream in pieces of `size` bytes, with a shorter last one. Each has memory of its own. */
export async function* inPiecesOf(size: number, stream: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let piece = new Uint8Array(size);
  let filled = 0;
  for await (const chunk of stream) {
    if (!ArrayBuffer.isView(chunk)) throw invalidArgument("the stream must give Uint8Arrays");
    for (let rest = plainBytes(chunk); rest.length > 0;) {
      const taken = Math.min(size - filled, rest.length);
      piece.set(rest.subarray(0, taken), filled);
      rest = rest.subarray(taken);
      filled += taken;
      if (filled < size) continue;
      yield piece;
      piece = new Uint8Array(size);
      filled = 0;
    }
  }
  if (filled > 0) yield piece.slice(0, filled);
}
