import { readFileSync } from "node:fs";
import path from "node:path";
import { MemoryPibStore, Pib, SqlPibStore } from "@x/pib";
import { SqlJsDriver } from "@x/pib/sqljs";
import t from "tap";
import { makeParty } from "../../../tools/testing/pki.js";
import { VECTORS } from "../../../tools/testing/scratch.js";

const image = readFileSync(path.join(VECTORS, "ndnsec/keychain/pib.db"));
const [a, a2, b] = [await makeParty("/a"), await makeParty("/a", undefined, { keyId: "2" }), await makeParty("/b")];
const add = (pib, { keyName, key, certificate }, options) =>
  pib.addKey(keyName, key.publicKey, { certificates: [certificate], ...options });
const defaults = async (pib) =>
  String((await (await (await pib.defaultIdentity()).defaultKey()).defaultCertificate()).keyName);

t.test("a key brings its identity, and makeDefault changes the levels up to the one named", async (t) => {
  const pib = new Pib(new MemoryPibStore());
  await add(pib, b);
  await add(pib, a);
  await add(pib, a2, { makeDefault: "key" });
  t.same([await defaults(pib), await (await pib.key(a2.keyName)).isDefault()], ["/b/KEY/k", true]);
  await pib.addCertificate(a.certificate, { makeDefault: "identity" });
  t.equal(await defaults(pib), "/a/KEY/k");
  t.same(
    (await pib.identities()).map(({ name }) => String(name)),
    ["/a", "/b"],
  );
  t.same(
    (await (await pib.identity("/a")).keys()).map(({ name }) => String(name)),
    ["/a/KEY/2", "/a/KEY/k"],
  );
});

t.test("an identity's default certificate follows its default key, and says which default is missing", async (t) => {
  const pib = new Pib(new MemoryPibStore());
  const identity = await pib.addIdentity("/a");
  await t.rejects(identity.defaultCertificate(), { code: "NO_DEFAULT", message: "/a has no default key" });
  await add(pib, a);
  t.same((await identity.defaultCertificate()).wire, a.certificate.wire);
  await add(pib, a2, { makeDefault: "key" });
  t.same((await identity.defaultCertificate()).wire, a2.certificate.wire);
  await pib.remove("certificate", a2.certificate.name);
  await t.rejects(identity.defaultCertificate(), { code: "NO_DEFAULT", message: "has no default certificate" });
});

t.test("a key must belong to its identity, and a certificate to its key", async (t) => {
  const pib = new Pib(new MemoryPibStore());
  const impostor = await makeParty("/a");
  await t.rejects(pib.addKey("/a/k", a.key.publicKey), { code: "INVALID_ARGUMENT" });
  await t.rejects(pib.addCertificate(a.certificate), { code: "NOT_FOUND" });
  await t.rejects(add(pib, { ...a, certificate: a2.certificate }), { code: "KEY_MISMATCH" });
  t.same(await pib.identities(), []);
  await add(pib, a);
  await add(pib, b);
  await t.rejects(pib.addCertificate(impostor.certificate), { code: "KEY_MISMATCH" });
  await t.rejects(add(pib, impostor), { code: "KEY_MISMATCH" });
  await t.rejects((await pib.identity("/a")).key(b.keyName), { code: "INVALID_ARGUMENT" });
  await t.rejects(pib.remove("keys", a.keyName), { code: "INVALID_ARGUMENT" });
});

t.test("a handle to a removed item fails clearly, and a missing default is another error", async (t) => {
  const pib = new Pib(new MemoryPibStore());
  const key = await add(pib, a);
  const identity = await pib.identity("/a");
  await pib.remove("certificate", a.certificate.name);
  await t.rejects(key.defaultCertificate(), { code: "NO_DEFAULT" });
  await pib.remove("identity", "/a");
  for (const call of [
    () => key.certificates(),
    () => key.defaultCertificate(),
    () => identity.keys(),
    () => identity.defaultKey(),
  ]) {
    await t.rejects(call(), { code: "NOT_FOUND", message: /\/a/ });
  }
  await t.rejects(pib.defaultIdentity(), { code: "NO_DEFAULT" });
});

t.test("a new database has the schema that ndnsec makes", async (t) => {
  const schemaOf = async (driver) => {
    const rows = await driver.transaction("read", (query) =>
      query("SELECT type, name, tbl_name, sql FROM sqlite_master"),
    );
    return rows.map((row) => row.join("|").replace(/\s+/g, " "));
  };
  const driver = await SqlJsDriver.open();
  await SqlPibStore.open(driver);
  t.same(await schemaOf(driver), await schemaOf(await SqlJsDriver.open({ image })));
});

t.test("an image opens, and removal still cascades after it was exported", async (t) => {
  const driver = await SqlJsDriver.open({ image });
  const pib = new Pib(await SqlPibStore.open(driver));
  t.same([await pib.tpmLocator(), String((await pib.defaultIdentity()).name)], ["tpm-file:", "/example/app"]);
  const copy = new Pib(await SqlPibStore.open(await SqlJsDriver.open({ image: driver.export() })));
  t.equal((await copy.identities()).length, 4);
  await pib.remove("identity", "/example/app");
  t.same(await driver.transaction("read", (query) => query("SELECT count(*) FROM keys")), [[4]]);
  await pib.close();
  await t.rejects(pib.identities(), { code: "PIB_CLOSED" });
});

t.test("a key of an unknown type is listed, and a damaged certificate is named and can be removed", async (t) => {
  const driver = await SqlJsDriver.open({ image });
  await driver.transaction("write", (query) =>
    query("UPDATE keys SET key_bits=x'01'; UPDATE certificates SET certificate_data=x'06'"),
  );
  const pib = new Pib(await SqlPibStore.open(driver));
  const [{ key, certificates }] = (await pib.tree())[0].keys;
  t.same([key.algorithm, certificates.length], [undefined, 1]);
  await t.rejects(key.certificates(), { code: "PIB_CORRUPT", message: String(key.name) });
  await pib.remove("certificate", certificates[0].name);
  t.same(await key.certificates(), []);
});

t.test("a misspelt option is refused, and an unrelated one is not", async (t) => {
  const pib = new Pib(new MemoryPibStore());
  await t.rejects(add(pib, a, { makedefault: "key" }), { code: "INVALID_ARGUMENT", message: "mean makeDefault" });
  await add(pib, a, { logger: console });
  await t.rejects(pib.addCertificate(a.certificate, { makeDefualt: "key" }), { message: "mean makeDefault" });
  await t.rejects(SqlJsDriver.open({ imgae: image }), { message: "mean image" });
});
