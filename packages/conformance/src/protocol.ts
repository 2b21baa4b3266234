export type Fields = Readonly<Record<string, unknown>>;

export type Reply = { readonly output: Fields } | { readonly error: string } | { readonly unsupported: true };

export const MAX_LINE_BYTES = 16 << 20;
export const MAX_NESTING = 64;

/** Stands for a line past the limit, whose bytes are dropped as they come. */
export const TOO_LONG = Symbol("too long");

export type Line = string | typeof TOO_LONG;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The lines of a stream that are not blank, trimmed. Unlike readline it is bounded, and leaves U+2028 alone. */
export async function* linesOf(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Line, void> {
  let parts: Uint8Array[] = [];
  let size = 0;
  function* add(part: Uint8Array): Generator<Line> {
    if (size > MAX_LINE_BYTES) return;
    parts.push(part);
    size += part.length;
    if (size <= MAX_LINE_BYTES) return;
    parts = [];
    yield TOO_LONG;
  }
  function* endLine(): Generator<Line> {
    const line = Buffer.concat(parts).toString().trim();
    [parts, size] = [[], 0];
    if (line !== "") yield line;
  }

  for await (const chunk of stream) {
    let start = 0;
    for (let end; (end = chunk.indexOf(0x0a, start)) >= 0; start = end + 1) {
      yield* add(chunk.subarray(start, end));
      yield* endLine();
    }
    yield* add(chunk.subarray(start));
  }
  yield* endLine();
}

/** Parses a JSON object that is shallow enough to be compared and printed. */
export function parseObject(text: Line): Fields {
  if (text === TOO_LONG) throw new SyntaxError(`the line is longer than ${MAX_LINE_BYTES >> 20} MiB`);
  const value: unknown = JSON.parse(text);
  if (!isFields(value)) throw new SyntaxError("it is not a JSON object");
  if (isDeeperThan(value, MAX_NESTING)) throw new SyntaxError(`it is nested more than ${MAX_NESTING} deep`);
  return value;
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((item) => isDeeperThan(item, depth - 1));
}

export function parseReply(line: Line): Reply {
  const { output, error, unsupported } = parseObject(line);
  // Typed languages tend to write every member of a struct, the unused ones as null or false.
  const given = [output, error, unsupported].filter(
    (value) => value !== undefined && value !== null && value !== false,
  );
  if (given.length === 1) {
    if (isFields(output)) return { output };
    if (typeof error === "string") return { error };
    if (unsupported === true) return { unsupported };
  }
  throw new SyntaxError('it must be one of {"output": {...}}, {"error": "message"} and {"unsupported": true}');
}
