import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { Data, Interest, digestSigner, keySigner } from "@x/packet";
import { ConfigPolicyManager, IdentityCertificate, PolicyVerifier } from "@x/security-v1";
import { memoryFiles } from "@x/validator/config";
import { DAY, MINUTE, T0, TestClock } from "../../../tools/testing/clock.js";
import { flipped, makeParty } from "../../../tools/testing/pki.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { CONTENTS, bytes, clock, hierarchy, names, outcome, party } from "./fixtures.js";

const { root, ksk, dsk } = await hierarchy();
const outsider = await party("/other/ksk-9");
const data = await dsk.data("/example/alice/note");
const files = memoryFiles({ "root.cert": root.certificate.toText() });

const ANCHOR = 'trust-anchor { type file file-name "root.cert" }';
const HIERARCHICAL = "checker { type hierarchical }";
const rule = (body, kind = "data") => `rule {\n id "the rule"\n for ${kind}\n ${body}\n}\n`;
const filter = (name, relation = "is-prefix-of") => `filter { type name name ${name} relation ${relation} }\n`;
const customized = (body) => `checker { type customized key-locator { type name ${body} } }\n`;
const base64 = ({ certificate }) => `type base64 base64-string "${Buffer.from(certificate.wire).toString("base64")}"`;
const fixed = (...parties) =>
  `checker { type fixed-signer ${parties.map((one) => `signer { ${base64(one)} }`).join(" ")} }\n`;
const CERTIFICATES = rule(`filter { type name regex <KEY><>*<ID-CERT><>$ }\n ${HIERARCHICAL}`);

async function verifierFor(text, more = []) {
  const policyManager = await ConfigPolicyManager.parse(text, { files });
  return new PolicyVerifier({ policyManager, certificates: [ksk.certificate, dsk.certificate, ...more], clock });
}
const judge = async (text, packet = data, more = []) => outcome((await verifierFor(text, more)).verify(packet));

t.test("hierarchical: data-signing key, key-signing key, anchor; and no name outside the signer's", async (t) => {
  for (const text of [rule(HIERARCHICAL) + ANCHOR, `validator\n{\n${rule(HIERARCHICAL)}${ANCHOR}\n}`]) {
    const { chain } = await (await verifierFor(text)).verify(data);
    t.same(names(chain), names([dsk.certificate, ksk.certificate, root.certificate]));
    t.equal(await judge(text, flipped(data.wire)), "INVALID_SIGNATURE");
    t.equal(await judge(text, await dsk.data("/example/bob/note")), "POLICY_ERROR");
    t.equal(await judge(text, await outsider.data("/other/x"), [outsider.certificate]), "LOOP_DETECTED");
  }
  t.equal(await judge(rule(HIERARCHICAL)), "CANNOT_RETRIEVE_CERT", "with no anchor");
  t.equal(await judge(""), "POLICY_ERROR", "with no rule");
});

t.test("hierarchical: nobody certifies a key above or beside their own identity", async (t) => {
  const text = rule(HIERARCHICAL) + ANCHOR;
  const bob = await party("/example/bob/ksk-5", ksk);
  t.equal(await judge(text, await bob.data("/example/bob/x"), [bob.certificate]), "POLICY_ERROR");

  // The identity /example/KEY is a prefix of the name of every certificate that /example issues.
  const sly = await party("/example/x/ksk-6", root);
  const fields = { name: "/example/KEY/KEY/ksk-6/ID-CERT/1", contentType: 2, content: sly.certificate.content };
  const certificate = IdentityCertificate.from(await Data.sign(fields, root.signer));
  const forged = await party(
    "/example/bob/ksk-7",
    { signer: keySigner(sly.key, certificate.keyLocator) },
    { prefix: "/example" },
  );
  t.equal(await judge(text, await forged.data("/example/bob/x"), [certificate, forged.certificate]), "POLICY_ERROR");
});

t.test("a rule whose first checker fails and whose second passes accepts the packet", async (t) => {
  const wrongName = customized("name /other relation is-prefix-of");
  const wrongType = "checker { type hierarchical sig-type rsa-sha256 }\n";
  const sameNameOtherKey = fixed(await party(dsk.keyName, ksk));
  for (const first of [wrongName, wrongType, fixed(outsider), sameNameOtherKey]) {
    t.equal(await judge(CERTIFICATES + rule(first + HIERARCHICAL) + ANCHOR), "OK");
    t.not(await judge(CERTIFICATES + rule(first) + ANCHOR), "OK");
  }
  t.equal(await judge(rule(`${HIERARCHICAL}\n${fixed(dsk)}`)), "OK", "though the first leads to no anchor");

  const error = await (
    await verifierFor(rule(wrongName + wrongType + fixed(outsider)))
  )
    .verify(data)
    .catch((error) => error);
  t.equal(error.trail[0].rule, "the rule");
  t.match(error.trail[0].reasons, [
    /^.other is not a prefix of the KeyLocator/,
    /not rsa-sha256/,
    /not a fixed signer/,
  ]);
});

t.test("fixed-signer: any of its signers, within their dates, and for that rule alone", async (t) => {
  const text = rule(filter("/fixed") + fixed(ksk, outsider)) + rule(HIERARCHICAL);
  const verifier = await verifierFor(text, [outsider.certificate]);
  const packet = await outsider.data("/fixed/x");
  t.same(names((await verifier.verify(packet)).chain), names([outsider.certificate]));
  t.equal(await outcome(verifier.verify(await ksk.data("/fixed/x"))), "OK");
  t.equal(await outcome(verifier.verify(await dsk.data("/fixed/x"))), "POLICY_ERROR");
  t.equal(await outcome(verifier.verify(flipped(packet.wire))), "INVALID_SIGNATURE");
  t.equal(await outcome(verifier.verify(packet, { at: T0 + 731 * DAY })), "EXPIRED_CERT");
  t.equal(await outcome(verifier.verify(await outsider.data("/other/x"))), "LOOP_DETECTED");
});

t.test("customized: a name or a regex sees the whole KeyLocator, and a hyper-relation both names", async (t) => {
  const hyper = (relation) => String.raw`hyper-relation {
    k-regex ^([^<KEY>]*)<KEY>(<>*)<dsk-.*><ID-CERT>$
    k-expand \\1\\2
    h-relation ${relation}
    p-regex ^(<>*)$
    p-expand \\1
  }`;
  for (const [body, expected] of [
    ["name /example/alice/KEY/dsk-3/ID-CERT relation equal", "OK"],
    ["name /example/alice relation equal", "POLICY_ERROR"],
    ["regex ^[^<KEY>]*<KEY><dsk-.*><ID-CERT>$", "OK"],
    ["regex ^[^<KEY>]*<KEY><ksk-.*><ID-CERT>$", "POLICY_ERROR"],
    [hyper("is-strict-prefix-of"), "OK"],
    [hyper("equal"), "POLICY_ERROR"],
  ]) {
    t.equal(await judge(CERTIFICATES + rule(customized(body)) + ANCHOR), expected, body);
  }
});

t.test("the first rule whose filters all match decides", async (t) => {
  const both = (second) => rule(filter("/example") + filter(second) + fixed(dsk));
  t.equal(await judge(both("/example/alice")), "OK");
  t.equal(await judge(both("/example/bob")), "POLICY_ERROR");
  t.equal(await judge(rule(fixed(outsider)) + rule(fixed(dsk))), "POLICY_ERROR");
  t.equal(await judge(rule(fixed(dsk), "interest")), "POLICY_ERROR");
});

t.test("a rule sees a command without its last four components, and a replay is refused", async (t) => {
  const verifier = await verifierFor(rule(filter("/do/it", "equal") + fixed(dsk), "interest"));
  const command = await dsk.command("/do/it");
  t.same([await outcome(verifier.verify(command)), await outcome(verifier.verify(command))], ["OK", "POLICY_ERROR"]);
  t.equal(await outcome(verifier.verify(await dsk.command("/do/it/more", T0 + 1))), "POLICY_ERROR");
  t.equal(await outcome(verifier.verify(await Interest.sign({ name: "/do/it" }, dsk.signer, { time: T0 + 2 }))), "OK");
  t.equal(await outcome(verifier.verify(Interest.create({ name: "/do/it" }))), "MALFORMED_SIGNATURE");
});

t.test("a digest passes only where sig-type says sha256, and never certifies a key", async (t) => {
  const digested = await Data.sign({ name: "/x" }, digestSigner());
  const text = rule(`checker { type customized sig-type sha256 }\n${HIERARCHICAL}`) + ANCHOR;
  t.equal(await judge(text, digested), "OK");
  t.equal(await judge(text, flipped(digested.wire)), "INVALID_SIGNATURE");
  t.equal(await judge(rule(HIERARCHICAL) + ANCHOR, digested), "POLICY_ERROR");
  const impostor = await party("/x/ksk-1", { signer: digestSigner() });
  t.equal(await judge(text, await impostor.data("/x/y"), [impostor.certificate]), "INVALID_SIGNATURE");
});

t.test("the draft syntax of 2014 is read", async (t) => {
  const text = `
    rule {
      for data
      name "Only Alice's key-signing key"
      type self-defined
      definition {
        target { type name name "/localhost/app" condition isPrefixOf }
        signer { type name rule "/example/KEY/alice/ksk-2/ID-CERT" condition equal }
        signer { type regex regex ^<nobody> }
      }
    }
    rule {
      for data
      name "All the rest"
      type hierarchical
      ${ANCHOR}
    }`;
  t.equal(await judge(text, await ksk.data("/localhost/app/x")), "OK");
  t.equal(await judge(text, await dsk.data("/localhost/app/x")), "POLICY_ERROR");
  t.equal(await judge(text, await ksk.data("/localhost/other")), "POLICY_ERROR");
  t.equal(await judge(text), "OK");
  t.equal(await judge(text.replace(ANCHOR, "")), "CANNOT_RETRIEVE_CERT");
});

t.test("the packets of ndn-js verify under a configuration", async (t) => {
  const anchors = CONTENTS.map(
    ({ certificate }) => `trust-anchor { ${base64({ certificate: { wire: bytes(certificate) } })} }\n`,
  );
  const text = rule("checker { type hierarchical sig-type rsa-sha256 }") + anchors.join("");
  for (const { signedData, certificate } of CONTENTS) {
    t.same([await judge(text, bytes(signedData)), await judge(text, bytes(certificate))], ["OK", "OK"]);
  }
});

t.test("the same rules verify v2 chains", async (t) => {
  const anchor = await makeParty("/v2");
  const [leaf, beside] = [await makeParty("/v2/leaf", anchor), await makeParty("/v3", anchor)];
  const text = `${rule(HIERARCHICAL)}trust-anchor { ${base64(anchor)} }`;
  t.equal(await judge(text, await leaf.data("/v2/leaf/x"), [leaf.certificate]), "OK");
  t.equal(await judge(text, await leaf.data("/v2/x"), [leaf.certificate]), "POLICY_ERROR");
  t.equal(await judge(text, await beside.data("/v3/x"), [beside.certificate]), "POLICY_ERROR");
});

t.test("an anchor of type any skips verification, with a warning", async (t) => {
  const text = `${rule(HIERARCHICAL)}trust-anchor { type any }`;
  t.equal(await judge(text, flipped(data.wire)), "OK");
  t.match((await ConfigPolicyManager.parse(text)).warnings, [/type any/]);
});

t.test("a folder of anchors is followed, and removing one ends what it vouched for", async (t) => {
  const [folder, moving] = [scratch(t), new TestClock()];
  const [file, anchor] = [path.join(folder, "app.conf"), path.join(folder, "keys/root.cert")];
  mkdirSync(path.dirname(anchor));
  writeFileSync(path.join(folder, "keys/notes.txt"), "not a certificate!");
  writeFileSync(file, `app { trust {\n${rule(HIERARCHICAL)}trust-anchor { type dir dir keys refresh 1m } } }`);
  const policyManager = await ConfigPolicyManager.load(file, { section: "app.trust", clock: moving });
  t.match(policyManager.warnings, [/notes\.txt/]);
  const verifier = new PolicyVerifier({
    policyManager,
    certificates: [ksk.certificate, dsk.certificate],
    clock: moving,
  });
  const after = (delay) => ((moving.time += delay), outcome(verifier.verify(data)));
  writeFileSync(anchor, root.certificate.toText());
  t.same([await after(0), await after(MINUTE)], ["CANNOT_RETRIEVE_CERT", "OK"]);
  rmSync(anchor);
  t.equal(await after(MINUTE), "CANNOT_RETRIEVE_CERT");
  await t.rejects(ConfigPolicyManager.load(path.join(folder, "none")), { code: "FILE_UNREADABLE", message: /none/ });
});

t.test("a file reads however it was saved, in any keyword case", async (t) => {
  const text = `; Für alle\nValidator\n{\n${rule("CHECKER { Type Hierarchical }")}${ANCHOR}\n}\n`;
  for (const [way, content] of Object.entries(savedAs(text))) t.equal(await judge(content), "OK", way);
});

t.test("a mistake is refused with its line", async (t) => {
  const draft = (body) => `rule {\n for data\n name x\n ${body}\n}`;
  for (const [text, line, message] of [
    [rule(""), 1, /a checker/],
    [rule("checker { type fixed-signer }"), 4, /a signer/],
    [rule("checker { type fixed-signer signer { type any } }"), 4, /file, base64 or dir/],
    [rule("checker { type fixed-signer signer { type file file-name gone } }"), 4, /gone/],
    [rule("checker { type fixed-signer signer { type base64 base64-string AAAA } }"), 4, /base64-string/],
    [rule("checker { type hierarchical sig-type sha256 }"), 4, /digest has no signer/],
    [rule("checker { type hierarchical signer { type any } }"), 4, /not "signer"/],
    [rule("checker { type hierarchal }"), 4, /fixed-signer/],
    [`validator { }\n${rule(HIERARCHICAL)}`, 2, /not "rule"/],
    [draft("type self-defined"), 1, /definition/],
    [draft("type hierarchical trust-anchor { type any }"), 4, /file, base64 or dir/],
    [draft("type self-defined definition { target { type name name /a condition near } }"), 4, /"near"/],
  ]) {
    await t.rejects(ConfigPolicyManager.parse(text, { files }), { name: "ConfigError", line, message }, text);
  }
});
