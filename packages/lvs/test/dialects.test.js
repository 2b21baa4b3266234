import { isDeepStrictEqual } from "node:util";
import { fromHex, startsWithBytes } from "@x/base";
import { LvsSchema, compileLvs, lvsPolicy } from "@x/lvs";
import { Validator, offlineFetcher } from "@x/validator";
import t from "tap";
import { XSEC_BY_DEFAULT } from "../../../tools/adapters/differences.js";
import { T0, TestClock } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { readVectors } from "../../../tools/testing/scratch.js";

const quiet = { onWarning() {} };
const BOSS = `
  #root: "KEY"/_/_/_
  #user: role/"KEY"/_/_/_ <= #root
  #boss: role/"KEY"/_/_/_ & {role: "boss"} <= #root
  #post: "post"/role <= #boss`;

await t.test("a signer's constraint holds on a pattern that the signed name has bound", async (t) => {
  const root = await makeParty("/");
  const [guest, boss] = [await makeParty("/guest", root), await makeParty("/boss", root)];
  const fetcher = offlineFetcher([guest.certificate, boss.certificate]);
  const under = (policy) => new Validator({ policy, anchors: [root.certificate], fetcher, clock: new TestClock() });
  const post = await guest.data("/post/guest");
  for (const schema of [BOSS, compileLvs(BOSS).wire]) {
    const validator = under(lvsPolicy(schema, quiet));
    await t.resolves(validator.validate(await boss.data("/post/boss")));
    await t.rejects(validator.validate(post), { code: "POLICY_ERROR", message: '#boss /<role=guest: "boss">/KEY' });
    await t.resolves(under(lvsPolicy(schema, { ...quiet, dialect: "python-ndn" })).validate(post));
  }
  t.throws(() => LvsSchema.parse(BOSS).chooseSigner("/post/guest", [guest.certificate], { at: T0 }), {
    code: "NO_SIGNER",
  });
});

await t.test("so does a constraint by function, by another pattern or from a rule that is referred to", async (t) => {
  for (const signer of [
    '#k: "k"/x/y & {y: $eq("a")}',
    '#k: "k"/x/y & {y: x}',
    '#k: "k"/x/#y  #y: y & {y: "a" | "c"}',
  ]) {
    const schema = LvsSchema.parse(`#d: "d"/y <= #k  ${signer}`);
    t.same([schema.check("/d/a", "/k/a/a"), schema.check("/d/b", "/k/a/b")], [true, false], signer);
  }
});

await t.test("the default departs from python-ndn on just the vectors that the conformance table lists", async (t) => {
  const functions = {
    starts_with: ({ value }, args) => args.some((arg) => !!arg && startsWithBytes(value, arg.value)),
  };
  const answer = ({ schema, model, pairs }) => {
    try {
      const loaded =
        schema === undefined ? LvsSchema.decode(fromHex(model), { functions }) : LvsSchema.parse(schema, { functions });
      return pairs.map((pair) => loaded.check(...pair));
    } catch {
      return undefined;
    }
  };
  const differing = readVectors("lvs.check").filter(
    ({ input, expect }) => !isDeepStrictEqual(answer(input), expect.output?.allowed),
  );
  t.same(differing.map(({ id }) => id).sort(), XSEC_BY_DEFAULT.flatMap(({ cases }) => cases["lvs.check"]).sort());
});

await t.test("a constraint that no library checks is warned of for each expansion that lacks it", async (t) => {
  const who = '#who: "user"/role\n#who: "device"/id\n#who: "robot"/id\n';
  t.match(LvsSchema.parse(`${who}#boss: #who/"KEY" & {role: "boss"}\n#doc: "doc" <= #boss`).warnings, {
    length: 2,
    0: /^line 4, .* on role is never checked for #boss.*\(in \/device\/<id>\/KEY\)$/,
    1: /\(in \/robot\/<id>\/KEY\)$/,
  });
  const inherited = '#role: role\n#user: #role/"KEY"\n#doc: "doc" & {role: "boss"} <= #user\n#note: #doc/role <= #user';
  t.match(LvsSchema.parse(inherited).warnings, { length: 1, 0: /never checked for #doc/ });
});

await t.test("a list of warnings that is cut short says so", async (t) => {
  const rules = Array.from({ length: 150 }, (_, n) => `#a${n}: "a${n}" & {role: "boss"} <= #k`);
  t.match(LvsSchema.parse(`#k: role ${rules.join("\n")}`).warnings, { length: 101, 100: /more warnings/ });
});

await t.test("lvsPolicy shows the warnings, on the console unless it is told where", async (t) => {
  const logged = t.capture(console, "warn");
  const seen = [];
  const { warnings } = lvsPolicy(BOSS, { onWarning: (warning) => seen.push(warning) });
  t.match(warnings, [/enforced here, but not checked by python-ndn or ndnd/]);
  t.same([seen, logged.args()], [warnings, []]);
  lvsPolicy(LvsSchema.parse(BOSS));
  t.same(logged.args(), [[`Light VerSec schema: ${warnings[0]}`]]);
});

await t.test("a root may sign itself, but only an anchor ends a chain", async (t) => {
  const text = '#KEY: "KEY"/_/_/_\n#root: "shop"/#KEY <= #root\n#page: "shop"/"page"/_ <= #root';
  const [root, impostor] = [await makeParty("/shop"), await makeParty("/shop", undefined, { keyId: "other" })];
  const { wire, warnings } = compileLvs(text);
  t.same(warnings, ["a rule signs itself, so python-ndn will not load this model"]);
  for (const schema of [text, wire]) {
    const fetcher = offlineFetcher([impostor.certificate]);
    const validator = new Validator({
      policy: lvsPolicy(schema),
      anchors: [root.certificate],
      fetcher,
      clock: new TestClock(),
    });
    await t.resolves(validator.validate(await root.data("/shop/page/1")));
    await t.rejects(validator.validate(await impostor.data("/shop/page/1")), { code: "LOOP_DETECTED" });
    t.equal(
      LvsSchema.parse(schema).chooseSigner("/shop/page/1", [root.certificate], { at: new Date(T0) }),
      root.certificate,
    );
    t.throws(() => LvsSchema.parse(schema, { dialect: "python-ndn" }), { code: "SIGNING_LOOP" });
  }
  t.ok(
    LvsSchema.parse('#site: "a" #site: "b" #root: #site/_ <= #root').check("/a/1", "/a/1"),
    "with several expansions",
  );
  t.throws(() => LvsSchema.parse('#a: "a" <= #a | #b  #b: "b" <= #a'), { code: "SIGNING_LOOP" });
});

await t.test("a misspelt option is refused, and an unrelated one is harmless", async (t) => {
  const invalid = (message) => ({ name: "LvsError", code: "INVALID_ARGUMENT", message });
  t.throws(() => LvsSchema.parse(BOSS, { function: {} }), invalid("did you mean functions"));
  t.throws(() => LvsSchema.parse(BOSS, { dialect: "python" }), invalid('"xsec" or "python-ndn"'));
  t.throws(() => lvsPolicy(BOSS, { onwarning() {} }), invalid("did you mean onWarning"));
  t.throws(() => lvsPolicy(LvsSchema.parse(BOSS), { dialect: "xsec" }), invalid("loaded already"));
  t.doesNotThrow(() => lvsPolicy(BOSS, { ...quiet, logger: console }));
});
