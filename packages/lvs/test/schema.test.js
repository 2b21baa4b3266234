import { LvsSchema } from "@x/lvs";
import { Name } from "@x/packet";
import t from "tap";
import { DAY, T0 } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { readVectors } from "../../../tools/testing/scratch.js";

const wiki = LvsSchema.parse(readVectors("lvs.check").find(({ id }) => id === "wiki, from text").input.schema);

await t.test("a match gives its rules, its bindings and the signers that it wants", async (t) => {
  const [match, ...others] = wiki.match("/example/wiki/page/ann/plans/v=1");
  t.same(others, []);
  t.same(match.rules, ["#page"]);
  t.same([...match.bindings].map(String), ["user,ann", "title,plans"]);
  t.same(match.signers.toSorted(), [
    "#editor /example/wiki/editor/<editor>/KEY/<_>/<_>/<_>",
    "#user /example/wiki/user/ann/KEY/<_>/<_>/<_>",
  ]);
  t.same(wiki.match("/example/wiki/page"), [], "a name that is only the start of a rule");
  t.same(wiki.match("/"), []);
  t.notOk(wiki.check("/", "/"));

  const constrained = LvsSchema.parse('#_: "d"/x <= #A  #A: y/_p & {y: x | "a", _p: $eq_type("params-sha256=")}');
  t.match(constrained.match("/d/b"), [{ rules: ["#_"], signers: ['#A /<y: "b"|"a">/<_: $eq_type("2=")>'] }]);
});

await t.test(
  "a function gets the component and its arguments, undefined for a pattern with no value yet",
  async (t) => {
    const calls = [];
    const spy = (component, args) => calls.push([component, ...args].map(String)) > 0;
    for (const functions of [{ $spy: spy }, { spy }]) {
      t.equal(LvsSchema.parse('#a: x/y/z & {y: $spy("v=1", x, z)}', { functions }).match("/1/2/3").length, 1);
      t.same(calls.splice(0), [["2", "v=1", "1", "undefined"]]);
    }
    t.same(LvsSchema.parse("#a: x & {x: $eq()}", { functions: { $eq: () => false } }).match("/a"), [], "overrides");
    t.same(LvsSchema.parse("#a: x/y & {x: $eq_type(y)}").match("/a/b"), [], "no value has no type");
  },
);

await t.test("a function that is missing or unusable is refused at load", async (t) => {
  t.throws(() => LvsSchema.parse("#a: x & {x: $constructor() | $two()}"), {
    code: "MISSING_FUNCTION",
    message: "$constructor, $two",
  });
  t.throws(() => LvsSchema.parse("#a: x & {x: $f()}", { functions: { f: true } }), { code: "INVALID_ARGUMENT" });
  t.throws(() => LvsSchema.parse('#a: x & {x: $f("2=a")}', { functions: { f: () => true } }), {
    code: "INVALID_ARGUMENT",
  });
});

await t.test("a function that throws, or gives anything but a boolean, allows nothing", async (t) => {
  const fail = () => JSON.parse("{");
  for (const f of [fail, async () => false, async () => fail(), () => 1, () => undefined]) {
    const schema = LvsSchema.parse('#a: x & {x: $f()} <= #k  #k: "k"', { functions: { f } });
    t.throws(() => schema.check("/a", "/k"), { code: "FUNCTION_FAILED", message: "$f" });
  }
});

await t.test("the work for one name is bounded, whatever the schema and the name", async (t) => {
  let calls = 0;
  const functions = { count: () => ++calls > 0, never: () => ++calls < 0 };
  const forks = `#b: _ & {_: $count()}  #b: _ & {_: $count()}  #many: ${"/#b".repeat(9)}`;
  t.equal(LvsSchema.parse(forks, { functions }).match("/x".repeat(9)).length, 512);
  t.ok(calls <= 1022, "each edge is tried once at most");

  calls = 0;
  const nevers = Array(10).fill("$never()").join("|");
  const square = LvsSchema.parse(`${forks}  #k: _/#many & {_: ${nevers}}  #d: "d"/#many <= #k`, { functions });
  t.throws(() => square.check(`/d${"/x".repeat(9)}`, "/x".repeat(10)), { code: "LIMIT_EXCEEDED" });
  t.ok(calls < 1_000_000);
  t.notOk(wiki.check("/x".repeat(20_000), Name.from([new Uint8Array(60_000)])));
});

await t.test("choosing a signer", async (t) => {
  const root = await makeParty("/example/wiki");
  const editor = await makeParty("/example/wiki/editor/eve", root);
  const user = async (name, issuer, options) =>
    (await makeParty(`/example/wiki/user/${name}`, issuer, options)).certificate;
  const [ann, bob] = [await user("ann", editor), await user("bob", editor)];
  const unfit = [
    bob,
    root.certificate,
    await user("ann", editor, { validity: { notBefore: T0 - 2 * DAY, notAfter: T0 - DAY } }),
    await user("ann", editor, { validity: { notBefore: T0 + DAY } }),
    await user("ann"),
    await user("ann", root),
  ];
  const page = "/example/wiki/page/ann/plans/v=1";
  const choose = (name, certificates, at = T0) => wiki.chooseSigner(name, certificates, { at });

  await t.test("takes the first that is allowed, in date and properly issued", async (t) => {
    t.equal(choose(page, new Set([...unfit, ann, editor.certificate])), ann);
    t.equal(choose(page, [...unfit, editor.certificate, ann]), editor.certificate);
    t.equal(choose(page, unfit, new Date(T0 - DAY)), unfit[2], "up to its last moment");
    t.equal(choose(editor.certificate.name, unfit), root.certificate, "a root is self-signed");
  });

  await t.test("says what kind is missing, and why those that came near will not do", async (t) => {
    for (const message of [
      `cannot sign ${page}: #page needs a valid certificate of the kind #`,
      "#editor /example/wiki/editor/<editor>/KEY/<_>/<_>/<_>",
      "#user /example/wiki/user/ann/KEY/<_>/<_>/<_>",
      "expired at 2027-01-14T08:00:00Z",
      "is not valid before 2027-01-16T08:00:00Z",
      "is only self-signed",
      "was issued by /example/wiki/KEY/k, which the schema does not allow",
    ]) {
      t.throws(() => choose(page, unfit), { code: "NO_SIGNER", message });
    }
    t.throws(() => choose(page, [bob]), { code: "NO_SIGNER", message: "and there is none" });
    t.throws(() => choose("/elsewhere", [ann]), { code: "NO_SIGNER", message: "no rule" });
    t.throws(() => choose(root.certificate.name, [ann]), { code: "NO_SIGNER", message: "#root, for which" });
    t.throws(() => choose(page, [ann.name]), { code: "INVALID_ARGUMENT" });
    t.throws(() => choose(page, [ann], NaN), { code: "INVALID_ARGUMENT" });
  });
});
