import { createReadStream } from "node:fs";
import { MAX_FILE_SIZE } from "@x/packet/internal";
import { XsecError } from "@x/tlv";
import type { Context } from "./context.js";
import { UsageError, naming } from "./errors.js";

/** Options of `readInput`. */
export interface InputOptions {
  /** In bytes. Default: room for the largest packet in any text form. */
  readonly maxSize?: number;
  /** If no file is named and standard input is empty, the file was forgotten: a usage error. */
  readonly mustBeGiven?: boolean;
}

/** What messages call an input file. */
export function inputName(file: string | undefined): string {
  return file === undefined || file === "-" ? "standard input" : file;
}

/** Reads a file, or standard input for `-` or no file, and parses it. Any failure names the file. */
export async function readInput<Result>(
  context: Context,
  file: string | undefined,
  parse: (content: Uint8Array) => Result | Promise<Result>,
  { maxSize = MAX_FILE_SIZE, mustBeGiven = false }: InputOptions = {},
): Promise<Result> {
  try {
    const source = file === undefined || file === "-" ? context.takeStdin() : createReadStream(file);
    if (!source) throw new UsageError("only one file can come from standard input");
    const content = await readAll(source, maxSize);
    if (mustBeGiven && file === undefined && content.length === 0) throw new UsageError("give a file");
    return await parse(content);
  } catch (cause) {
    throw cause instanceof UsageError ? cause : naming(inputName(file) || '""', cause);
  }
}

/** Stops at the limit, since a pipe or a device may never end. */
export async function readAll(
  source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  maxSize: number,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > maxSize) throw new XsecError("LIMIT_EXCEEDED", `it is larger than ${maxSize} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
