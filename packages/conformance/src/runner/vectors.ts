import { readFileSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { decodeText, escapeControls, messageOf, quote } from "@x/base";
import { Ajv, type ErrorObject } from "ajv";
import { ConformanceError } from "../errors.js";
import { parseObject, type Fields } from "../protocol.js";

export type Expectation = { readonly error: true } | { readonly output: Fields };

export interface VectorCase {
  readonly id: string;
  readonly input: Fields;
  readonly expect: Expectation;
  readonly differs?: string;
}

export interface VectorFile {
  readonly file: string;
  readonly op: string;
  readonly cases: readonly VectorCase[];
}

const MAX_FILE_BYTES = 64 << 20;
const BUNDLED = path.join(import.meta.dirname, "../vectors");
const SCHEMA = path.join(import.meta.dirname, "../../vectors.schema.json");

/** Reads a vector file, or those of a folder, and checks each against the schema. `ops` keeps only those operations. */
export function loadVectors(location: string = BUNDLED, ops?: readonly string[]): VectorFile[] {
  const isValid = new Ajv().compile<Omit<VectorFile, "file">>(parseObject(readFileSync(SCHEMA, "utf8")));
  const files = reading(location, () => filesAt(location)).map((file) =>
    reading(file, () => {
      if (statSync(file).size > MAX_FILE_BYTES) throw new Error(`it is over ${MAX_FILE_BYTES >> 20} MiB; split it`);
      const content = parseObject(decodeText(readFileSync(file)));
      if (!isValid(content)) throw new Error(describe(isValid.errors![0]!));
      return { file: path.basename(file), op: content.op, cases: content.cases };
    }),
  );

  const known = [...new Set(files.map(({ op }) => op))];
  const unknown = ops?.find((op) => !known.includes(op));
  if (unknown !== undefined) throw invalid(location, `none is for ${quote(unknown)}; there are ${known.join(", ")}`);
  return files.filter(({ op }) => ops?.includes(op) ?? true);
}

function filesAt(location: string): string[] {
  if (statSync(location).isFile()) return [location];
  // macOS leaves a hidden ._NAME.json beside each file on a foreign disk.
  const names = readdirSync(location).filter((name) => /^[^.].*\.json$/i.test(name));
  if (names.length === 0) throw new Error("the folder has no .json file");
  return names.sort().map((name) => path.join(location, name));
}

function describe({ instancePath, message, params }: ErrorObject): string {
  const extra = typeof params.additionalProperty === "string" ? `, but has ${quote(params.additionalProperty)}` : "";
  return `${instancePath || "the top level"} ${message}${extra} (see vectors.schema.json)`;
}

function reading<Result>(location: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw invalid(location, messageOf(cause), cause);
  }
}

function invalid(location: string, reason: string, cause?: unknown): ConformanceError {
  const message = escapeControls(`cannot use the vectors in ${location}: ${reason}`);
  return new ConformanceError("INVALID_VECTORS", message, { cause });
}
