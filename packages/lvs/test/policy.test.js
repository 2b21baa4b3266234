import { LvsSchema, compileLvs, lvsPolicy } from "@x/lvs";
import { Certificate, Component, Data, Interest, digestSigner, keySigner } from "@x/packet";
import { Validator, offlineFetcher, signedInterestPolicy } from "@x/validator";
import t from "tap";
import { TestClock } from "../../../tools/testing/clock.js";
import { flipped, makeParty } from "../../../tools/testing/pki.js";

const TEXT = `
  #root: /"org"/"KEY"/_/_/_
  #admin: /"org"/"admin"/team/"KEY"/_/_/_ <= #root
  #member: /"org"/"member"/team/user/"KEY"/_/grade/_ <= #admin
  #note: /"org"/"note"/team/user/_ <= #member
  #order: /"org"/"order"/grade/_ <= #member
`;
const root = await makeParty("/org");
const admin = await makeParty("/org/admin/red", root);
const ann = await makeParty("/org/member/red/ann", admin, { issuerId: "junior" });

function validatorFor(parties, policy = lvsPolicy(TEXT)) {
  const fetcher = offlineFetcher(parties.map(({ certificate }) => certificate));
  return new Validator({ policy, anchors: [root.certificate], fetcher, clock: new TestClock() });
}
const refused = (message, code = "POLICY_ERROR") => ({ code, message });

await t.test("a packet whose whole chain follows the schema is valid, from text, binary or a schema", async (t) => {
  const note = await ann.data("/org/note/red/ann/1");
  for (const schema of [TEXT, compileLvs(TEXT).wire, LvsSchema.parse(TEXT)]) {
    const validator = validatorFor([ann, admin], lvsPolicy(schema));
    const { chain } = await validator.validate(note);
    t.same(
      chain.map(({ identity }) => String(identity)),
      ["/org/member/red/ann", "/org/admin/red", "/org"],
    );
    await t.rejects(validator.validate(flipped(note.wire)), { code: "INVALID_SIGNATURE" });
  }
});

await t.test("what the packet's name binds holds in the signer's, and the refusal says what is wanted", async (t) => {
  const error = await validatorFor([])
    .validate(await ann.data("/org/note/red/bob/1"))
    .catch((thrown) => thrown);
  t.match(error, { code: "POLICY_ERROR", trail: [{ rule: "#note" }] }, "refused before any certificate is looked for");
  t.equal(
    error.message,
    "/org/note/red/bob/1: it is signed by /org/member/red/ann/KEY/k, " +
      'but the schema wants #member /org/member/red/bob/KEY/<_>/<grade>/<_> (rule "#note")',
  );
});

await t.test("each certificate of the chain is judged too", async (t) => {
  const stranger = await makeParty("/org/member/blue/sam", admin);
  await t.rejects(
    validatorFor([stranger, admin]).validate(await stranger.data("/org/note/blue/sam/1")),
    refused(/certificate \/org\/member\/blue\/sam.* wants #admin \/org\/admin\/blue\/.*rule "#member"/),
  );
  const impostor = await makeParty("/org", undefined, { keyId: "other" });
  const its = await makeParty("/org/admin/red", impostor);
  await t.rejects(validatorFor([impostor]).validate(its.certificate), refused(/only a trust anchor.*rule "#root"/));
});

await t.test("the certificate that is really used is judged, where the KeyLocator names only the key", async (t) => {
  const order = await ann.data("/org/order/senior/1");
  const validator = validatorFor([ann, admin]);
  const wanted = refused(/signed by \/org\/member\/red\/ann\/KEY\/k\/junior\/.*KEY\/<_>\/senior\/<_>/);
  await t.rejects(validator.validate(order), wanted);
  await validator.validate(await ann.data("/org/order/junior/1"));
  await t.rejects(validator.validate(order), wanted, "also once that certificate is cached");

  const promoted = await makeParty("/org/member/red/ann", admin, { key: ann.key, issuerId: "senior" });
  const { chain } = await validatorFor([ann, promoted, admin]).validate(order);
  t.equal(String(chain[0].issuerId), "senior", "of a key's two certificates, the one that fits");
});

await t.test("a KeyLocator may name the certificate, with or without its version, but may not lie", async (t) => {
  const validator = validatorFor([ann, admin]);
  const signedAs = (name, locator) => Data.sign({ name }, keySigner(ann.key, locator));
  for (const locator of [ann.certificate.name, ann.certificate.name.slice(0, -1)]) {
    await t.resolves(validator.validate(await signedAs("/org/order/junior/1", locator)));
  }
  const lie = await signedAs("/org/order/senior/1", ann.keyName.append("senior", "v=1"));
  await t.rejects(validator.validate(lie), { code: "CANNOT_RETRIEVE_CERT" });
});

await t.test("a packet with no rule, no signature or no proper KeyLocator is refused", async (t) => {
  const validator = validatorFor([ann, admin]);
  const name = "/org/note/red/ann/1";
  await t.rejects(validator.validate(await ann.data("/org/other")), refused("no rule of the schema"));
  await t.rejects(validator.validate(await Data.sign({ name }, digestSigner())), refused(/digest.*wants #member/));
  await t.rejects(validator.validate(Interest.create({ name })), { code: "MALFORMED_SIGNATURE" });
  const unlocated = await Data.sign({ name }, keySigner(ann.key, "/org/member/red/ann"));
  await t.rejects(validator.validate(unlocated), { code: "INVALID_KEY_LOCATOR" });
});

await t.test("a signed Interest is judged by its name without the parameters digest", async (t) => {
  const validator = validatorFor([ann, admin], signedInterestPolicy(lvsPolicy(TEXT)));
  const command = await ann.command("/org/order/junior/1");
  await t.rejects(validator.validate(await ann.command("/org/order/senior/1")), refused("#order"));
  await t.resolves(validator.validate(command));
  await t.rejects(validator.validate(command), { code: "POLICY_ERROR" }, "a replay");
});

await t.test("a function that fails refuses the packet, in its name or in the certificate's", async (t) => {
  const functions = { f: () => JSON.parse("{") };
  const note = await ann.data("/org/note/red/ann/1");
  for (const [from, to] of [
    ["/user/_ <=", "/user/_ & {_: $f()} <="],
    ["/grade/_ <= #admin", "/grade/_ & {grade: $f()} <= #admin"],
  ]) {
    const policy = lvsPolicy(LvsSchema.parse(TEXT.replace(from, to), { functions }));
    await t.rejects(validatorFor([ann, admin], policy).validate(note), refused("the function $f failed"));
  }
});

await t.test(
  "a certificate named with an implicit digest for a version does not pass for a signer's rule",
  async (t) => {
    const policy = lvsPolicy(`${TEXT} #draft: /"org"/"member"/_/_/_/_/_ <= #root`);
    const name = ann.keyName.append("junior", Component.from(`sha256digest=${"00".repeat(32)}`));
    const { content, contentType, freshnessPeriod, validity } = ann.certificate;
    const fields = { name, content, contentType, freshnessPeriod, validity };
    const certificate = Certificate.from(await Data.sign(fields, root.signer));
    const validator = validatorFor([{ certificate }], policy);
    await t.resolves(validator.validate(certificate), "the root may sign that name, as a draft");
    for (const locator of [ann.keyName, name]) {
      const note = await Data.sign({ name: "/org/note/red/ann/1" }, keySigner(ann.key, locator));
      await t.rejects(validator.validate(note), refused(/the schema wants #member/));
    }
  },
);
