import { decodeText, fromBase64, plainBytes, toBase64Lines } from "@x/base";
import { MAX_PACKET_SIZE, TT } from "./constants.js";
import { PacketError, whileDecoding } from "./errors.js";

/** Room for the largest packet as indented base64 in UTF-16. */
export const MAX_FILE_SIZE = 4 * MAX_PACKET_SIZE;

const MAX_BLOCKS = 10_000;

export interface Block {
  /** The PEM label, such as `NDN CERT`. */
  readonly label?: string;
  readonly bytes: Uint8Array;
}

export function toText(wire: Uint8Array): string {
  return toBase64Lines(wire);
}

/** The one item in a file. Where a PEM file holds several, only those labelled `label` count. */
export function fromText(file: Uint8Array | string, label?: string): Uint8Array {
  const blocks = readBlocks(file);
  const wanted = blocks.length > 1 && label ? blocks.filter((block) => block.label === label) : blocks;
  if (wanted.length === 1) return wanted[0]!.bytes;
  throw malformed(`it holds ${wanted.length} ${label ?? "PEM"} blocks, where one is expected`);
}

/** Reads raw TLV, base64 or PEM, however the text was saved. The bytes returned are copies. */
export function readBlocks(file: Uint8Array | string): Block[] {
  const input = typeof file === "string" ? file : plainBytes(file);
  if (input.length > MAX_FILE_SIZE) {
    throw new PacketError("LIMIT_EXCEEDED", `a packet's file may have ${MAX_FILE_SIZE} bytes at most`);
  }
  // No text in any supported encoding starts with one of these bytes.
  if (typeof input !== "string" && [TT.Interest, TT.Data, TT.SafeBag].some((type) => type === input[0])) {
    return [{ bytes: input.slice() }];
  }
  let text: string;
  try {
    // Lenient, because PEM's headers and surroundings may be in any code page. Base64 refuses what is left.
    text = decodeText(input, { lenient: true }).trim();
    if (text !== "" && !text.includes("-----BEGIN ")) return [{ bytes: fromBase64(text) }];
  } catch (cause) {
    throw whileDecoding("base64, PEM or TLV file", "MALFORMED_TEXT", cause);
  }
  if (text === "") throw malformed("it is empty");
  const blocks = text.split("-----BEGIN ", MAX_BLOCKS + 2).slice(1);
  if (blocks.length <= MAX_BLOCKS) return blocks.map(readPemBlock);
  throw new PacketError("LIMIT_EXCEEDED", `a PEM file may have ${MAX_BLOCKS} blocks at most`);
}

function readPemBlock(text: string): Block {
  const label = /^([A-Z0-9 ]{1,64})-----/.exec(text)?.[1];
  const end = text.indexOf(`-----END ${label}-----`);
  if (!label || end < 0) throw malformed("a PEM block has no matching END line");
  // Header lines, such as `Name: /a`, are unsigned hints. Base64 never has a colon.
  const body = text.slice(label.length + 5, end);
  const headersEnd = body.includes(":") ? body.indexOf("\n", body.lastIndexOf(":")) : 0;
  try {
    return { label, bytes: fromBase64(body.slice(headersEnd)) };
  } catch (cause) {
    throw whileDecoding("PEM block", "MALFORMED_TEXT", cause);
  }
}

function malformed(reason: string): PacketError {
  return new PacketError("MALFORMED_TEXT", `not a valid base64, PEM or TLV file: ${reason}`);
}
