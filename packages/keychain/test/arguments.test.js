import { PrivateKey } from "@x/crypto";
import { KeyChain, SigningInfo } from "@x/keychain";
import { Data, Name, digestSigner } from "@x/packet";
import { MemoryPibStore } from "@x/pib";
import { MemoryTpmBackend } from "@x/tpm-core";
import t from "tap";
import { DAY, T0 } from "../../../tools/testing/clock.js";
import { memoryKeyChain } from "../../../tools/testing/pki.js";

t.test("a signer may be a plain name, a Name or a Signer", async (t) => {
  const keyChain = await memoryKeyChain();
  await keyChain.createIdentity("/default");
  const first = await (await keyChain.createKey("/a:b")).defaultCertificate();
  const second = await (await keyChain.createKey("/a:b")).defaultCertificate();
  const hmac = await keyChain.createHmacKey();
  const locatorOf = async (signer) =>
    String((await keyChain.signData({ name: "/d" }, signer)).signatureInfo.keyLocator);
  for (const [signer, locator] of [
    ["/a:b", first.name],
    ["ndn:/a:b", first.name],
    [Name.from("/a:b"), first.name],
    [second.keyName, second.name],
    [String(second.name), second.name],
    [await keyChain.signer(second), second.name],
    [hmac, hmac],
  ]) {
    t.equal(await locatorOf(signer), String(locator));
  }
  t.equal((await keyChain.signInterest({ name: "/i" }, digestSigner())).signatureInfo.type, 0);
  await t.rejects(locatorOf("/absent"), { code: "SIGNER_NOT_FOUND" });
  await t.rejects(locatorOf(await PrivateKey.generate()), { code: "INVALID_SIGNING_INFO" });
});

t.test("a forgotten await is named as such", async (t) => {
  const keyChain = await memoryKeyChain();
  const message = /a promise; await it first/;
  await t.rejects(keyChain.signData({ name: "/d" }, Promise.resolve(digestSigner())), { message });
  t.throws(() => Data.decode(Promise.resolve(new Uint8Array())), { message });
});

t.test("an Identity stands for its default key in a request and in a SafeBag", async (t) => {
  const keyChain = await memoryKeyChain();
  const identity = await keyChain.createIdentity("/a");
  const key = await keyChain.createKey("/a", { makeDefault: "key" });
  const request = await keyChain.signingRequest(identity, { version: T0 });
  t.equal(String(request.name), `${key.name}/cert-request/v=${T0}`);
  for (const owner of [identity, key]) {
    const { certificate } = await keyChain.exportSafeBag(owner, "password");
    t.equal(String(certificate.name), String((await key.defaultCertificate()).name));
  }
});

t.test("a certificate is issued to an Identity, for times given as Dates", async (t) => {
  const keyChain = await memoryKeyChain();
  const root = await keyChain.createKey("/a");
  const subject = await keyChain.createIdentity("/a/b");
  const validity = { notBefore: new Date(T0), notAfter: new Date(T0 + DAY) };
  const certificate = await keyChain.issueCertificate(subject, "/a", { validity });
  t.ok(certificate.keyName.equals((await subject.defaultKey()).name));
  t.ok(await root.publicKey.verify(certificate.signedPortion, certificate.signatureValue));
  t.same(certificate.validity, { notBefore: T0, notAfter: T0 + DAY });
  t.strictSame({ ...SigningInfo.from("/a").with({ validity }).validity }, { notBefore: T0, notAfter: T0 + DAY });
  await t.rejects(keyChain.issueCertificate("/a/b", "/a"), { code: "INVALID_ARGUMENT", message: /an Identity, a Key/ });
});

t.test("custom SignatureInfo elements reach the certificate, under its signature", async (t) => {
  const keyChain = await memoryKeyChain();
  const key = await keyChain.createKey("/a");
  const options = { signatureExtensions: [Uint8Array.of(0x80, 2, 7, 9)], description: { role: "test" } };
  for (const certificate of [
    await keyChain.issueCertificate(key, "/a", options),
    await keyChain.selfSign(key, options),
  ]) {
    t.ok(Buffer.from(certificate.signedPortion).includes(Buffer.of(0x80, 2, 7, 9)));
    t.ok(await key.publicKey.verify(certificate.signedPortion, certificate.signatureValue));
  }
  await t.rejects(keyChain.issueCertificate(key, "/a", { signatureInfo: [] }), { message: "signatureExtensions?" });
});

t.test("a misspelt or misplaced option is refused with the one that was meant, and changes nothing", async (t) => {
  const keyChain = await memoryKeyChain();
  const key = await keyChain.createKey("/a");
  const [certificate, loose] = [await key.defaultCertificate(), await PrivateKey.generate()];
  const open = (options) => KeyChain.open({ pib: new MemoryPibStore(), tpm: new MemoryTpmBackend(), ...options });
  for (const [meant, slip] of [
    ["defaultKeyParams", () => open({ defaultKeyParam: { type: "rsa" } })],
    ["bits", () => open({ defaultKeyParams: { type: "rsa", keySize: 4096 } })],
    ["curve", () => keyChain.createIdentity("/a", { namedCurve: "P-521" })],
    ["type", () => keyChain.createKey("/b", { tpye: "rsa" })],
    ["keyId", () => keyChain.tpm.createKey("/b", { keyID: "k" })],
    ["bits", () => keyChain.createHmacKey("/h", { Bits: 512 })],
    ["bits", () => PrivateKey.generate({ type: "rsa", modulusLength: 4096 })],
    ["validity.notAfter", () => keyChain.issueCertificate(key, key, { notAfter: T0 })],
    ["notAfter", () => keyChain.issueCertificate(key, key, { validity: { notafter: T0 } })],
    ["validity", () => keyChain.selfSign(key, { validty: { notAfter: T0 } })],
    ["validity.notAfter", () => keyChain.signingRequest(key, { notAfter: T0 })],
    ["validity.notAfter", async () => SigningInfo.from(key).with({ notAfter: T0 })],
    ["makeDefault", () => keyChain.addCertificate(certificate, { make_default: "key" })],
    ["certificates", () => keyChain.importPrivateKey("/b/KEY/1", loose, { certificate })],
    ["rounds", () => keyChain.exportSafeBag(certificate, "pw", { iterations: 1e6 })],
  ]) {
    await t.rejects(slip(), { code: "INVALID_ARGUMENT", message: `did you mean ${meant}?` }, meant);
  }
  await t.rejects(keyChain.issueCertificate(key, key, { validity: DAY }), { message: "{ notBefore, notAfter }" });
  t.equal((await keyChain.pib.identities()).length, 1);
  await t.resolves(keyChain.createKey("/b", { logger: console, port: 1 }), "a key like no option is harmless");
});

t.test("a key that only the TPM has is listed again, and a back end without hardware adopts nothing", async (t) => {
  const keyChain = await memoryKeyChain();
  const name = await keyChain.tpm.createKey("/a");
  const key = await keyChain.recoverKey(name);
  const data = await keyChain.signData({ name: "/a/d" }, "/a");
  t.ok(await key.publicKey.verify(data.signedPortion, data.signatureValue));
  await t.rejects(keyChain.recoverKey(name), { code: "KEY_EXISTS" });
  await t.rejects(keyChain.recoverKey("/a/KEY/absent"), { code: "KEY_NOT_FOUND" });
  await t.rejects(keyChain.adoptKey("/a", "key.pem"), { code: "INVALID_ARGUMENT", message: /cannot adopt/ });
});
