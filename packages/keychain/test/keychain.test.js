import { inspect } from "node:util";
import { HmacKey, PrivateKey } from "@x/crypto";
import { KeyChain, SigningInfo } from "@x/keychain";
import { Data, Interest } from "@x/packet";
import { MemoryPibStore } from "@x/pib";
import { MemoryTpmBackend } from "@x/tpm-core";
import t from "tap";
import { DAY, T0 } from "../../../tools/testing/clock.js";
import { memoryKeyChain } from "../../../tools/testing/pki.js";

const signedBy = (packet, key) => key.verify(packet.signedPortion, packet.signatureValue);
const locatorOf = async (keyChain, info) =>
  String((await keyChain.signData({ name: "/d" }, info)).signatureInfo.keyLocator);

t.test("a new identity has a key with a self-signed certificate for 20 years", async (t) => {
  const keyChain = await memoryKeyChain();
  const key = await (await keyChain.createIdentity("/a")).defaultKey();
  const certificate = await key.defaultCertificate();
  t.equal(String(certificate.name), `${key.name}/self/v=${T0}`);
  t.ok(certificate.signatureInfo.keyLocator.equals(key.name));
  t.same(certificate.validity, { notBefore: T0 - 1000, notAfter: T0 - 1000 + 20 * 365 * DAY });
  t.ok(await signedBy(certificate, key.publicKey));
  t.equal(await keyChain.pib.tpmLocator(), "tpm-memory:");
});

t.test("creating an identity adds only what is missing, also when called many times at once", async (t) => {
  const keyChain = await memoryKeyChain();
  const [identity] = await Promise.all([1, 2, 3].map(() => keyChain.createIdentity("/a")));
  const [key, ...others] = await identity.keys();
  t.same(others, []);
  await keyChain.deleteCertificate(await key.defaultCertificate());
  await keyChain.createIdentity("/a");
  t.same([(await identity.keys()).length, (await key.certificates()).length], [1, 1]);
  await keyChain.deleteKey(key);
  await keyChain.createIdentity("/a");
  t.notOk((await identity.defaultKey()).name.equals(key.name));
});

t.test("each kind of key signs with its own signature type, and the default kind can be set", async (t) => {
  const keyChain = await memoryKeyChain({ defaultKeyParams: { type: "ecdsa", curve: "P-521" } });
  for (const [params, type, bits] of [
    [{}, 3, 521],
    [{ type: "ecdsa" }, 3, 256],
    [{ type: "rsa" }, 1, 2048],
    [{ type: "ed25519" }, 5, 256],
  ]) {
    const key = await keyChain.createKey("/a", params);
    const data = await keyChain.signData({ name: "/d" }, key);
    t.same([data.signatureInfo.type, key.algorithm.bits, await signedBy(data, key.publicKey)], [type, bits, true]);
    t.ok(await key.publicKey.verify(data.wire, await keyChain.signBytes(data.wire, `key:${key.name}`)));
  }
});

t.test("the KeyLocator is the default certificate, follows changes, and can be overridden", async (t) => {
  const keyChain = await memoryKeyChain();
  const key = await keyChain.createKey("/a");
  const first = await key.defaultCertificate();
  t.equal(await locatorOf(keyChain, "id:/a"), String(first.name));
  const second = await keyChain.selfSign(key, { issuerId: "again" });
  await keyChain.addCertificate(second);
  await keyChain.setDefaultCertificate(second);
  for (const info of [undefined, "", "id:/a", key]) t.equal(await locatorOf(keyChain, info), String(second.name));
  t.equal(await locatorOf(keyChain, `cert:${first.name}`), String(first.name));
  await keyChain.deleteCertificate(second);
  t.equal(await locatorOf(keyChain, "id:/a"), String(key.name));

  const validity = { notBefore: T0, notAfter: T0 + DAY };
  const { signatureInfo } = await keyChain.signData(
    { name: "/d" },
    SigningInfo.from(key).with({ keyLocator: "/k", validity }),
  );
  t.same([String(signatureInfo.keyLocator), signatureInfo.validity], ["/k", validity]);
});

t.test("a signer that does not exist is an error, never a digest", async (t) => {
  const keyChain = await memoryKeyChain();
  for (const info of ["", "id:/a", "key:/a/KEY/1", "key:/a", "cert:/a/KEY/1/self/v=1"]) {
    await t.rejects(keyChain.signData({ name: "/d" }, info), { code: "SIGNER_NOT_FOUND" });
  }
  const key = await keyChain.createKey("/a");
  await keyChain.tpm.deleteKey(key.name);
  await t.rejects(keyChain.signer("id:/a"), { code: "SIGNER_NOT_FOUND", message: /no private key/ });
  await keyChain.tpm.importKey(key.name, await PrivateKey.generate());
  await t.rejects(keyChain.signer("id:/a"), { code: "KEY_MISMATCH" });
});

t.test("signing strings are read and written, and a secret is shown only on request", async (t) => {
  const strings = [
    "",
    "id:/a",
    "key:/a/KEY/1",
    "cert:/a/KEY/1/x/v=1",
    "id:/localhost/identity/digest-sha256",
    "hmac-sha256:c2VjcmV0",
  ];
  t.same(
    strings.map((text) => SigningInfo.from(text).toString({ revealSecret: true })),
    strings,
  );
  t.same(
    strings.map((text) => SigningInfo.from(text).kind),
    ["default", "identity", "key", "certificate", "digest", "hmac"],
  );
  const info = SigningInfo.from(strings.at(-1));
  t.notMatch(`${info} ${inspect(info)} ${JSON.stringify(info)}`, /c2VjcmV0/);
  for (const text of ["a", "/..", "id:", "hmac:c2VjcmV0", "hmac-sha256:c2VjcmV0!", "cert:/a", "id:/..", null]) {
    t.throws(() => SigningInfo.from(text), { code: "INVALID_SIGNING_INFO", message: /^(?!.*c2VjcmV0)/ });
  }
  t.throws(() => info.with({ digestAlgorithm: "sha1" }), { code: "INVALID_SIGNING_INFO" });
});

t.test("it signs with a digest, a given HMAC key, and one that it made and does not list", async (t) => {
  const keyChain = await memoryKeyChain();
  t.equal((await keyChain.signData({ name: "/d" }, SigningInfo.digest())).signatureInfo.type, 0);
  t.ok(
    await signedBy(await keyChain.signData({ name: "/d" }, "hmac-sha256:c2VjcmV0"), new HmacKey(Buffer.from("secret"))),
  );
  const name = await keyChain.createHmacKey();
  t.ok(await signedBy(await keyChain.signData({ name: "/d" }, `key:${name}`), await keyChain.tpm.exportKey(name)));
  t.same(await keyChain.pib.identities(), []);
});

t.test("commands in one millisecond get later and later times, through any of its signers", async (t) => {
  const keyChain = await memoryKeyChain();
  const key = await keyChain.createKey("/a");
  const commands = [
    await keyChain.signInterest({ name: "/c" }),
    await Interest.sign({ name: "/c" }, await keyChain.signer(key)),
    await keyChain.signInterest({ name: "/c" }, "id:/a", { format: "v0.2-command" }),
  ];
  t.same(
    commands.map(({ signatureInfo }) => signatureInfo.time),
    [T0, T0 + 1, T0 + 2],
  );
});

t.test("a request from one key chain is issued by another and installed", async (t) => {
  const [device, authority] = [await memoryKeyChain(), await memoryKeyChain()];
  const [key, issuer] = [await device.createKey("/org/device"), await authority.createKey("/org")];
  const request = await device.signingRequest(key);
  t.equal(String(request.issuerId), "cert-request");
  const options = {
    issuerId: "ca",
    version: 7,
    freshnessPeriod: 5,
    validity: { notBefore: 0 },
    description: { a: "b" },
  };
  const certificate = await authority.issueCertificate(request, "id:/org", options);
  t.same([String(certificate.name), certificate.freshnessPeriod], [`${key.name}/ca/v=7`, 5]);
  t.same([certificate.validity, certificate.description], [{ notBefore: 0, notAfter: 365 * DAY }, { a: "b" }]);
  t.ok(await signedBy(certificate, issuer.publicKey));
  await t.rejects(authority.addCertificate(certificate), { code: "NOT_FOUND" });
  await device.addCertificate(certificate, { makeDefault: "certificate" });
  t.equal(await locatorOf(device), String(certificate.name));
});

t.test("deleting an identity deletes its private keys, and ends signers made before", async (t) => {
  const keyChain = await memoryKeyChain();
  const keys = [await keyChain.createKey("/a"), await keyChain.createKey("/a"), await keyChain.createKey("/a/b")];
  const signer = await keyChain.signer("id:/a");
  await keyChain.deleteIdentity("/a");
  await keyChain.deleteIdentity("/a");
  t.same(await Promise.all(keys.map(({ name }) => keyChain.tpm.hasKey(name))), [false, false, true]);
  await t.rejects(Data.sign({ name: "/d" }, signer), { code: "KEY_NOT_FOUND" });
});

t.test("a SafeBag moves a key, and an import that fails changes nothing", async (t) => {
  const [from, to, rival] = [await memoryKeyChain(), await memoryKeyChain(), await memoryKeyChain()];
  const key = await from.createKey("/a", { keyId: "1" });
  const bag = await from.exportSafeBag((await key.defaultCertificate()).name, "pw", { rounds: 1 });
  await t.rejects(to.importSafeBag(bag, "wrong"), { code: "WRONG_PASSWORD" });
  const mismatched = to.importPrivateKey(key.name, await PrivateKey.generate(), { certificates: [bag.certificate] });
  await t.rejects(mismatched, { code: "KEY_MISMATCH" });
  t.same([await to.pib.identities(), await to.tpm.hasKey(key.name)], [[], false]);

  await to.importSafeBag(bag, "pw");
  await t.rejects(to.importSafeBag(bag, "pw"), { code: "KEY_EXISTS" });
  t.ok(await signedBy(await to.signData({ name: "/d" }), key.publicKey));
  const own = await rival.createKey("/a", { keyId: "1" });
  await t.rejects(rival.importSafeBag(bag, "pw"), { code: "KEY_EXISTS" });
  await t.rejects(rival.createKey("/a", { keyId: "1" }), { code: "KEY_EXISTS" });
  t.ok(await signedBy(await rival.signData({ name: "/d" }), own.publicKey));
});

t.test("importing mends a key that has lost either half", async (t) => {
  const keyChain = await memoryKeyChain();
  const key = await keyChain.importPrivateKey("/a/KEY/1", await PrivateKey.generate());
  const bag = await keyChain.exportSafeBag(await key.defaultCertificate(), "pw", { rounds: 1 });
  for (const lose of [() => keyChain.tpm.deleteKey(key.name), () => keyChain.pib.remove("identity", "/a")]) {
    await lose();
    await keyChain.importSafeBag(bag, "pw");
    t.ok(await signedBy(await keyChain.signData({ name: "/d" }), key.publicKey));
  }
});

t.test("when the PIB's write fails the private key goes, unless the write took effect after all", async (t) => {
  for (const tookEffect of [false, true]) {
    const pib = new MemoryPibStore();
    const keyChain = await memoryKeyChain({ pib });
    await keyChain.createKey("/first");
    pib.apply = async (changes) => {
      if (tookEffect) await MemoryPibStore.prototype.apply.call(pib, changes);
      throw new Error("disk full");
    };
    await t.rejects(keyChain.createKey("/a", { keyId: "1" }), /disk full/);
    t.same([await keyChain.pib.has("identity", "/a"), await keyChain.tpm.hasKey("/a/KEY/1")], [tookEffect, tookEffect]);
  }
});

t.test("a PIB that belongs to another TPM is refused, and is emptied only on request", async (t) => {
  const pib = new MemoryPibStore();
  const other = () => Object.assign(new MemoryTpmBackend(), { locator: "tpm-other:" });
  const late = await KeyChain.open({ pib, tpm: other() });
  await (await memoryKeyChain({ pib })).createIdentity("/a");
  await t.rejects(late.createIdentity("/b"), { code: "LOCATOR_MISMATCH" });
  await t.rejects(KeyChain.open({ pib, tpm: other() }), {
    code: "LOCATOR_MISMATCH",
    message: /"tpm-memory:".*"tpm-other:"/,
  });
  t.equal((await pib.list("identity")).length, 1);
  const reset = await KeyChain.open({ pib, tpm: other(), allowReset: true });
  t.same([await reset.pib.identities(), await reset.pib.tpmLocator()], [[], "tpm-other:"]);
});
