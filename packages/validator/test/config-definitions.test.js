import { Data, Name, digestSigner } from "@x/packet";
import { Validator } from "@x/validator";
import { compileRules } from "@x/validator/config";
import t from "tap";
import { TestClock } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";

const [ann, bob] = [
  await makeParty("/site/ann"),
  await makeParty("/site/bob", undefined, { params: { type: "ed25519" } }),
];
const packets = {
  own: await ann.data("/site/ann/1"),
  other: await ann.data("/site/bob/1"),
  edwards: await bob.data("/site/bob/1"),
  digest: await Data.sign({ name: "/site/ann/1" }, digestSigner()),
};
const HIERARCHICAL = { type: "hierarchical" };
const locator = (keyLocator) => ({ type: "customized", keyLocator });
const rule = (fields) => ({ id: "mine", for: "data", checkers: [HIERARCHICAL], ...fields });

async function validatorOf(rules, options) {
  const policy = await compileRules(rules, options);
  return new Validator({ policy, anchors: [ann.certificate, bob.certificate], clock: new TestClock() });
}
async function passing(...rules) {
  const validator = await validatorOf(rules);
  const outcomes = await Promise.allSettled(Object.values(packets).map((packet) => validator.validate(packet)));
  return Object.keys(packets)
    .filter((_, index) => outcomes[index].status === "fulfilled")
    .join(" ");
}

await t.test("each kind of checker admits what it does in a file, and by default only ECDSA", async (t) => {
  const hyperRelation = {
    kRegex: "^(<>*)<KEY><>$",
    kExpand: "\\1",
    hRelation: "equal",
    pRegex: "^(<>*)<>$",
    pExpand: "\\1",
  };
  for (const [checker, expected] of [
    [HIERARCHICAL, "own"],
    [{ ...HIERARCHICAL, sigType: "ed25519" }, "edwards"],
    [{ type: "customized", sigType: "sha256" }, "digest"],
    [locator({ name: Name.from("/site/ann"), relation: "equal" }), "own other"],
    [locator({ name: "/site/ann", relation: "is-strict-prefix-of" }), ""],
    [locator({ regex: "^<site><an+><KEY>" }), "own other"],
    [locator({ hyperRelation }), "own"],
    [locator(() => true), "own other"],
    [locator(({ name, signerIdentity }) => !signerIdentity.isPrefixOf(name)), "other"],
  ]) {
    t.equal(await passing(rule({ checkers: [checker] })), expected);
  }
});

await t.test("any one filter or checker suffices, and the first rule that applies decides", async (t) => {
  const checkers = [locator({ regex: "<nobody>" }), locator({ regex: "<ann>" })];
  for (const filter of [
    { name: "/site/bob", relation: "is-prefix-of" },
    { regex: "<bob>" },
    (name) => name.at(1).equals("bob"),
  ]) {
    const first = rule({ filters: [{ regex: "<never>" }, filter], checkers });
    t.equal(await passing(first), "other");
    t.equal(
      await passing(first, rule({ checkers: [{ ...HIERARCHICAL, sigType: "ed25519" }, HIERARCHICAL] })),
      "own other",
    );
  }
  t.equal(await passing(), "");
});

await t.test("a function that throws, or answers anything but true or false, refuses the packet", async (t) => {
  for (const answer of [
    async () => true,
    () => "yes",
    () => undefined,
    () => Promise.reject(new Error("late")),
    () => JSON.parse("{"),
  ]) {
    t.equal(await passing(rule({ filters: [answer] }), rule()), "", "and does not leave it to a later rule");
    t.equal(await passing(rule({ checkers: [locator(answer)] })), "");
  }
});

await t.test("commands get the replay checks unless these are turned off", async (t) => {
  const [rules, command] = [[rule({ for: "interest" })], await ann.command("/site/ann/go")];
  const [strict, lax] = [await validatorOf(rules), await validatorOf(rules, { replay: false })];
  for (const validator of [strict, lax, lax]) await t.resolves(validator.validate(command));
  await t.rejects(strict.validate(command), { message: /replay/ });
  await t.rejects(compileRules(rules, { requireSeqNum: true }), { message: /did you mean replay.requireSeqNum/ });
});

await t.test("a mistake is refused with its place", async (t) => {
  for (const [fields, message] of [
    [{ filter: [{ regex: "<a>" }] }, /^rules\[0\]: expected .*filters.*, not "filter"/],
    [{ for: "date" }, /expected data or interest/],
    [{ checkers: [] }, /expected a checker/],
    [{ filters: { regex: "<a>" } }, /^rules\[0\].filters: expected an array/],
    [{ filters: [undefined] }, /^rules\[0\].filters\[0\]: expected an object/],
    [{ filters: [{ regex: /a/ }] }, /expected a string/],
    [{ filters: [{ regex: "<a" }] }, /^rules\[0\].filters\[0\]: regex: /],
    [{ filters: [{ name: 5, relation: "equal" }] }, /expected a Name/],
    [{ checkers: [HIERARCHICAL, { type: "customized" }] }, /^rules\[0\].checkers\[1\]: expected key-locator/],
    [{ checkers: [{ ...HIERARCHICAL, sigtype: "rsa-sha256" }] }, /not "sigtype"/],
    [{ checkers: [{ ...HIERARCHICAL, keyLocator: () => true }] }, /expected type customized/],
  ]) {
    await t.rejects(compileRules([rule(fields)]), { name: "ConfigError", code: "INVALID_CONFIG", message });
  }
});
