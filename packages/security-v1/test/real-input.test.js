import * as asn1 from "asn1js";
import t from "tap";
import { Data } from "@x/packet";
import {
  ConfigPolicyManager,
  IdentityCertificate,
  IdentityManager,
  KeyChainV1,
  PolicyVerifier,
  migrateV1,
} from "@x/security-v1";
import { memoryFiles, parseValidatorConfig } from "@x/validator/config";
import { DAY, T0 } from "../../../tools/testing/clock.js";
import { memoryKeyChain } from "../../../tools/testing/pki.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { EC, clock, outcome, party } from "./fixtures.js";

const [root, other] = [await party("/example/ksk-1"), await party("/other/ksk-1")];
const files = memoryFiles({
  root: root.certificate.toText(),
  both: root.certificate.toText() + other.certificate.toText(),
  anchor: "# the root\ntrust-anchor { type file file-name root }",
});
const RULE = "rule { id r for data checker { type hierarchical } }\n";
async function verdicts(text) {
  const verifier = new PolicyVerifier({ policyManager: await ConfigPolicyManager.parse(text, { files }), clock });
  return Promise.all(
    [root.data("/example/1"), other.data("/other/1")].map(async (data) => outcome(verifier.verify(await data))),
  );
}

/** The root's certificate, with these texts for its times. */
function withTimes(...times) {
  const { name, content, contentType } = root.certificate;
  const time = (text) => new asn1.Primitive({ idBlock: { tagClass: 1, tagNumber: 24 }, valueHex: Buffer.from(text) });
  const [, ...rest] = asn1.fromBER(content).result.valueBlock.value;
  const der = new asn1.Sequence({ value: [new asn1.Sequence({ value: times.map(time) }), ...rest] }).toBER();
  return Data.sign({ name, contentType, content: new Uint8Array(der) }, root.signer).then(IdentityCertificate.from);
}

t.test("times with a fraction of a second, as ndn-cpp writes them, are read as ndn-js reads them", async (t) => {
  const certificate = await withTimes("20200101000000.123456Z", "20400101000000.5Z");
  t.same(certificate.validity, { notBefore: Date.UTC(2020, 0, 1), notAfter: Date.UTC(2040, 0, 1) });
  for (const bad of ["20200101000000.Z", "20200101000000.1", "20201301000000.1Z"]) {
    await t.rejects(withTimes(bad, "20400101000000Z"), { code: "MALFORMED_CERT" }, bad);
  }
  const from = scratch(t);
  const manager = await IdentityManager.open({ directory: from, clock });
  await manager.importKey(root.keyName, root.key);
  await manager.addCertificate(certificate);
  await manager.close();
  const report = await migrateV1(await memoryKeyChain(), { from });
  t.same([report.problems, report.keys.map(({ status }) => status)], [[], ["migrated"]]);
});

t.test("# starts a comment in a v1 policy, but not in a value, an include or a v2 file", async (t) => {
  const text = String.raw`# who may sign: "it's {odd} C:\keys
# include the root too
validator # the wrapper
{
  #trust-anchor { type any }
  rule
  {
    id #1
    for data # not commands }
    checker { type hierarchical } #last
  }
  #include "anchor"
}
`;
  for (const [way, file] of Object.entries(savedAs(text)))
    t.same(await verdicts(file), ["OK", "CANNOT_RETRIEVE_CERT"], way);
  await t.rejects(verdicts("#include anchor"), { message: /expected #include "file"/ });
  await t.rejects(parseValidatorConfig(text), { line: 1, message: /a comment starts with ;/ });
});

t.test("a file of several anchors gives all, and what means nothing gives a warning", async (t) => {
  t.same(await verdicts(`${RULE}trust-anchor { type file file-name both }`), ["OK", "OK"]);
  t.match((await ConfigPolicyManager.parse("trust-anchor { type any file-name x }")).warnings, [
    /passed over/,
    /type any/,
  ]);
  t.match((await ConfigPolicyManager.parse("# nothing\n")).warnings, [/no rule and no trust-anchor/]);
});

t.test("a misspelt or misplaced option is refused with the one that is meant", async (t) => {
  const identityManager = IdentityManager.inMemory({ clock });
  const { keyName } = await identityManager.createIdentity("/a", EC);
  const policyManager = await ConfigPolicyManager.parse(RULE);
  for (const [meant, slip] of Object.entries({
    isRevoked: () => new PolicyVerifier({ policyManager, isrevoked: () => true }),
    "replay.requireSeqNum": () => new PolicyVerifier({ policyManager, requireSeqNum: true }),
    issuerIds: () => new PolicyVerifier({ policyManager, face: { express() {} }, network: { issuerIDs: ["a"] } }),
    policyManager: () => new KeyChainV1({ identityManager, policy: policyManager }),
    section: () => ConfigPolicyManager.parse(RULE, { secton: "a" }),
    readOnly: () => IdentityManager.open({ directory: scratch(t), readonly: true }),
    dryRun: async () => migrateV1(await memoryKeyChain(), { from: scratch(t), dryrun: true }),
    "params.bits": () => identityManager.generateKey("/a", { bits: 4096 }),
    makeDefault: () => identityManager.addCertificate(root.certificate, { makedefault: "key" }),
    "validity.notAfter": () => identityManager.issueCertificate(keyName, {}, { notAfter: T0 + DAY }),
    notAfter: () => identityManager.selfSign(keyName, { validity: { notafter: T0 + DAY } }),
    critical: () => identityManager.selfSign(keyName, { extensions: [{ oid: "1.2", isCritical: true, value: "" }] }),
  })) {
    await t.rejects(async () => slip(), { code: "INVALID_ARGUMENT", message: `did you mean ${meant}?` }, meant);
  }
  t.doesNotThrow(() => new KeyChainV1({ identityManager, logger: console }));
});

t.test("times may be Dates", async (t) => {
  const { certificate } = await party("/a/ksk-1", root, { validity: { notBefore: new Date(T0 + DAY) } });
  t.same(
    [T0, T0 + DAY, T0 + 700 * DAY, T0 + 800 * DAY].map((time) => certificate.isValidAt(new Date(time))),
    [false, true, true, false],
  );
});
