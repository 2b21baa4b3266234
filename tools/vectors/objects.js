// Writes object.fetch.json. The packets are built from the format in docs/objects.md without @x/object, and each
// answer is the content that went in, or a refusal that the format calls for. The keys are new each time.
import { writeFileSync } from "node:fs";
import path from "node:path";
import { Data, Name, digestSigner } from "@x/packet";
import { encodeInteger, encodeTlv } from "@x/tlv";
import { makeParty } from "../testing/pki.js";
import { VECTORS } from "../testing/scratch.js";

const [producer, stranger] = [await makeParty("/site"), await makeParty("/site")];
const [NAME, V] = ["/site/file", "/site/file/v=7"];
const TEXT = Buffer.from("The quick brown fox jumps over the lazy dog, and the dog does not even look up.");
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const number = (type, value) => encodeTlv(type, encodeInteger(value));
const digests = (packets) => encodeTlv(235, ...packets.map(({ implicitDigest }) => implicitDigest));
const groups = (list, size) =>
  Array.from({ length: Math.max(1, Math.ceil(list.length / size)) }, (_, at) => list.slice(at * size, (at + 1) * size));

function segmentsOf(parts, { versioned = V, signer = digestSigner(), last = () => parts.length - 1 } = {}) {
  const fields = (index) => ({ name: `${versioned}/seg=${index}`, finalBlockId: `seg=${last(index)}` });
  return Promise.all(
    parts.map((content, at) => Data.sign({ ...fields(at), content, freshnessPeriod: 10_000 }, signer)),
  );
}

/** `edit` changes the root's list of elements, `editChild` a child's, and `order` the segments as they are listed. */
async function object(content, options = {}) {
  const { versioned = V, segmentSize = 8, fanOut = 4, signer = producer.signer, contentType = 4 } = options;
  const { edit = (list) => list, editChild = (list) => list, order = (list) => list } = options;
  const segments = await segmentsOf(options.parts ?? groups(content, segmentSize), { versioned });
  const children = [];
  let row = order(segments);
  for (let level = 1; row.length > fanOut; level++) {
    const child = (packets, index) => ({
      name: `${versioned}/32=manifest/seq=${level}/seq=${index}`,
      contentType: 4,
      content: Buffer.concat(editChild([digests(packets)], packets)),
    });
    row = await Promise.all(groups(row, fanOut).map((...each) => Data.sign(child(...each), digestSigner())));
    children.push(...row);
  }
  const elements = [number(225, 1), number(227, content.length), number(229, segmentSize), number(231, fanOut)];
  const rootFields = { name: `${versioned}/32=manifest`, contentType };
  const root = await Data.sign({ ...rootFields, content: Buffer.concat(edit([...elements, digests(row)])) }, signer);
  return { root, children, segments, all: [root, ...children, ...segments] };
}

function metadata(versioned, root, signer = producer.signer) {
  const content = Buffer.concat([Name.from(versioned).wire, ...(root ? [encodeTlv(236, root.implicitDigest)] : [])]);
  return Data.sign({ name: `${NAME}/32=metadata/v=7/seg=0`, content, freshnessPeriod: 10 }, signer);
}

const cases = [];
function add(id, packets, content, input) {
  cases.push({
    id,
    input: {
      name: V,
      publicKey: hex(producer.key.publicKey.spki),
      packets: packets.map(({ wire }) => hex(wire)),
      ...input,
    },
    expect: content ? { output: { content: hex(content) } } : { error: true },
  });
}
const accept = async (id, content, options) => add(id, (await object(content, options)).all, content);
const refuse = async (id, options, content = TEXT) => add(id, (await object(content, options)).all);
const replacing = (at, ...elements) => ({ edit: (list) => list.toSpliced(at, 1, ...elements) });
const inserting = (at, element) => ({ edit: (list) => list.toSpliced(at, 0, element) });

await accept("empty", TEXT.subarray(0, 0));
await accept("one full segment", TEXT.subarray(0, 8));
await accept("a full root", TEXT.subarray(0, 32));
await accept("one segment more than the root holds", TEXT.subarray(0, 33));
await accept("four levels of children", TEXT.subarray(0, 17), { segmentSize: 1, fanOut: 2 });
await accept("the largest segment size and fan-out", TEXT, { segmentSize: 8800, fanOut: 256 });
await accept("an unknown element that is not critical", TEXT, inserting(2, number(240, 1)));

const good = await object(TEXT);
const other = await object(Buffer.from(TEXT).reverse());
const forged = await object(TEXT, { signer: stranger.signer });
const without = (packet) => good.all.filter((each) => each !== packet);
add("a range", [good.root, ...good.children.slice(0, 2), ...good.segments.slice(3, 5)], TEXT.subarray(30, 35), {
  start: 30,
  end: 35,
});
add("a range beyond the end", good.all, TEXT.subarray(75), { start: 75, end: 1000 });
add("found by metadata", [await metadata(V, good.root), ...good.all], TEXT, { name: NAME });
add("found by metadata that has no digest", [await metadata(V), ...good.all], TEXT, { name: NAME });
add("a wrong segment before the right one", [other.segments[2], ...good.all], TEXT);
add("a wrong child before the right one", [other.children[1], ...good.all], TEXT);
add(
  "a wrong root before the one that the metadata lists",
  [await metadata(V, good.root), forged.root, ...good.all],
  TEXT,
  { name: NAME },
);

add("the last segment is missing", without(good.segments.at(-1)));
add("a child is missing", without(good.children[1]));
add("the root is missing", without(good.root));
add("a segment of other content", [other.segments[2], ...without(good.segments[2])]);
add("a child of other content, with its segments", [
  other.children[0],
  ...other.segments.slice(0, 4),
  ...without(good.children[0]),
]);
add("two segments have changed places", [
  good.root,
  ...good.children,
  ...(await segmentsOf(groups(TEXT, 8).with(0, TEXT.subarray(8, 16)).with(1, TEXT.subarray(0, 8)))),
]);
add("signed by another key", forged.all);
add("metadata signed by another key", [await metadata(V, good.root, stranger.signer), ...good.all], undefined, {
  name: NAME,
});
add(
  "metadata that names another object",
  [await metadata("/site/other/v=7"), ...(await object(TEXT, { versioned: "/site/other/v=7" })).all],
  undefined,
  { name: NAME },
);
await refuse("a root that has only a digest", { signer: digestSigner() });
await refuse("a root that lists segments out of order", { order: (list) => list.with(0, list[1]).with(1, list[0]) });
await refuse("a root of another ContentType", { contentType: 0 });
await refuse("format 2", replacing(0, number(225, 2)));
await refuse("the format is not first", inserting(0, number(240, 1)));
await refuse("an unknown critical element", inserting(2, number(241, 1)));
await refuse("an element twice", inserting(2, number(227, TEXT.length)));
await refuse("elements out of order", { edit: (list) => list.with(1, list[2]).with(2, list[1]) });
await refuse("no size", replacing(1));
await refuse("a size that calls for more digests", replacing(1, number(227, 100)));
await refuse("a size that the last segment falls short of", replacing(1, number(227, TEXT.length + 1)));
await refuse("a size that the last segment exceeds", replacing(1, number(227, TEXT.length - 1)));
await refuse("a short segment in the middle", { parts: groups(TEXT, 8).with(1, TEXT.subarray(8, 15)) });
await refuse("a child with a digest too many", { editChild: (_, packets) => [digests([...packets, packets[0]])] });
await refuse("a size over the limit", replacing(1, number(227, 2 ** 44 + 1)));
await refuse("a segment size of 0", replacing(2, number(229, 0)));
await refuse("a segment size over the limit", { segmentSize: 8801 });
await refuse("a fan-out of 1", replacing(3, number(231, 1)));
await refuse("a fan-out over the limit", { fanOut: 257 });
await refuse("five levels of children", { segmentSize: 1, fanOut: 2 }, TEXT.subarray(0, 33));
await refuse("encrypted, with no key to read it", inserting(4, number(233, 1)));
await refuse("an unknown kind of encryption", inserting(4, number(233, 2)));

const parts = [TEXT.subarray(0, 30), TEXT.subarray(30, 35), TEXT.subarray(35)];
const signed = await segmentsOf(parts, { signer: producer.signer });
add("no manifest: every segment is signed", signed, TEXT);
add("no manifest: a range", signed, TEXT.subarray(29, 40), { start: 29, end: 40 });
add("no manifest: found by a segment", signed, TEXT, { name: NAME });
add("no manifest: cut short", signed.slice(0, 2));
add("no manifest: one segment has only a digest", signed.with(1, (await segmentsOf(parts))[1]));
add(
  "no manifest: one segment is signed by another key",
  signed.with(1, (await segmentsOf(parts, { signer: stranger.signer }))[1]),
);
add(
  "no manifest: the segments disagree on the end",
  await segmentsOf(parts, { signer: producer.signer, last: (at) => (at === 1 ? 1 : 2) }),
);

const head = {
  op: "object.fetch",
  source: "version 1 of the format in docs/objects.md",
  command: "node tools/vectors/objects.js",
};
const lines = cases.map((each) => JSON.stringify(each)).join(",\n");
writeFileSync(
  path.join(VECTORS, "vectors/object.fetch.json"),
  `${JSON.stringify(head).slice(0, -1)},"cases":[\n${lines}\n]}\n`,
);
