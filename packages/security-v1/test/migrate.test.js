import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { PrivateKey } from "@x/crypto";
import { SafeBag } from "@x/packet";
import { IdentityManager, KeyChainV1, PolicyVerifier, SelfVerifyPolicyManager, migrateV1 } from "@x/security-v1";
import { verifyPacket } from "@x/validator";
import { memoryKeyChain } from "../../../tools/testing/pki.js";
import { VECTORS, scratch, snapshot } from "../../../tools/testing/scratch.js";
import { ALICE_FILE, ALICE_KEY, CONTENTS, EC, OTHER_FILE, OTHER_KEY } from "./fixtures.js";
import { bytes, clock, hex, names, ndnJsStore, outcome, sql } from "./fixtures.js";

const [ALICE_V2, OTHER_V2] = ["/example/alice/KEY/ksk-1797823744", "/example/a%2Bb~c/KEY/ksk-1797823745"];
const plain = (value) => JSON.parse(JSON.stringify(value));
const listing = async ({ pib }) =>
  (await pib.tree()).map(({ identity, isDefault, keys }) => [
    `${identity.name}`,
    isDefault,
    keys.map(({ key, isDefault, certificates }) => [
      `${key.name}`,
      isDefault,
      certificates.map(({ data }) => hex(data)),
    ]),
  ]);

t.test("the store of ndn-js migrates with the same keys and defaults, and is left as it was", async (t) => {
  const [from, keyChain] = [ndnJsStore(t), await memoryKeyChain()];
  const before = snapshot(from);
  const rehearsed = await migrateV1(keyChain, { from, dryRun: true });
  t.same(await listing(keyChain), []);
  const report = await migrateV1(keyChain, { from });
  t.same(plain(rehearsed), plain(report));
  t.same(plain(report), {
    from,
    identities: ["/example/alice", "/example/a%2Bb~c"],
    keys: [
      { from: ALICE_KEY, to: ALICE_V2, status: "migrated" },
      { from: OTHER_KEY, to: OTHER_V2, status: "migrated" },
    ],
    defaults: [
      { level: "key", name: ALICE_V2 },
      { level: "identity", name: "/example/alice" },
      { level: "key", name: OTHER_V2 },
    ],
    reissue: [],
    unlistedFiles: [],
    problems: [],
  });
  const archive = new PolicyVerifier({ policyManager: new SelfVerifyPolicyManager(keyChain.pib), clock });
  for (const [index, name] of [ALICE_V2, OTHER_V2].entries()) {
    const certificate = await (await keyChain.pib.key(name)).defaultCertificate();
    t.equal(hex(certificate.content), CONTENTS[index].publicKey);
    t.ok(await verifyPacket(certificate, certificate));
    t.ok(await verifyPacket(await keyChain.signData({ name: "/x" }, `key:${name}`), bytes(CONTENTS[index].publicKey)));
    await t.resolves(archive.verify(bytes(CONTENTS[index].signedData)), "what it signed under v1 still verifies");
  }
  t.equal(`${(await keyChain.pib.defaultIdentity()).name}`, "/example/alice");
  t.same(snapshot(from), before);
});

t.test("a second run changes nothing, even after the user chose other defaults", async (t) => {
  const [from, keyChain] = [ndnJsStore(t), await memoryKeyChain()];
  await migrateV1(keyChain, { from });
  await keyChain.createKey("/example/a+b~c", { makeDefault: "identity" });
  const before = await listing(keyChain);
  const { identities, keys, defaults, problems } = await migrateV1(keyChain, { from });
  t.same([identities, defaults, problems, keys.map(({ status }) => status)], [[], [], [], ["present", "present"]]);
  t.same(await listing(keyChain), before);
});

t.test("the target's own defaults stay", async (t) => {
  const keyChain = await memoryKeyChain();
  await keyChain.createIdentity("/mine");
  const own = await keyChain.createKey("/example/alice");
  const { defaults } = await migrateV1(keyChain, { from: ndnJsStore(t) });
  t.same(names(defaults), [OTHER_V2]);
  t.equal(`${(await keyChain.pib.defaultIdentity()).name}`, "/mine");
  t.ok((await (await keyChain.pib.identity("/example/alice")).defaultKey()).name.equals(own.name));
});

t.test(
  "all keys and empty identities arrive, revoked keys stay behind, and issued certificates are named",
  async (t) => {
    const [from, keyChain] = [scratch(t), await memoryKeyChain()];
    const manager = await IdentityManager.open({ directory: from, clock });
    const root = await manager.createIdentity("/a", EC);
    await manager.createIdentity("/z", EC);
    const [lost, used] = [
      await manager.generateKey("/z", { params: EC }),
      await manager.generateKey("/z", { params: EC }),
    ];
    const issued = await manager.issueCertificate(used, { identity: "/a" });
    await manager.addCertificate(await manager.issueCertificate(lost, { identity: "/a" }));
    await manager.addCertificate(issued, { makeDefault: "key" });
    await manager.revokeKey(lost);
    await manager.setDefaultIdentity("/z");
    await manager.close();
    await sql(from, "INSERT INTO Identity (identity_name) VALUES ('/empty')");

    const report = plain(await migrateV1(keyChain, { from }));
    t.same(report.identities, ["/z", "/a", "/empty"]);
    t.same(
      report.keys.filter(({ status }) => status === "revoked").map((key) => key.from),
      [`${lost}`],
    );
    t.same(report.reissue, [
      { certificate: `${issued.name}`, issuer: `${root.keyLocator}`, key: "/z/KEY/dsk-1800000001" },
    ]);
    const identity = await keyChain.pib.defaultIdentity();
    t.same(names(await identity.keys()), ["/z/KEY/dsk-1800000001", "/z/KEY/ksk-1800000000"]);
    t.equal(`${(await identity.defaultKey()).name}`, "/z/KEY/dsk-1800000001");
    t.ok(await keyChain.pib.has("identity", "/empty"));
    t.same(report.problems, []);
  },
);

const update = (table, set) => (from) => sql(from, `UPDATE ${table} SET ${set} WHERE rowid = 1`);
const DAMAGE = {
  "a missing key file": [(from) => rmSync(path.join(from, ALICE_FILE)), "KEY_NOT_FOUND"],
  "a truncated key file": [(from) => writeFileSync(path.join(from, ALICE_FILE), "MIIEvQIB"), "MALFORMED_KEY"],
  "an empty key file": [(from) => writeFileSync(path.join(from, ALICE_FILE), ""), "MALFORMED_KEY"],
  "another key's file": [
    (from) => copyFileSync(path.join(from, OTHER_FILE), path.join(from, ALICE_FILE)),
    "KEY_MISMATCH",
  ],
  "a damaged public key": [update("Key", "public_key = x'3003'"), "KEY_MISMATCH"],
  "a public key that is NULL": [update("Key", "public_key = NULL"), "KEY_MISMATCH"],
  "a damaged name": [update("Key", "identity_name = CAST(x'2f1bff' AS TEXT)"), "STORE_CORRUPT"],
  "a lost key row": [(from) => sql(from, "DELETE FROM Key WHERE rowid = 1"), "STORE_CORRUPT"],
};
for (const [title, [damage, code]] of Object.entries(DAMAGE)) {
  t.test(`${title} is reported by name, and the other key still migrates`, async (t) => {
    const [from, keyChain] = [ndnJsStore(t), await memoryKeyChain()];
    await damage(from);
    const { keys, problems } = await migrateV1(keyChain, { from });
    t.same(names(keys.map(({ to }) => to)), [OTHER_V2]);
    t.match(problems[0], { code, name: /ksk-1797823744/, message: /^[^\p{Cc}]*ksk-1797823744[^\p{Cc}]*$/u });
    t.notOk(await keyChain.pib.has("key", ALICE_V2));
    t.notOk(await keyChain.tpm.hasKey(ALICE_V2));
  });
}

for (const [title, damage, name] of [
  ["a damaged certificate", update("Certificate", "certificate_data = x'0600'"), /^.example.alice.KEY.*ID-CERT/],
  ["a damaged identity row", update("Identity", "identity_name = 'example'"), /^example$/],
  ["a lost table of certificates", (from) => sql(from, "DROP TABLE Certificate"), /^Certificate$/],
]) {
  t.test(`${title} is reported, and costs no key`, async (t) => {
    const from = ndnJsStore(t);
    await damage(from);
    const { keys, problems } = await migrateV1(await memoryKeyChain(), { from });
    t.same([keys.length, problems.length], [2, 1]);
    t.match(problems[0], { code: "STORE_CORRUPT", name });
  });
}

t.test("another key of the same name is never replaced, and half a key is completed", async (t) => {
  const [from, keyChain] = [ndnJsStore(t), await memoryKeyChain()];
  const other = await PrivateKey.generate();
  await keyChain.importPrivateKey(ALICE_V2, other);
  await keyChain.tpm.importKey(OTHER_V2, Buffer.from(readFileSync(path.join(from, OTHER_FILE), "utf8"), "base64"));
  const { keys, problems } = await migrateV1(keyChain, { from });
  t.match(problems, [{ name: ALICE_KEY, code: "KEY_EXISTS" }]);
  t.match(keys, [{ status: "migrated" }]);
  t.ok((await keyChain.tpm.publicKey(ALICE_V2)).equals(other.publicKey));
  t.ok(await keyChain.pib.has("key", OTHER_V2));
});

t.test("a key file that no row names is pointed out", async (t) => {
  const from = ndnJsStore(t);
  for (const table of ["Key", "Certificate"]) await sql(from, `DELETE FROM ${table} WHERE rowid = 1`);
  t.same((await migrateV1(await memoryKeyChain(), { from })).unlistedFiles, [path.join(from, ALICE_FILE)]);
});

t.test("a store that is absent, empty or no database is an error", async (t) => {
  const [from, keyChain] = [scratch(t), await memoryKeyChain()];
  await t.rejects(migrateV1(keyChain, { from }), { code: "STORE_NOT_FOUND" });
  t.same(snapshot(from), {});
  for (const content of ["", "not a database ".repeat(100)]) {
    writeFileSync(path.join(from, "ndnsec-public-info.db"), content);
    await t.rejects(migrateV1(keyChain, { from }), { code: "STORE_CORRUPT", message: /info\.db .* not a v1 store/ });
  }
});

t.test("the 3DES SafeBag of ndn-js imports, with its password only", async (t) => {
  const [bag, keyChain] = [
    SafeBag.parse(readFileSync(path.join(VECTORS, "ndn-js/3des.safebag"))),
    await memoryKeyChain(),
  ];
  await t.rejects(keyChain.importSafeBag(bag, "wrong"), { code: "WRONG_PASSWORD" });
  const key = await keyChain.importSafeBag(bag, "pw");
  t.ok(await verifyPacket(await keyChain.signData({ name: "/x" }, key), bag.certificate));
});

t.test("a key that is revoked after its migration is refused under both names, and the next run says so", async (t) => {
  const [from, keyChain] = [ndnJsStore(t), await memoryKeyChain()];
  await migrateV1(keyChain, { from });
  const identityManager = await IdentityManager.open({ directory: from, clock });
  const v1 = new KeyChainV1({ identityManager, policyManager: new SelfVerifyPolicyManager(keyChain.pib), clock });
  t.teardown(() => v1.close());
  const packets = [
    await v1.signData({ name: "/old" }),
    await keyChain.signData({ name: "/new" }, `key:${ALICE_V2}`),
    await keyChain.signData({ name: "/other" }, `key:${OTHER_V2}`),
  ];
  const outcomes = () => Promise.all(packets.map((packet) => outcome(v1.verify(packet))));
  t.same(await outcomes(), ["OK", "OK", "OK"]);
  await identityManager.revokeKey(ALICE_KEY);
  t.same(await outcomes(), ["REVOKED_CERT", "REVOKED_CERT", "OK"]);

  const { keys, problems } = await migrateV1(keyChain, { from });
  t.same(plain(keys), [{ from: OTHER_KEY, to: OTHER_V2, status: "present" }]);
  t.match(problems, [{ name: ALICE_KEY, code: "REVOKED", message: ALICE_V2 }]);
});
