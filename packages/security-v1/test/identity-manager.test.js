import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inspect } from "node:util";
import t from "tap";
import { PrivateKey } from "@x/crypto";
import { Data, Name } from "@x/packet";
import { IdentityManager, KeyChainV1 } from "@x/security-v1";
import { verifyPacket } from "@x/validator";
import { DAY, TestClock } from "../../../tools/testing/clock.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { scratch, snapshot } from "../../../tools/testing/scratch.js";
import { ALICE_FILE, ALICE_KEY, CONTENTS, EC, OTHER_FILE, OTHER_KEY } from "./fixtures.js";
import { bytes, clock, hex, names, ndnJsStore, outcome, party, sql } from "./fixtures.js";

async function open(t, options) {
  const manager = await IdentityManager.open({ clock, ...options });
  t.teardown(() => manager.close());
  return manager;
}

const KINDS = {
  "in memory": (t, options) => IdentityManager.inMemory({ clock, ...options }),
  "on disk": (t, options) => open(t, { directory: scratch(t), ...options }),
};

for (const [kind, create] of Object.entries(KINDS)) {
  t.test(`${kind}: an identity gets one RSA key-signing key and a self-signed certificate`, async (t) => {
    const manager = await create(t);
    await t.rejects(manager.defaultIdentity(), { code: "NO_DEFAULT" });
    await t.rejects(manager.signer(), { code: "NO_DEFAULT" });
    const [first, again] = await Promise.all([manager.createIdentity("/a"), manager.createIdentity("/a")]);
    t.equal(hex(again.wire), hex(first.wire));
    t.same(names(await manager.keys("/a")), ["/a/ksk-1800000000"]);
    t.same(first.publicKey.algorithm, { type: "rsa", bits: 2048 });
    t.ok(await verifyPacket(first, await manager.publicKey(first.keyName)));
    await manager.createIdentity("/b", EC);
    t.equal(`${await manager.defaultIdentity()}`, "/a");
    t.ok((await manager.defaultCertificate()).name.equals(first.name));
    await manager.setDefaultIdentity("/b");
    t.equal(`${await manager.defaultKey()}`, "/b/ksk-1800000000");
    await t.rejects(manager.setDefaultIdentity("/c"), { code: "NOT_FOUND" });
    await t.rejects(manager.createIdentity("/c/KEY/d"), { code: "INVALID_ARGUMENT" });
    await t.rejects(manager.createIdentity("/c", { type: "ed25519" }), { code: "INVALID_ARGUMENT" });
    t.same(names(await manager.identities()), ["/a", "/b"]);
  });

  t.test(`${kind}: keys get distinct names, and become the default only on request`, async (t) => {
    const manager = await create(t);
    const { keyName } = await manager.createIdentity("/a", EC);
    const made = [await manager.generateKey("/a", { params: EC }), await manager.generateKey("/a", { params: EC })];
    t.same(names(made), ["/a/dsk-1800000000", "/a/dsk-1800000001"]);
    t.ok(keyName.equals(await manager.defaultKey("/a")));
    const ksk = await manager.generateKey("/a", { usage: "ksk", params: EC, makeDefault: true });
    t.same(names([ksk, await manager.defaultKey("/a")]), ["/a/ksk-1800000001", "/a/ksk-1800000001"]);
    await t.rejects(manager.signer(), { code: "NO_DEFAULT" });
    await manager.setDefaultKey(keyName);
    t.ok((await manager.signer()).certificate.keyName.equals(keyName));
    await t.rejects(manager.generateKey("/a", { params: { type: "rsa", bits: 512 } }), { code: "INVALID_ARGUMENT" });
    await t.rejects(manager.generateKey("/a", { usage: "other" }), { code: "INVALID_ARGUMENT" });
    await t.rejects(manager.importKey(keyName, await PrivateKey.generate()), { code: "KEY_MISMATCH" });
  });

  t.test(`${kind}: a request is certified elsewhere, installed, and signs`, async (t) => {
    const [authority, manager] = [await create(t), await create(t)];
    const anchor = await authority.createIdentity("/a", EC);
    const own = await manager.createIdentity("/a/b", EC);
    const issued = await authority.issueCertificate(await manager.signingRequest(own.keyName));
    t.ok(await verifyPacket(issued, anchor.publicKey));
    await manager.addCertificate(issued);
    t.ok((await manager.defaultCertificate()).isSelfSigned, "the default stays");
    await manager.setDefaultCertificate(issued.name);
    await manager.addCertificate(issued);
    t.equal((await manager.certificates(own.keyName)).length, 2, "one of the same name is replaced");
    const data = await Data.sign({ name: "/a/b/c" }, await manager.signer({ identity: "/a/b" }));
    t.equal(`${data.signatureInfo.keyLocator}`, "/a/KEY/b/ksk-1800000000/ID-CERT");
    await t.rejects(manager.addCertificate((await party(own.keyName)).certificate), { code: "KEY_MISMATCH" });
    await manager.addCertificate(anchor);
    await t.rejects(manager.signer({ certificate: anchor.name }), { code: "KEY_NOT_FOUND" });
    for (const choice of ["/a", Name.from("/a"), anchor, { key: "/a" }, { identity: "/a", certificate: own.name }]) {
      await t.rejects(manager.signer(choice), { code: "INVALID_ARGUMENT" });
    }
  });

  t.test(`${kind}: a certificate out of its dates is given only when any will do`, async (t) => {
    const moving = new TestClock();
    const manager = await create(t, { clock: moving });
    const { name } = await manager.createIdentity("/a", EC);
    t.ok((await manager.certificate(name)).name.equals(name));
    moving.time += 731 * DAY;
    await t.rejects(manager.certificate(name), { code: "EXPIRED_CERT" });
    t.ok((await manager.certificate(name, { any: true })).name.equals(name));
    await t.rejects(manager.certificate(name.append("x"), { any: true }), { code: "NOT_FOUND" });
  });

  t.test(`${kind}: any identity but the default can be deleted, and its signers then stop`, async (t) => {
    const manager = await create(t);
    await manager.createIdentity("/a", EC);
    const { keyName } = await manager.createIdentity("/b", EC);
    const signer = await manager.signer({ identity: "/b" });
    await t.rejects(manager.deleteIdentity("/a"), { code: "IS_DEFAULT" });
    await manager.deleteIdentity("/b");
    await manager.deleteIdentity("/absent");
    t.same([names(await manager.identities()), await manager.certificates(keyName)], [["/a"], []]);
    await t.rejects(signer.sign(new Uint8Array(1)), { code: "NOT_FOUND" });
  });

  t.test(`${kind}: a revoked key is unusable for good`, async (t) => {
    const identityManager = await create(t);
    const keyChain = new KeyChainV1({ identityManager, clock });
    await identityManager.createIdentity("/default", EC);
    const { key, certificate, keyName } = await party("/a/ksk-1");
    await identityManager.importKey(keyName, key, { makeDefault: true });
    await identityManager.addCertificate(certificate);
    await t.rejects(identityManager.importKey(keyName, key), { code: "KEY_EXISTS" });
    const signer = await identityManager.signer({ identity: "/a" });
    const data = await Data.sign({ name: "/a/x" }, signer);
    t.equal(await outcome(keyChain.verify(data)), "OK");

    await t.rejects(identityManager.revokeKey("/a/ksk-2"), { code: "NOT_FOUND" });
    await identityManager.revokeKey(keyName);
    t.equal(await outcome(keyChain.verify(data)), "REVOKED_CERT");
    for (const use of [
      () => signer.sign(new Uint8Array(1)),
      () => identityManager.signer({ certificate: certificate.name }),
      () => identityManager.selfSign(keyName),
      () => identityManager.issueCertificate(certificate),
      () => identityManager.setDefaultKey(keyName),
      () => identityManager.certificate(certificate.name),
      () => identityManager.deleteIdentity("/a").then(() => identityManager.addCertificate(certificate)),
      () => identityManager.importKey(keyName, key),
    ]) {
      t.equal(await outcome(use()), "REVOKED", `${use}`);
    }
    t.notOk(await identityManager.isRevoked(await identityManager.createIdentity("/a", EC)));
  });

  t.test(`${kind}: revoking a certificate leaves its key usable`, async (t) => {
    const identityManager = await create(t);
    const keyChain = new KeyChainV1({ identityManager, clock });
    const old = await identityManager.createIdentity("/a", EC);
    const data = await keyChain.signData({ name: "/a/x" });
    await identityManager.revokeCertificate(old.name);
    t.same([await identityManager.isRevoked(old.name), await identityManager.isRevoked(old.keyName)], [true, false]);
    t.equal(await outcome(keyChain.verify(data)), "REVOKED_CERT");
    t.equal(await outcome(keyChain.signData({ name: "/a/y" })), "NO_DEFAULT");
    t.equal(await outcome(identityManager.setDefaultCertificate(old.name)), "REVOKED");
    await identityManager.addCertificate(await identityManager.selfSign(old.keyName, { version: 1 }));
    t.equal(await outcome(keyChain.verify(await keyChain.signData({ name: "/a/y" }))), "OK");
  });

  t.test(`${kind}: it shows no secret, and fails clearly once closed`, async (t) => {
    const manager = await create(t);
    await manager.createIdentity("/a", EC);
    t.equal(inspect(manager, { depth: 9 }), "IdentityManager {}");
    await manager[Symbol.asyncDispose]();
    t.match(await outcome(manager.identities()), /_CLOSED$/);
  });
}

t.test("the store of ndn-js opens, verifies its packets, and signs them again byte for byte", async (t) => {
  const directory = ndnJsStore(t);
  const before = snapshot(directory);
  const identityManager = await open(t, { directory });
  const keyChain = new KeyChainV1({ identityManager, clock });
  t.same(names(await identityManager.identities()), ["/example/a%2Bb~c", "/example/alice"]);
  t.equal(`${await identityManager.defaultKey()}`, ALICE_KEY);
  for (const { certificateName, certificate, signedData } of CONTENTS) {
    t.equal(hex((await identityManager.certificate(certificateName)).wire), certificate);
    await keyChain.verify(bytes(certificate));
    const { packet, chain } = await keyChain.verify(bytes(signedData));
    t.ok(chain[0].name.equals(certificateName));
    const again = await keyChain.signData({ name: packet.name, content: "hello" }, { certificate: certificateName });
    t.equal(hex(again.wire), signedData);
  }
  t.same(snapshot(directory), before);
});

t.test("a new store has the rows and files of ndn-js's", async (t) => {
  const [theirs, ours] = [ndnJsStore(t), scratch(t)];
  const [source, manager] = [await open(t, { directory: theirs }), await open(t, { directory: ours })];
  for (const [keyName, file] of [
    [ALICE_KEY, ALICE_FILE],
    [OTHER_KEY, OTHER_FILE],
  ]) {
    const der = Buffer.from(readFileSync(path.join(theirs, file), "utf8"), "base64");
    await manager.importKey(keyName, await PrivateKey.fromDer(der));
    await manager.addCertificate((await source.certificates(keyName))[0], { makeDefault: "key" });
    for (const half of [file, file.replace(".pri", ".pub")]) {
      t.equal(readFileSync(path.join(ours, half), "utf8"), readFileSync(path.join(theirs, half), "utf8"));
    }
    t.equal(statSync(path.join(ours, file)).mode & 0o777, 0o400);
  }
  await manager.setDefaultIdentity("/example/alice");
  for (const table of ["TpmInfo", "Identity", "Key", "Certificate"]) {
    for (const statement of [`SELECT * FROM ${table}`, `PRAGMA table_info(${table})`]) {
      t.strictSame(await sql(ours, statement), await sql(theirs, statement), statement);
    }
  }
  await manager.deleteIdentity("/example/a+b~c");
  t.notOk(existsSync(path.join(ours, OTHER_FILE)));
  t.equal(readdirSync(path.join(ours, "ndnsec-tpm-file")).length, 3);
});

t.test("a revocation reaches another manager of the store at once, and v1's own flags", async (t) => {
  const directory = ndnJsStore(t);
  const signer = await (await open(t, { directory })).signer();
  await signer.sign(new Uint8Array(1));
  await (await open(t, { directory })).revokeKey(ALICE_KEY);
  await t.rejects(signer.sign(new Uint8Array(1)), { code: "REVOKED" });
  t.same(await sql(directory, "SELECT valid_flag, default_cert FROM Certificate ORDER BY rowid"), [
    [0, 0],
    [1, 1],
  ]);
  await sql(directory, "UPDATE Certificate SET valid_flag = 0");
  t.ok(await (await open(t, { directory })).isRevoked(CONTENTS[1].certificateName), "also another program's mark");
});

t.test("other writers' spellings, column types and key types are read", async (t) => {
  const directory = ndnJsStore(t);
  const uri = "/example/a%2Bb~c";
  await sql(directory, "UPDATE Key SET key_type = 99, identity_name = CAST(? AS BLOB) WHERE rowid = 2", [uri]);
  const stem = createHash("sha256").update(`${uri}/ksk-1797823745`).digest("base64").replaceAll("/", "%");
  const text = readFileSync(path.join(directory, OTHER_FILE), "utf8").replace(/.{1,64}/g, "$&\n");
  rmSync(path.join(directory, OTHER_FILE));
  for (const [way, content] of Object.entries(savedAs(text))) {
    writeFileSync(path.join(directory, "ndnsec-tpm-file", `${stem}.pri`), content);
    t.equal((await (await open(t, { directory })).signer({ identity: uri })).type, 1, way);
  }
});

t.test("a read-only store is neither created nor changed", async (t) => {
  const directory = ndnJsStore(t);
  const before = snapshot(directory);
  await t.rejects(open(t, { directory: path.join(directory, "none"), readOnly: true }), { code: "STORE_NOT_FOUND" });
  const manager = await open(t, { directory, readOnly: true });
  await t.rejects(manager.generateKey("/a"), { code: "READ_ONLY" });
  await t.rejects(manager.revokeKey(ALICE_KEY), { code: "READ_ONLY" });
  t.same(snapshot(directory), before);
});

t.test("two managers that make keys in one store at one time lose none", async (t) => {
  const directory = scratch(t);
  const managers = await Promise.all([open(t, { directory }), open(t, { directory })]);
  const made = await Promise.all(
    [...managers, ...managers].map((manager) => manager.generateKey("/a", { params: EC })),
  );
  t.equal(new Set(names(made)).size, 4);
  for (const name of made) t.ok((await managers[0].selfSign(name)).isSelfSigned);
});
