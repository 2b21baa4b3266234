import { decodeText, fromBase64, plainBytes, toBase64Lines } from "@x/base";
import { TlvReader } from "@x/tlv";
import { MAX_PACKET_SIZE, TT } from "./constants.js";
import { PacketError, whileDecoding } from "./errors.js";

/** Room for the largest packet as indented base64 in UTF-16. */
export const MAX_FILE_SIZE = 4 * MAX_PACKET_SIZE;

/** The PEM label that ndnd gives certificates. */
export const CERTIFICATE_LABEL = "NDN CERT";

const MAX_BLOCKS = 10_000;
const AFTER_PADDING = /(?<==)(?=\s*[^=\s])/;

/** One item of a file. */
export interface Block {
  /** The PEM label, such as `NDN CERT`. */
  readonly label?: string;
  /** The item, decoded from its text form. */
  readonly bytes: Uint8Array;
}

/** The start of a joined file, as far as it has one form. */
interface Part {
  readonly blocks: readonly Block[];
  readonly size: number;
}

/** Base64 in 64 columns. */
export function toText(wire: Uint8Array): string {
  return toBase64Lines(wire);
}

/** The one item in a file. Where it holds several, PEM blocks with another label than `label` do not count. */
export function fromText(file: Uint8Array | string, label?: string): Uint8Array {
  const blocks = readBlocks(file);
  const wanted = blocks.length > 1 && label ? withLabel(blocks, label) : blocks;
  if (wanted.length === 1) return wanted[0]!.bytes;
  if (wanted.length === 0) throw malformed(`it holds 0 ${label} blocks, where one is expected`);
  const items = label === CERTIFICATE_LABEL ? "certificates" : "items";
  const unit = wanted.every((block) => block.label) ? `${label ?? "PEM"} blocks` : "in all";
  throw new PacketError(
    "MALFORMED_TEXT",
    `it holds several ${items} (${wanted.length} ${unit}), where one is expected`,
  );
}

/** The PEM blocks with this label, and whatever is not in a PEM block. */
export function withLabel(blocks: readonly Block[], label: string): Block[] {
  return blocks.filter((block) => (block.label ?? label) === label);
}

/** Reads raw TLV, base64 or PEM, however the text was saved, and files joined with `cat`. The bytes are copies. */
export function readBlocks(file: Uint8Array | string): Block[] {
  const input = typeof file === "string" ? file : plainBytes(file);
  if (input.length > MAX_FILE_SIZE) {
    throw new PacketError("LIMIT_EXCEEDED", `a packet's file may have ${MAX_FILE_SIZE} bytes at most`);
  }
  const packets = typeof input === "string" ? undefined : rawBlocks(input);
  if (packets) return limited(packets);
  let text: string;
  try {
    // Lenient, because PEM's headers and surroundings may be in any code page. Base64 refuses what is left.
    text = decodeText(input, { lenient: true }).trim();
    if (text !== "" && !text.includes("-----BEGIN "))
      return limited(packetsInBase64(text) ?? [{ bytes: fromBase64(text) }]);
  } catch (cause) {
    throw whileDecoding("base64, PEM or TLV file", "MALFORMED_TEXT", cause);
  }
  if (text === "") throw malformed("it is empty");
  return readPem(text);
}

/** Undefined for a file that is all text. */
function rawBlocks(bytes: Uint8Array): Block[] | undefined {
  // No text in any supported encoding starts as a packet does.
  if (isPacketType(bytes[0])) return packetsIn(bytes) ?? mixedBlocks(bytes) ?? [{ bytes: bytes.slice() }];
  return bytes.includes(TT.Data) ? mixedBlocks(bytes) : undefined;
}

/** Undefined unless raw Data packets were joined with each other or with text files, and every part is whole. */
function mixedBlocks(bytes: Uint8Array): Block[] | undefined {
  return unlessMalformed(() => {
    const blocks: Block[] = [];
    let rest = bytes;
    while (rest.length > 0 && blocks.length <= MAX_BLOCKS) {
      const part = rest[0] === TT.Data ? leadingData(rest) : leadingText(rest);
      if (!part) return undefined;
      blocks.push(...part.blocks);
      rest = rest.subarray(part.size);
    }
    return blocks.length > 1 ? blocks : undefined;
  });
}

function leadingData(bytes: Uint8Array): Part | undefined {
  const reader = new TlvReader(bytes);
  if (!reader.next() || reader.value[0] !== TT.Name) return undefined;
  return { blocks: [{ bytes: reader.wire.slice() }], size: reader.wire.length };
}

/** The type of a Data packet is a control character, so it ends the text. */
function leadingText(bytes: Uint8Array): Part | undefined {
  if (isPacketType(bytes[0])) return undefined;
  const size = bytes.includes(TT.Data) ? bytes.indexOf(TT.Data) : bytes.length;
  const text = decodeText(bytes.subarray(0, size), { lenient: true }).trim();
  const blocks = text.includes("-----BEGIN ") ? readPem(text) : packetsInBase64(text);
  return blocks && { blocks, size };
}

function readPem(text: string): Block[] {
  const [before, ...sections] = text.split("-----BEGIN ", MAX_BLOCKS + 2);
  limited(sections);
  const blocks = packetsInBase64(before!) ?? [];
  for (const section of sections) if (blocks.length <= MAX_BLOCKS) blocks.push(...readPemSection(section));
  return limited(blocks);
}

/** A PEM block, and the packets that follow it as bare base64. Any other text around a block is a comment. */
function readPemSection(text: string): Block[] {
  const label = /^([A-Z0-9 ]{1,64})-----/.exec(text)?.[1];
  const endLine = `-----END ${label}-----`;
  const end = text.indexOf(endLine);
  if (!label || end < 0) throw malformed("a PEM block has no matching END line");
  // Header lines, such as `Name: /a`, are unsigned hints. Base64 never has a colon.
  const body = text.slice(label.length + 5, end);
  const headersEnd = body.includes(":") ? body.indexOf("\n", body.lastIndexOf(":")) : 0;
  try {
    const bytes = fromBase64(body.slice(headersEnd));
    return [{ label, bytes }, ...(packetsInBase64(text.slice(end + endLine.length)) ?? [])];
  } catch (cause) {
    throw whileDecoding("PEM block", "MALFORMED_TEXT", cause);
  }
}

/** Undefined unless the text is whole packets and nothing else. Padding ends a packet, but not every packet has any. */
function packetsInBase64(text: string): Block[] | undefined {
  const blocks: Block[] = [];
  for (const run of text.split(AFTER_PADDING, MAX_BLOCKS + 1)) {
    const packets = unlessMalformed(() => packetsIn(fromBase64(run)));
    if (!packets) return undefined;
    if (blocks.push(...packets) > MAX_BLOCKS) break;
  }
  return blocks;
}

/** Undefined unless the bytes are whole packets and nothing else. It stops once there are too many. */
function packetsIn(bytes: Uint8Array): Block[] | undefined {
  return unlessMalformed(() => {
    const blocks: Block[] = [];
    for (const reader = new TlvReader(bytes); blocks.length <= MAX_BLOCKS && reader.next();) {
      if (!isPacketType(reader.type)) return undefined;
      blocks.push({ bytes: reader.wire.slice() });
    }
    return blocks;
  });
}

/** The caller then reads the input as one item, whose decoder says what is wrong with it. */
function unlessMalformed(read: () => Block[] | undefined): Block[] | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function isPacketType(type: number | undefined): boolean {
  return type === TT.Interest || type === TT.Data || type === TT.SafeBag;
}

function limited<Item>(blocks: Item[]): Item[] {
  if (blocks.length <= MAX_BLOCKS) return blocks;
  throw new PacketError("LIMIT_EXCEEDED", `a file may have ${MAX_BLOCKS} blocks at most`);
}

function malformed(reason: string): PacketError {
  return new PacketError("MALFORMED_TEXT", `not a valid base64, PEM or TLV file: ${reason}`);
}
