import { BoundedMap, decodeText, escapeControls, fromBase64, fromHex, toBase64Lines, toHex } from "@x/base";
import { MAX_TLV_DEPTH, TlvReader, TlvWriter, decodeInteger, encodeInteger, encodeTlv, tlvSize } from "@x/tlv";
import fc from "fast-check";
import t from "tap";
import { savedAs } from "../../../tools/testing/saved-as.js";

const seed = 1;

t.test("numbers take the forms of the packet specification", async (t) => {
  const headers = { 0: "0800", 252: "08fc", 253: "08fd00fd", 65535: "08fdffff", 65536: "08fe00010000" };
  for (const [length, hex] of Object.entries(headers)) {
    t.equal(toHex(encodeTlv(8, new Uint8Array(Number(length)))).slice(0, hex.length), hex);
  }
  t.same(
    [0, 255, 256, 65536, 2 ** 32, 2n ** 64n - 1n].map((n) => toHex(encodeInteger(n))),
    ["00", "ff", "0100", "00010000", "0000000100000000", "ffffffffffffffff"],
  );
});

t.test("any sequence of elements reads back as it was written", async (t) => {
  const element = fc.tuple(fc.integer({ min: 1, max: 0xffffffff }), fc.uint8Array({ maxLength: 600, size: "max" }));
  const property = fc.property(fc.array(element), (elements) => {
    const size = elements.reduce((sum, [type, value]) => sum + tlvSize(type, value.length), 0);
    const writer = new TlvWriter(new Uint8Array(size));
    for (const [type, value] of elements) writer.element(type, value);
    const read = [];
    for (const reader = new TlvReader(writer.bytes); reader.next();) read.push([reader.type, reader.value]);
    return JSON.stringify(read) === JSON.stringify(elements);
  });
  t.doesNotThrow(() => fc.assert(property, { seed }));
});

t.test("every 64-bit number reads back exactly", async (t) => {
  const property = fc.property(fc.bigInt(0n, 2n ** 64n - 1n), (n) => decodeInteger(encodeInteger(n)) === n);
  t.doesNotThrow(() => fc.assert(property, { seed, numRuns: 1000 }));
});

t.test("damaged elements are refused with the reason", async (t) => {
  const cases = {
    "": /no bytes/,
    "08": /header .* cut short/,
    "08fd01": /header .* cut short/,
    "080261": /1 of its 2 bytes/,
    "08ffffffffffffffffff": /cut short/,
    "0000": /out of range/,
    "0900": /found type 9/,
    "080000": /1 stray/,
  };
  for (const [hex, message] of Object.entries(cases)) {
    t.throws(() => TlvReader.single(fromHex(hex), 8, "it"), { code: "MALFORMED_TLV", message });
  }
  t.throws(() => TlvReader.single(fromHex("0803000000"), 8, "it").number(), /1, 2, 4 or 8/);
  t.throws(() => TlvReader.single(fromHex("0802080161").subarray(0, 4), 8, "it").enter().next(), /cut short/);
});

t.test("nesting past the limit is refused", async (t) => {
  let wire = encodeTlv(8);
  for (let depth = 0; depth <= MAX_TLV_DEPTH; depth++) wire = encodeTlv(8, wire);
  const descend = () => {
    for (let reader = new TlvReader(wire); reader.next();) reader = reader.enter();
  };
  t.throws(descend, { code: "LIMIT_EXCEEDED" });
});

t.test("what cannot be encoded is refused, not wrapped around", async (t) => {
  for (const n of [-1, 1.5, NaN, 2 ** 53, 2n ** 64n, "1"])
    t.throws(() => encodeInteger(n), { code: "INVALID_ARGUMENT" });
  t.throws(() => encodeTlv(0), { code: "INVALID_ARGUMENT" });
  t.throws(() => new TlvWriter(new Uint8Array(2)).integer(8, 1), { code: "LIMIT_EXCEEDED" });
});

t.test("text reads the same however it was saved, and a code page is not guessed", async (t) => {
  for (const [way, bytes] of Object.entries(savedAs("café\nline\n"))) {
    t.same(decodeText(bytes).trim().split(/\n\s*/), ["café", "line"], way);
  }
  t.throws(() => decodeText(Buffer.from("café\n", "latin1")), { code: "MALFORMED_TEXT" });
});

t.test("base64 is written in 64 columns, and an error does not quote it", async (t) => {
  const bytes = Uint8Array.from({ length: 100 }, (_, index) => index);
  t.equal(toBase64Lines(bytes), `${Buffer.from(bytes).toString("base64").replace(/.{64}/g, "$&\n")}\n`);
  t.same(fromBase64(toBase64Lines(bytes)), bytes);
  t.throws(() => fromBase64("secret!"), { code: "MALFORMED_TEXT", message: /^(?!.*secret)/ });
});

t.test("control and direction characters are escaped, and letters are not", async (t) => {
  t.equal(escapeControls("é\x1b[2J\n\x9b\u202e"), "é\\x1b[2J\\x0a\\x9b\\u202e");
});

t.test("a bounded map drops what was set longest ago", async (t) => {
  t.same([...new BoundedMap(2).set("a", 1).set("b", 2).set("a", 3).set("c", 4).keys()], ["a", "c"]);
});
