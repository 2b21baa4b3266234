import { concatBytes, fromHex, toBytes } from "@x/base";
import { LvsError, LvsSchema } from "@x/lvs";
import { Component } from "@x/packet";
import { encodeInteger, encodeTlv } from "@x/tlv";
import fc from "fast-check";
import t from "tap";
import { readVectors } from "../../../tools/testing/scratch.js";

// Models written by hand from python-ndn's description of the format.
const number = (type, n) => encodeTlv(type, encodeInteger(n));
const id = (n) => number(0x25, n);
const tag = (n) => number(0x23, n);
const signer = (n) => number(0x55, n);
const value = (uri) => encodeTlv(0x21, Component.from(uri).wire);
const identifier = (text) => encodeTlv(0x29, toBytes(text));
const node = (n, parent, ...rest) =>
  encodeTlv(0x63, id(n), parent === null ? undefined : number(0x57, parent), ...rest);
const valueEdge = (to, uri) => encodeTlv(0x51, id(to), value(uri));
const patternEdge = (to, n, ...constraints) => encodeTlv(0x53, id(to), tag(n), ...constraints);
const constraint = (...option) => encodeTlv(0x43, encodeTlv(0x41, ...option));
const model = (nodes, { start = 0, named = 1, version = 0x11000 } = {}) =>
  concatBytes(number(0x61, version), id(start), number(0x69, named), ...nodes);
const oneEdge = (edge) => model([node(0, null, edge), node(1, 0)]);

const models = readVectors("lvs.check").filter(({ input, expect }) => input.model && expect.output);

await t.test("a model may start at any node, and need not keep any identifier", async (t) => {
  const nodes = [node(0, 2, signer(1)), node(1, 3), node(2, null, valueEdge(3, "k"), patternEdge(0, 1))];
  const schema = LvsSchema.parse(model([...nodes, node(3, 2, patternEdge(1, 1))], { start: 2, named: 2 ** 40 }));
  t.ok(schema.check("/a", "/k/a"));
  t.notOk(schema.check("/a", "/k/b"));
  t.same(schema.match("/a")[0].signers, ["#_1 /k/a"]);
});

await t.test("a schema owns its bytes", async (t) => {
  const bytes = Buffer.from(models[0].input.model, "hex");
  const schema = LvsSchema.decode(bytes);
  bytes.fill(0);
  schema.wire.fill(0);
  t.same(schema.wire, fromHex(models[0].input.model));
});

await t.test("an unknown non-critical element is skipped between nodes, but not inside one", async (t) => {
  const extra = encodeTlv(0x42, encodeTlv(0x41, value("a")));
  t.doesNotThrow(() => LvsSchema.decode(model([node(0, null), extra])));
  t.throws(() => LvsSchema.decode(oneEdge(patternEdge(1, 1, extra))), { code: "MALFORMED_MODEL" });
});

await t.test("a damaged model is refused with what is wrong", async (t) => {
  t.doesNotThrow(() => LvsSchema.decode(oneEdge(patternEdge(1, 1, constraint(value("a"))))));
  const call = (...parts) => oneEdge(patternEdge(1, 1, constraint(encodeTlv(0x31, ...parts))));
  const rawValue = (...bytes) => oneEdge(encodeTlv(0x51, id(1), encodeTlv(0x21, Uint8Array.from(bytes))));
  for (const [message, wire] of [
    ["Version is missing", new Uint8Array()],
    ["node 0 is missing", model([])],
    ["node 0 calls itself 1", model([node(1, null)])],
    ["node 0 names the wrong parent", model([node(0, 0)])],
    ["node 0 names the wrong parent", model([node(0, null, patternEdge(0, 1))])],
    ["node 1 names the wrong parent", model([node(0, null, valueEdge(1, "a")), node(1, 1)])],
    ["two edges lead to node 1", model([node(0, null, patternEdge(1, 1), patternEdge(1, 2)), node(1, 0)])],
    ["two edges for one", model([node(0, null, valueEdge(1, "a"), valueEdge(2, "a")), node(1, 0), node(2, 0)])],
    ["no edge leads to node 1", model([node(0, null), node(1, 1, patternEdge(1, 1))])],
    ["signed by node 5, which is missing", model([node(0, null, signer(5))])],
    ["does not belong", oneEdge(patternEdge(1, 1, constraint(value("a"), tag(1))))],
    ["Value is missing", oneEdge(patternEdge(1, 1, constraint()))],
    ["FunctionId is missing", call()],
    ["Value is missing", call(encodeTlv(0x27, toBytes("$eq")), encodeTlv(0x33))],
    ["not one name component", rawValue()],
    ["not one name component", rawValue(8, 1, 97, 8, 0)],
    ["not one name component", rawValue(8, 253, 0, 1, 97)],
    ["too large", oneEdge(patternEdge(1, 2n ** 60n))],
    ['"#a\\x1b[2J" at byte', model([node(0, null, identifier("#a\x1b[2J"))])],
    ["cut short", concatBytes(model([node(0, null)]), toBytes("\n"))],
  ]) {
    t.throws(() => LvsSchema.decode(wire), { name: "LvsError", code: "MALFORMED_MODEL", message }, message);
  }
  t.throws(() => LvsSchema.parse(new Uint8Array()), { code: "MALFORMED_MODEL", message: "empty" });
  t.throws(() => LvsSchema.parse(model([], { version: 0x12000 })), {
    code: "UNSUPPORTED_VERSION",
    message: "0x00012000",
  });
  t.throws(() => LvsSchema.parse(model([node(0, null, signer(0))]), { dialect: "python-ndn" }), {
    code: "SIGNING_LOOP",
  });
});

await t.test("a model that is too deep or too large is refused", async (t) => {
  const chain = (depth) =>
    model(
      Array.from({ length: depth + 1 }, (_, n) =>
        node(n, n ? n - 1 : null, n < depth ? patternEdge(n + 1, 1) : undefined),
      ),
    );
  t.doesNotThrow(() => LvsSchema.decode(chain(256)));
  t.throws(() => LvsSchema.decode(chain(20_000)), { code: "LIMIT_EXCEEDED" });
  t.throws(() => LvsSchema.decode(new Uint8Array(4 * 2 ** 20 + 1)), { code: "LIMIT_EXCEEDED" });
});

await t.test("a model that is cut short loads only if it has lost nothing but names of patterns", async (t) => {
  const { input, expect } = models.find((vector) => vector.id === "wiki, from binary");
  const wire = fromHex(input.model);
  let loaded = 0;
  for (let size = 0; size < wire.length; size++) {
    let schema;
    try {
      schema = LvsSchema.parse(wire.subarray(0, size));
    } catch (error) {
      if (error instanceof LvsError) continue;
      throw error;
    }
    loaded++;
    t.same(
      input.pairs.map((pair) => schema.check(...pair)),
      expect.output.allowed,
    );
  }
  t.equal(loaded, 3, "once for each of editor, user and title");
});

await t.test("a model with changed bytes either works or gives an LvsError", async (t) => {
  const edit = fc.tuple(fc.nat(), fc.nat(1), fc.uint8Array({ maxLength: 1 }));
  const outcomes = new Set();
  const property = fc.property(fc.constantFrom(...models), fc.array(edit, { maxLength: 3 }), ({ input }, edits) => {
    let wire = fromHex(input.model);
    for (const [place, cut, added] of edits) {
      const at = place % wire.length;
      wire = concatBytes(wire.subarray(0, at), added, wire.subarray(at + cut));
    }
    try {
      const schema = LvsSchema.parse(wire);
      for (const [name, key] of input.pairs.slice(0, 3))
        outcomes.add(schema.check(name, key)).add(schema.match(name).length);
      return Array.isArray(schema.warnings);
    } catch (error) {
      outcomes.add(error.code);
      return error instanceof LvsError && !/\p{Cc}/u.test(error.message);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 3000 });
  for (const outcome of [true, false, "MALFORMED_MODEL"]) t.ok(outcomes.has(outcome), String(outcome));
});
