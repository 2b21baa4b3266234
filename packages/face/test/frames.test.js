import { Data, FaceError, Interest, digestSigner } from "@x/packet";
import { encodeInteger } from "@x/tlv";
import fc from "fast-check";
import t from "tap";
import { lpPacket, nackOf } from "../../../tools/testing/forwarder.js";
import { StreamFramer, frameOfMessage } from "../dist/framing.js";
import { LpDecoder } from "../dist/lp-packet.js";

const SEED = 20270115;
const hex = (text) => Uint8Array.from(Buffer.from(text.replaceAll(" ", ""), "hex"));
const interest = Interest.decode(hex("050b 0703080161 0a04 01020304"));
const data = await Data.sign({ name: "/a", content: new Uint8Array(600).fill(5) }, digestSigner());
const sequence = (n) => [81, new Uint8Array(new BigUint64Array([BigInt(n)]).buffer).reverse()];
const fragment = (base, index, count, bytes) =>
  lpPacket(sequence(base + index), [82, encodeInteger(index)], [83, encodeInteger(count)], [80, bytes]);
const halves = [fragment(7, 0, 2, data.wire.slice(0, 300)), fragment(7, 1, 2, data.wire.slice(300))];
const frames = [
  interest.wire,
  data.wire,
  nackOf(interest, 150),
  lpPacket([98, hex("0102")], [80, interest.wire]),
  ...halves,
];
const decode = (frame) => new LpDecoder().decode(frame);
const MALFORMED = { name: "FaceError", code: "MALFORMED_FRAME" };

t.test("frames come out whole however the stream is cut, and outlive a buffer that is reused", async (t) => {
  const stream = Buffer.concat(frames);
  for (const size of [1, 2, 3, 5, 64, 700, stream.length]) {
    const [framer, buffer, found] = [new StreamFramer(), Buffer.alloc(size), []];
    for (let at = 0; at < stream.length; at += size)
      found.push(...framer.push(buffer.subarray(0, stream.copy(buffer, 0, at))));
    buffer.fill(0);
    t.strictSame(found, frames, `in chunks of ${size}`);
    t.ok(found.every((frame) => frame.buffer.byteLength === frame.length));
  }
});

t.test("a foreign or oversized frame is refused on its header alone", async (t) => {
  for (const header of ["48", "00", "06 fd 225d", "64 fd 2325", "06 fe 7fffffff", "05 ff ffffffffffffffff"]) {
    t.throws(() => [...new StreamFramer().push(hex(header))], MALFORMED, header);
  }
  for (const header of ["06 fd 225c", "64 fd 2324"]) t.same([...new StreamFramer().push(hex(header))], []);
});

t.test("NDNLPv2 fields are read as the protocol numbers them", async (t) => {
  const inner = "500d 050b 0703080161 0a04 01020304";
  t.match(decode(hex(`6418 fd032005 fd032101 96 ${inner}`)), { nackReason: 150 });
  t.equal(decode(hex(`6413 fd032000 ${inner}`)).nackReason, 0);
  t.same(decode(hex(`6413 6202 beef ${inner}`)).pitToken, hex("beef"));
  t.equal(decode(hex(`6414 fd034001 01 ${inner}`)).isCongested, true);
  t.equal(decode(hex(`6414 fd034001 00 ${inner}`)).isCongested, false);
  t.same(decode(hex(`6414 fd034401 01 ${inner}`)).packet.wire, interest.wire, "an unknown field may be passed over");
  t.equal(decode(hex("6400")), undefined, "an idle frame");
});

t.test("a frame that breaks NDNLPv2 is refused", async (t) => {
  const [body, none] = [[80, interest.wire], new Uint8Array()];
  const large = await Data.sign({ name: "/a", content: new Uint8Array(8800) }, digestSigner());
  for (const [what, frame] of Object.entries({
    "an unknown field that matters": lpPacket([802, none], body),
    "a field after the packet": lpPacket(body, [98, hex("01")]),
    "a repeated field": lpPacket([98, hex("01")], [98, hex("02")], body),
    "a long PIT token": lpPacket([98, new Uint8Array(33)], body),
    "a Nack of Data": lpPacket([800, none], [80, data.wire]),
    "a nested LpPacket": lpPacket([80, lpPacket(body)]),
    "an oversized packet": lpPacket([80, large.wire]),
    "an index beyond the count": fragment(0, 2, 2, none),
    "too many fragments": fragment(0, 0, 65, none),
  })) {
    t.throws(() => decode(frame), MALFORMED, what);
  }
});

t.test("fragments are joined in any order, and only 16 unfinished packets are kept", async (t) => {
  const decoder = new LpDecoder();
  t.equal(decoder.decode(halves[1]), undefined);
  t.equal(decoder.decode(halves[1]), undefined);
  t.same(decoder.decode(halves[0]).packet.wire, data.wire);
  decoder.decode(halves[0]);
  for (let other = 1; other <= 16; other++) decoder.decode(fragment(100 * other, 0, 2, hex("00")));
  t.equal(decoder.decode(halves[1]), undefined);
});

t.test("fragments are given up as soon as they hold more than a packet may", async (t) => {
  const decoder = new LpDecoder();
  t.equal(decoder.decode(fragment(0, 0, 64, new Uint8Array(8000))), undefined);
  t.throws(() => decoder.decode(fragment(0, 1, 64, new Uint8Array(801))), MALFORMED);
});

t.test("damaged and random input gives a packet or MALFORMED_FRAME, and nothing else", async (t) => {
  const damaged = fc
    .tuple(fc.constantFrom(...frames), fc.array(fc.tuple(fc.nat(40), fc.nat(255)), { maxLength: 3 }))
    .map(([frame, edits]) => edits.reduce((bytes, [at, byte]) => bytes.with(at % bytes.length, byte), frame));
  const small = fc.oneof(fc.nat(3).map(encodeInteger), fc.uint8Array({ maxLength: 9 }), fc.constant(interest.wire));
  const shuffled = fc
    .array(fc.tuple(fc.constantFrom(80, 81, 82, 83, 98, 800, 801, 832), small), { maxLength: 5 })
    .map((fields) => lpPacket(...fields));
  const seen = { packets: 0, refusals: 0 };
  const attempt = (step) => {
    try {
      if (step()?.packet) seen.packets++;
    } catch (error) {
      if (!(error instanceof FaceError) || error.code !== "MALFORMED_FRAME") throw error;
      seen.refusals++;
    }
  };
  const property = fc.property(fc.array(fc.oneof(damaged, shuffled, fc.uint8Array()), { maxLength: 6 }), (chunks) => {
    const [framer, decoder] = [new StreamFramer(), new LpDecoder()];
    for (const chunk of chunks) attempt(() => decoder.decode(frameOfMessage(chunk.slice().buffer)));
    attempt(() => {
      for (const chunk of chunks) for (const frame of framer.push(chunk)) attempt(() => decoder.decode(frame));
    });
  });
  fc.assert(property, { seed: SEED, numRuns: 2000 });
  t.ok(seen.packets > 500 && seen.refusals > 500, "both outcomes were reached");
});
