import { fromHex, toHex } from "@x/base";
import { LvsError, LvsSchema, compileLvs } from "@x/lvs";
import fc from "fast-check";
import t from "tap";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { readVectors } from "../../../tools/testing/scratch.js";

const vectors = readVectors("lvs.check");
const inputOf = (id) => vectors.find((vector) => vector.id === id).input;
const texts = vectors.filter(({ input, expect }) => input.schema && expect.output);
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

await t.test("each schema of the vectors compiles to the very bytes that python-ndn writes", async (t) => {
  t.ok(texts.length >= 20);
  for (const { id, input } of texts) {
    t.equal(toHex(compileLvs(input.schema).wire), inputOf(id.replace(/text$/, "binary")).model, id);
  }
});

await t.test("a schema reads the same however it was saved", async (t) => {
  const expected = fromHex(inputOf("wiki, from binary").model);
  const text = `// Café\n${inputOf("wiki, from text").schema}`;
  const files = { ...savedAs(text), "a comment in Latin-1": Buffer.from(text, "latin1"), string: `\uFEFF${text}` };
  for (const [how, file] of Object.entries(files)) t.same(LvsSchema.parse(file).wire, expected, how);
});

await t.test("a fault in the text is reported with its code, line and column", async (t) => {
  for (const [text, code, line, column, message] of [
    ['#a: "x"\n#b "y"', "SYNTAX_ERROR", 2, 4, 'expected ":" after #b, but found "y"'],
    ['\uFEFF#a: "x"\r\n\r\n#b: y z', "SYNTAX_ERROR", 3, 7, 'expected "/", "&", "<=" or the next rule'],
    ['#a: "x"/\n\n', "SYNTAX_ERROR", 1, 9, "found the end of the schema"],
    ['#a: "x\n#b: "y"', "SYNTAX_ERROR", 1, 5, "no closing quote"],
    ["# A comment", "SYNTAX_ERROR", 1, 1, "comments start with //"],
    ["#a: \u201Cx\u201D", "SYNTAX_ERROR", 1, 5, "plain double quotes"],
    ["#a:\u00A0x", "SYNTAX_ERROR", 1, 4, "U+00A0; use a plain space"],
    ['#a: "café"', "SYNTAX_ERROR", 1, 9, 'write "é" as %C3%A9'],
    ['#a: "a/b"', "SYNTAX_ERROR", 1, 7, "quote each component by itself"],
    ['#a: "\x1b[2J"', "SYNTAX_ERROR", 1, 6, '"\\x1b[2J" is not a name component'],
    ['#a: x & {x: "1"\n#b: y', "SYNTAX_ERROR", 2, 1, 'expected "|", "," or "}"'],
    ["#a: x\n#b: y/#c", "UNDEFINED_RULE", 2, 7, "#b refers to #c, which is not defined"],
    ["#_t: x\n#b: y <= #_t", "UNDEFINED_RULE", 2, 10, "is temporary"],
    ["#a: x & {x: admin}", "UNDEFINED_PATTERN", 1, 13, "put it in quotes"],
    ["#a: x\n#b: y & {y: x}", "UNDEFINED_PATTERN", 2, 13, "belongs to #a, which is read after #b"],
    ["#z: #a\n#a: x/#a", "CYCLIC_RULE", 2, 1, "#a -> #a"],
    ['#a: x <= #c\n#b: x\n#c: "c"/x <= #b', "SIGNING_LOOP", 3, 1, "rules with the same name pattern count as one"],
    ["#a: x & {x: $odd()}", "MISSING_FUNCTION", 1, 13, "calls $odd"],
  ]) {
    const expected = { name: "LvsError", code, line, column, message };
    t.throws(() => LvsSchema.parse(text), expected, message);
  }
  t.throws(() => compileLvs("#a"), { message: /^line 1, column 3: / });
});

await t.test("a loop is reported with the rules that are on it, in their order", async (t) => {
  const rotations = (arrow) =>
    new RegExp(["abca", "bcab", "cabc"].map((x) => `#${[...x].join(` ${arrow} #`)};`).join("|"));
  t.throws(() => compileLvs("#in: #a  #a: #b  #b: #c  #c: #a/#out  #out: x"), { message: rotations("->") });
  const signing = '#in: "i" <= #a  #a: "a" <= #b  #b: "b" <= #c  #c: "c" <= #a | #out  #out: "o"';
  t.throws(() => compileLvs(signing), { message: rotations("<=") });
});

await t.test("periods in a string stand for themselves, as in python-ndn", async (t) => {
  const schema = LvsSchema.parse('#three: "..."  #none: ""');
  t.same(schema.match("/......")[0].rules, ["#three"]);
  t.same(schema.match("/...")[0].rules, ["#none"]);
});

await t.test("expansion is allowed up to its limits and refused past them", async (t) => {
  const exceeded = (message) => ({ code: "LIMIT_EXCEEDED", message });
  const flat = (count) => lines(count, (n) => `#r${n}: "${n}"`);
  t.same(LvsSchema.parse(flat(10_000)).match("/9999")[0].rules, ["#r9999"]);
  t.throws(() => compileLvs(flat(10_001)), exceeded("past 10000 name patterns"));
  t.equal(LvsSchema.parse(`#a: ${"/_".repeat(256)}`).match("/x".repeat(256)).length, 1);
  t.throws(() => compileLvs(`#a: ${"/_".repeat(257)}`), exceeded("more than 256 components"));

  const doubling = lines(60, (n) => `#r${n + 1}: #r${n}/#r${n}`);
  t.throws(() => compileLvs(`#r0: "a"\n${doubling}`), { ...exceeded("#r9 has more than 256"), line: 10 });
  t.throws(() => compileLvs(`#r0: "a" #r0: "b"\n${doubling}`), exceeded("#r4 takes the schema past"));
  const bits = `#b: "0" #b: "1" #many: ${"/#b".repeat(11)}`;
  t.throws(() => compileLvs(`${bits} #big: #many/"${"x".repeat(50_000)}"`), exceeded("steps"), "large components");
  t.throws(() => compileLvs(`${bits} #all: "s"/#many <= #many`), exceeded("steps"), "many signers");
  t.throws(() => compileLvs(" ".repeat(4 * 2 ** 20 + 1)), exceeded("4194304 at most"));
  t.throws(() => compileLvs(`#a: ${"x".repeat(256)}`), exceeded("255 characters"));
});

await t.test("a long chain of references or of signers needs no deep stack", async (t) => {
  t.equal(LvsSchema.parse(`#r0: "a"\n${lines(9000, (n) => `#r${n + 1}: #r${n}`)}`).match("/a")[0].rules.length, 9001);
  t.ok(LvsSchema.parse(`#r0: "0"\n${lines(9000, (n) => `#r${n + 1}: "${n + 1}" <= #r${n}`)}`).check("/9000", "/8999"));
});

await t.test("constraints that will not be checked get a warning, and sound ones none", async (t) => {
  const warningsOf = (name) => compileLvs(inputOf(`${name}, from text`).schema).warnings;
  t.match(warningsOf("bound-constraints"), { length: 1, 0: /^line 2, .* #officer on role .* signs #loose/ });
  t.match(LvsSchema.decode(fromHex(inputOf("bound-constraints, from binary").model)).warnings, [/signs #loose/]);
  t.match(warningsOf("unchecked-constraints").toSorted(), [/on _b .* first time that #word/, /on unit is never/]);
  t.match(compileLvs("// Nothing yet.").warnings, [/no rules/]);
  for (const name of ["wiki", "building", "inherited-constraints", "carried-options"])
    t.same(warningsOf(name), [], name);
});

await t.test("compiling needs no functions, and takes nothing but text", async (t) => {
  const { wire } = compileLvs("#a: x & {x: $odd()}");
  t.throws(() => LvsSchema.decode(wire), { code: "MISSING_FUNCTION" });
  for (const input of [wire, undefined, 3]) t.throws(() => compileLvs(input), { code: "INVALID_ARGUMENT" });
});

await t.test("edited text either compiles to a model that loads, or gives an LvsError", async (t) => {
  const piece = fc.oneof(fc.constantFrom(...'/:&|,{}()"#$_%=\n\\', "<=", "#KEY", ""), fc.string({ unit: "binary" }));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), piece), { minLength: 1, maxLength: 3 });
  const outcomes = new Set();
  const property = fc.property(fc.constantFrom(...texts), edits, ({ input: { schema } }, changes) => {
    for (const [place, cut, added] of changes) {
      const at = place % schema.length;
      schema = schema.slice(0, at) + added + schema.slice(at + cut);
    }
    let wire;
    try {
      wire = LvsSchema.parse(Buffer.from(schema)).wire;
    } catch (error) {
      outcomes.add(error.code);
      return error instanceof LvsError && error.line >= 1 && !/\p{Cc}/u.test(error.message);
    }
    outcomes.add("compiled");
    return Array.isArray(LvsSchema.decode(wire).warnings);
  });
  fc.assert(property, { seed: 8, numRuns: 2000 });
  for (const outcome of ["compiled", "SYNTAX_ERROR", "UNDEFINED_RULE"]) t.ok(outcomes.has(outcome), outcome);
});
