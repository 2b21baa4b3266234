import fs from "node:fs";
import path from "node:path";
import { openKeyChain, resolveLocators } from "@x/keychain-node";
import { MemoryPibStore } from "@x/pib";
import { FileSqlDriver } from "@x/pib-file";
import t from "tap";
import { TestClock } from "../../../tools/testing/clock.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { isolated, ndnsecHome, scratch, snapshot } from "../../../tools/testing/scratch.js";

async function open(t, home, options) {
  const keyChain = await openKeyChain({ ...isolated(home), clock: new TestClock(), ...options });
  t.teardown(() => keyChain.close());
  return keyChain;
}

function write(folder, content) {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "client.conf"), content);
}

const locators = (home, options) =>
  Object.values(resolveLocators({ ...isolated(home), ...options })).map(
    ({ scheme, location }) => `${scheme}:${location}`,
  );

t.test("the key chain of ndnsec opens unchanged, and each of its keys signs", async (t) => {
  const home = ndnsecHome(t);
  const before = snapshot(home);
  const keyChain = await open(t, home);
  const keys = (await keyChain.pib.tree()).flatMap((identity) => identity.keys);
  t.equal(keys.length, 5);
  for (const { key } of keys) {
    const { signedPortion, signatureValue } = await keyChain.signData({ name: "/d" }, key);
    t.ok(await (await key.defaultCertificate()).publicKey.verify(signedPortion, signatureValue));
  }
  t.same(snapshot(home), before);
});

t.test("a new store is laid out as ndnsec's, and records exactly tpm-file:", async (t) => {
  const home = scratch(t);
  await (await open(t, home)).createIdentity("/a");
  t.match(Object.keys(snapshot(home)), [/^\.ndn\/ndnsec-key-file\/[0-9a-f]{64}\.privkey$/, /^\.ndn\/pib\.db$/]);
  t.equal(await (await open(t, home)).pib.tpmLocator(), "tpm-file:");
});

t.test("a key that another connection replaces under the same name is the one that signs", async (t) => {
  const home = scratch(t);
  const [mine, theirs] = [await open(t, home), await open(t, home)];
  await theirs.createKey("/a", { keyId: "1" });
  await mine.signData({ name: "/d" }, "id:/a");
  await theirs.deleteIdentity("/a");
  await t.rejects(mine.signData({ name: "/d" }, "id:/a"), { code: "SIGNER_NOT_FOUND" });
  const { publicKey } = await theirs.createKey("/a", { keyId: "1" });
  const data = await mine.signData({ name: "/d" }, "id:/a");
  t.ok(await publicKey.verify(data.signedPortion, data.signatureValue));
});

t.test("python-ndn's spelling of the locator is accepted and never rewritten", async (t) => {
  const home = ndnsecHome(t);
  const recorded = `tpm-file:${home}/.ndn/ndnsec-key-file`;
  const driver = await FileSqlDriver.open(path.join(home, ".ndn/pib.db"));
  await driver.transaction("write", (query) => query("UPDATE tpmInfo SET tpm_locator=?", [Buffer.from(recorded)]));
  await (await open(t, home)).createIdentity("/new");
  const [[stored]] = await driver.transaction("read", (query) => query("SELECT tpm_locator FROM tpmInfo"));
  t.same(stored, new TextEncoder().encode(recorded));
  await driver.close();
});

t.test("a mismatched locator changes nothing, and allowReset saves the PIB and keeps the key files", async (t) => {
  const home = ndnsecHome(t);
  const [before, tpm] = [snapshot(home), `tpm-file:${home}/elsewhere`];
  await t.rejects(open(t, home, { tpm }), { code: "LOCATOR_MISMATCH" });
  t.same(snapshot(home), before);
  const keyChain = await open(t, home, { tpm, allowReset: true });
  t.same([await keyChain.pib.identities(), keyChain.resetBackup], [[], path.join(home, ".ndn/pib.db.bak-1")]);
  t.same(Object.keys(snapshot(home)), [...Object.keys(before), ".ndn/pib.db.bak-1"]);
});

t.test("an option beats the environment, which beats the first client.conf alone", async (t) => {
  const home = scratch(t);
  const systemConfigDirs = [path.join(home, "missing"), path.join(home, "etc")];
  t.same(locators(home, { systemConfigDirs }), ["pib-sqlite3:", "tpm-file:"]);
  write(systemConfigDirs[1], "pib=pib-sqlite3:/etc\ntpm=tpm-file:/etc\n");
  t.same(locators(home, { systemConfigDirs }), ["pib-sqlite3:/etc", "tpm-file:/etc"]);
  write(path.join(home, ".ndn"), "pib=pib-sqlite3:/home\n");
  t.same(locators(home, { systemConfigDirs }), ["pib-sqlite3:/home", "tpm-file:"]);
  const env = { NDN_CLIENT_PIB: "pib-sqlite3:/env", NDN_CLIENT_TPM: "tpm-file:/env" };
  t.same(locators(home, { env, tpm: "tpm-memory" }), ["pib-sqlite3:/env", "tpm-memory:"]);
  t.same(locators(home, { pib: "pib-memory:" }), ["pib-memory:", "tpm-memory:"]);
});

t.test("client.conf reads the same however it was saved, and a bad line is named", async (t) => {
  const home = scratch(t);
  for (const [way, content] of Object.entries(savedAs("pib = pib-sqlite3:/é ; here\n;tpm=no\n\nTPM=tpm-file:/a=b\n"))) {
    write(path.join(home, ".ndn"), content);
    t.same(locators(home), ["pib-sqlite3:/é", "tpm-file:/a=b"], way);
  }
  for (const content of ["\npib\n", "pib=a\npib=b\n", Buffer.from(";é\npib=pib-sqlite3:/é", "latin1")]) {
    write(path.join(home, ".ndn"), content);
    t.throws(() => locators(home), { code: "INVALID_CLIENT_CONF", message: /client\.conf:2: / });
  }
});

t.test("a client.conf past its limit is refused", async (t) => {
  const home = scratch(t);
  write(path.join(home, ".ndn"), ";".repeat(2 ** 20 + 1));
  t.throws(() => locators(home), { code: "INVALID_CLIENT_CONF", message: /at most/ });
});

t.test("a bad locator says where it came from, and creates nothing", async (t) => {
  const home = scratch(t);
  const cases = [
    [{ env: { NDN_CLIENT_TPM: "tpm-fiel:" } }, /from NDN_CLIENT_TPM.*tpm-file/],
    [{ pib: "constructor:" }, /pib-sqlite3, pib-memory/],
    [{ tpm: "tpm-osxkeychain:" }, /SafeBag/],
    [{ pib: "pib-sqlite3:~/keys" }, /~/],
  ];
  for (const [options, message] of cases) await t.rejects(open(t, home, options), { code: "INVALID_LOCATOR", message });
  t.same(fs.readdirSync(home), []);
});

t.test("hardware keys never share the PIB of ndn-cxx", async (t) => {
  const home = scratch(t);
  const env = { NDN_CLIENT_PIB: "pib-sqlite3:/shared" };
  t.same(locators(home, { tpm: "tpm-hw:", env }), [`pib-sqlite3:${home}/.ndn/tpm-hw`, "tpm-hw:"]);
  t.same(locators(home, { tpm: "tpm-hw:/d" }), ["pib-sqlite3:/d", "tpm-hw:/d"]);
  for (const options of [{ tpm: "tpm-hw:", pib: "pib-sqlite3:" }, { tpm: `tpm-hw:${home}/.ndn/` }]) {
    t.throws(() => locators(home, options), { code: "LOCATOR_MISMATCH", message: /erase/ });
  }
});

t.test("a link to the home folder is no way into that PIB, also before it exists", async (t) => {
  const [home, link] = [scratch(t), path.join(scratch(t), "link")];
  fs.symlinkSync(home, link);
  t.throws(() => locators(home, { tpm: `tpm-hw:${link}/.ndn` }), { code: "LOCATOR_MISMATCH" });
});

t.test("a further scheme is opened with its location", async (t) => {
  const pibSchemes = {
    "pib-mine": ({ location }) => Object.assign(new MemoryPibStore(), { locator: `pib-mine:${location}` }),
  };
  const { pib } = await open(t, scratch(t), { pib: "pib-mine:there", tpm: "tpm-memory:", pibSchemes });
  t.same([pib.scheme, pib.locator], ["pib-mine", "pib-mine:there"]);
});
