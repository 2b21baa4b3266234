// Objects of stock producers, which have no manifest and sign every segment.
import { codeOf } from "@x/base";
import { ContentType, type Data, type Name } from "@x/packet";
import { TT } from "@x/packet/internal";
import { TlvReader } from "@x/tlv";
import { checkSignal, malformed } from "../errors.js";
import { numberIn } from "../names.js";
import {
  READ_AHEAD,
  ReadAhead,
  SECOND_CHANCE,
  decryptorNeeded,
  explainGap,
  tooLarge,
  within,
  type Reader,
} from "./reader.js";
import type { Session } from "./session.js";

/** How far to ask ahead while no segment has said where the object ends. */
const BLIND_READ_AHEAD = 32;
/** TLV types of NAC. */
const [ENCRYPTED_CONTENT, ENCRYPTED_PAYLOAD] = [130, 132];

export async function openBySegments(session: Session, versioned: Name): Promise<Reader> {
  const answer = await session.ask({ name: versioned, segment: 0, patience: session.settings.briefPatience });
  const first = await authentic(session, answer);
  checkSignal(session.signal);
  // Or whoever holds back the manifest of an encrypted object could pass its ciphertext off as the content.
  if (!session.settings.decryptor && isEncrypted(first.content)) throw decryptorNeeded(versioned);
  return { size: undefined, read: (reading, start, end) => readRange(reading, versioned, first, start, end) };
}

function isEncrypted(content: Uint8Array): boolean {
  try {
    const fields = TlvReader.single(content, ENCRYPTED_CONTENT, "a segment").enter();
    return fields.next() && fields.type === ENCRYPTED_PAYLOAD;
  } catch {
    return false;
  }
}

/** Always from the beginning: nothing signed says how large the earlier segments are, and so where a byte lies. */
async function* readRange(
  session: Session,
  versioned: Name,
  first: Data,
  start: number,
  end: number,
): AsyncGenerator<Uint8Array[]> {
  const { decryptor, maxSize } = session.settings;
  const segments = new ReadAhead(laterSegments(session, versioned));
  let last: number | undefined;
  try {
    for (let index = 0, offset = 0; offset < end && index <= (last ?? Infinity); index++) {
      const depth = last === undefined ? BLIND_READ_AHEAD : Math.min(READ_AHEAD, last + 1 - index);
      const data = index === 0 ? first : await authentic(session, await segments.take(depth)!);
      last = lastSegment(data, index, last);
      // The first is kept for the next reading, so its reader must not get the same memory.
      const content = index === 0 ? data.content.slice() : data.content;
      const bytes = decryptor ? await session.decrypt(content) : content;
      if (offset + bytes.length > maxSize) throw tooLarge(versioned, maxSize);
      yield [within(bytes, offset, start, end)];
      offset += bytes.length;
    }
  } catch (error) {
    throw explainGap(versioned, error);
  }
}

function* laterSegments(session: Session, name: Name): Generator<Promise<Data>, void> {
  for (let segment = 1; ; segment++) yield session.ask({ name, segment, patience: session.settings.patience });
}

/** The right digest is not known here, so the most that can be done about a bad copy is to ask for a fresh one. */
async function authentic(session: Session, answer: Data): Promise<Data> {
  try {
    await session.validateSegment(answer);
    return answer;
  } catch (refusal) {
    if (codeOf(refusal) === "ABORTED") throw refusal;
    const query = { name: answer.name, mustBeFresh: true, patience: SECOND_CHANCE };
    const fresh = await session.ask(query).catch(() => answer);
    checkSignal(session.signal);
    if (fresh.fullName.equals(answer.fullName)) throw refusal;
    await session.validateSegment(fresh);
    return fresh;
  }
}

/** Where the object ends, as far as is known after this segment. */
function lastSegment(
  { name, contentType, finalBlockId }: Data,
  index: number,
  known: number | undefined,
): number | undefined {
  if (contentType !== ContentType.Blob)
    throw malformed(`${name.toString()} has ContentType ${contentType}, and is no content`);
  if (!finalBlockId) return known;
  const last = numberIn(finalBlockId, TT.Segment);
  if (last !== undefined && last >= index && last === (known ?? last)) return last;
  const other = known === undefined ? "which cannot be" : `and an earlier segment says seg=${known}`;
  throw malformed(`${name.toString()} says that the object ends at ${finalBlockId.toString()}, ${other}`);
}
