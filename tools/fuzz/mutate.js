import { TlvReader, encodeTlv } from "@x/tlv";

/** A seeded source of whole numbers below a bound (mulberry32). */
export function randomFrom(seed) {
  let state = seed | 0;
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * bound);
  };
}

const EDGES = [0, 1, 0x7f, 0x80, 0x81, 0xfc, 0xfd, 0xfe, 0xff, ...Buffer.from('\n\r "\\{}()<>[]%=/#$*.,:;|&_9')];
const pick = (random, items) => items[random(items.length)];

/** A sample with a few changes. Most changes to TLV keep the outer lengths right, or little would get past them. */
export function mutate(samples, random) {
  let bytes = pick(random, samples);
  for (let changes = 1 + random(3); changes > 0; changes--) {
    bytes = (random(3) > 0 ? changeElement : changeBytes)(bytes, pick(random, samples), random);
  }
  return Uint8Array.from(bytes);
}

function changeBytes(bytes, donor, random) {
  const [at, from, size] = [random(bytes.length + 1), random(donor.length), 1 + random(1 << random(6))];
  const splice = (count, added) =>
    Buffer.concat([bytes.subarray(0, at), Uint8Array.from(added), bytes.subarray(at + count)]);
  return pick(random, [
    () => splice(1, [bytes[at] ^ (1 << random(8))]),
    () => splice(random(2), [pick(random, EDGES)]),
    () => splice(size, Array(size).fill(pick(random, EDGES))),
    () => splice(size, []),
    () => splice(random(size), donor.subarray(from, from + size)),
    () => splice(0, Buffer.concat(Array(1 + random(40)).fill(bytes.subarray(at, at + size)))),
    () => bytes.subarray(0, at),
  ])();
}

function changeElement(bytes, donor, random) {
  const elements = [];
  try {
    for (const reader = new TlvReader(bytes); reader.next();) elements.push([reader.type, reader.value]);
  } catch {
    elements.length = 0;
  }
  if (elements.length === 0) return changeBytes(bytes, donor, random);
  const at = random(elements.length);
  const [type, value] = elements[at];
  const choice = random(12);
  if (choice === 0) elements.splice(at, 1);
  else if (choice === 1) elements.splice(random(elements.length), 0, [type, value]);
  else if (choice === 2) elements[at] = [1 + random(260), value];
  else if (choice === 3)
    elements[at] = [type, new Uint8Array(pick(random, [0, 1, 3, 8, 32])).fill(pick(random, EDGES))];
  else elements[at] = [type, changeElement(value, donor, random)];
  return Buffer.concat(elements.map((element) => encodeTlv(...element)));
}
