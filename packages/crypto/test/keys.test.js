// node:crypto is the other implementation here. web-engine.test.js runs this file on WebCrypto too.
import crypto from "node:crypto";
import { inspect } from "node:util";
import { AesCbcKey, HmacKey, PrivateKey, PublicKey, randomBytes, sha256, timingSafeEqual } from "@x/crypto";
import t from "tap";
import { flipped } from "../../../tools/testing/pki.js";

const web = process.execArgv.includes("--conditions=browser");
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const input = Buffer.from("a message");
const der = (key, type, options) => key.export({ format: "der", type, ...options });
const ec = crypto.generateKeyPairSync("ec", { namedCurve: "P-256" });
const rsa = crypto.generateKeyPairSync("rsa", { modulusLength: 2048 });

const curves = [...(web ? [] : ["P-224"]), "P-256", "P-384", "P-521"];
for (const params of [...curves.map((curve) => ({ type: "ecdsa", curve })), { type: "rsa" }, { type: "ed25519" }]) {
  t.test(`${params.curve ?? params.type} signatures go both ways with OpenSSL`, async (t) => {
    const key = await PrivateKey.generate(params);
    const theirs = crypto.createPrivateKey({ key: Buffer.from(key.toPkcs8()), format: "der", type: "pkcs8" });
    const digest = params.type === "ed25519" ? null : "sha256";
    t.match(key.publicKey.algorithm, params);
    t.equal(hex(key.publicKey.spki), hex(der(crypto.createPublicKey(theirs), "spki")));
    t.equal(hex(key.toPkcs1()), hex(der(theirs, { ecdsa: "sec1", rsa: "pkcs1", ed25519: "pkcs8" }[params.type])));
    for (let round = 0; round < 20; round++) {
      const options = { threadPool: round % 2 === 0 };
      const signature = crypto.sign(digest, input, theirs);
      t.ok(crypto.verify(digest, input, theirs, await key.sign(input, options)));
      t.ok(await key.publicKey.verify(input, signature, options));
      t.notOk(await key.publicKey.verify(flipped(input), signature, options));
      t.notOk(await key.publicKey.verify(input, flipped(signature, round), options));
    }
    t.notOk(await key.publicKey.verify(input, new Uint8Array()));
    t.notOk(await key.publicKey.verify(input, Uint8Array.of(...(await key.sign(input)), 0)));
  });
}

t.test("Ed25519 is the pure form of RFC 8032", async (t) => {
  const secret = "4ccd089b28ff96da9db6c346ec114e0f5b8a319f35aba624da8cf6ed4fb8a6fb";
  const key = await PrivateKey.fromDer(Buffer.from(`302e020100300506032b657004220420${secret}`, "hex"));
  t.match(
    hex(await key.sign(Uint8Array.of(0x72))),
    /^92a009a9f0d4cab8720e820b5f642540a2b27b5416503f8fb3762223ebdb69da/,
  );
});

t.test("PKCS #1, SEC1 and PKCS #8 are all read", async (t) => {
  for (const [pair, type] of [
    [rsa, "pkcs1"],
    [rsa, "pkcs8"],
    [ec, "sec1"],
    [ec, "pkcs8"],
  ]) {
    const key = await PrivateKey.fromDer(der(pair.privateKey, type));
    t.equal(hex(key.publicKey.spki), hex(der(pair.publicKey, "spki")));
  }
});

t.test("a curve that is spelt out is read, and written by name", async (t) => {
  for (const namedCurve of curves) {
    const pair = crypto.generateKeyPairSync("ec", { namedCurve, paramEncoding: "explicit" });
    const spelt = der(pair.publicKey, "spki");
    const publicKey = PublicKey.fromSpki(spelt);
    t.equal(publicKey.algorithm.curve, namedCurve);
    t.ok(publicKey.spki.length < spelt.length - 100);
    t.ok(await publicKey.verify(input, crypto.sign("sha256", input, pair.privateKey)));
    for (const type of ["sec1", "pkcs8"]) {
      const key = await PrivateKey.fromDer(der(pair.privateKey, type));
      t.ok(key.publicKey.equals(publicKey));
      t.ok(key.toPkcs1().length < der(pair.privateKey, "sec1").length - 100);
    }
  }
});

t.test("keys that are weak, unknown or damaged are refused", async (t) => {
  await t.rejects(PrivateKey.generate({ type: "rsa", bits: 1024 }), { code: "INVALID_ARGUMENT" });
  await t.rejects(PrivateKey.generate({ type: "dsa" }), { code: "UNSUPPORTED_ALGORITHM" });
  await t.rejects(PrivateKey.generate({ type: "ecdsa", curve: "constructor" }), { code: "UNSUPPORTED_ALGORITHM" });
  const others = [["ec", { namedCurve: "secp256k1" }], ["rsa", { modulusLength: 512 }], ["x25519"]];
  for (const pair of others.map((args) => crypto.generateKeyPairSync(...args))) {
    t.throws(() => PublicKey.fromSpki(der(pair.publicKey, "spki")), { code: "UNSUPPORTED_ALGORITHM" });
    await t.rejects(PrivateKey.fromDer(der(pair.privateKey, "pkcs8")), { code: "UNSUPPORTED_ALGORITHM" });
  }
  const [spki, sec1] = [der(ec.publicKey, "spki"), der(ec.privateKey, "sec1")];
  t.throws(() => PublicKey.fromSpki(spki.subarray(0, -1)), { code: "MALFORMED_KEY" });
  t.notOk(await PublicKey.fromSpki(flipped(spki)).verify(input, crypto.sign("sha256", input, ec.privateKey)));
  for (const bad of [new Uint8Array(), sec1.subarray(0, -1), flipped(sec1, 20), spki]) {
    await t.rejects(PrivateKey.fromDer(bad), { code: "MALFORMED_KEY" });
  }
  await t.rejects(PrivateKey.fromDer(new Uint8Array(20_000)), { code: "LIMIT_EXCEEDED" });
});

t.test("encrypted PKCS #8 goes both ways with OpenSSL", async (t) => {
  const key = await PrivateKey.fromDer(der(ec.privateKey, "pkcs8"));
  const ours = Buffer.from(await key.toEncryptedPkcs8("päss"));
  t.match(hex(ours), /02030927c0300c06082a864886f70d0209/, "600,000 rounds of HMAC-SHA256");
  t.ok(crypto.createPrivateKey({ key: ours, format: "der", type: "pkcs8", passphrase: "päss" }).equals(ec.privateKey));
  for (const cipher of ["aes-128-cbc", "aes-256-cbc", ...(web ? [] : ["des-ede3-cbc"])]) {
    const theirs = der(ec.privateKey, "pkcs8", { cipher, passphrase: "päss" });
    t.ok((await PrivateKey.fromEncryptedPkcs8(theirs, "päss")).publicKey.equals(key.publicKey));
  }
});

t.test("every wrong password gets the same error, also when the padding happens to fit", async (t) => {
  const encrypted = await (await PrivateKey.generate()).toEncryptedPkcs8("right", { rounds: 1 });
  const codes = new Set();
  for (let guess = 0; guess < 1500; guess++) {
    await PrivateKey.fromEncryptedPkcs8(encrypted, `wrong ${guess}`).then(
      () => codes.add("opened"),
      ({ code }) => codes.add(code),
    );
  }
  t.same([...codes], ["WRONG_PASSWORD"]);
});

t.test("a file cannot ask for endless PBKDF2 rounds", async (t) => {
  const encrypted = hex(await (await PrivateKey.generate()).toEncryptedPkcs8("pw", { rounds: 0x10000 }));
  // One byte moves from the salt to the count, so that every length stays.
  const greedy = encrypted.replace(/0410(.{30})..0203010000/, "040f$102047fffffff");
  await t.rejects(PrivateKey.fromEncryptedPkcs8(Buffer.from(greedy, "hex"), "pw"), { code: "LIMIT_EXCEEDED" });
});

t.test("RSA-OAEP uses SHA-1, and only RSA keys have it", async (t) => {
  const key = await PrivateKey.fromDer(der(rsa.privateKey, "pkcs1"));
  t.equal(hex(await key.decrypt(crypto.publicEncrypt({ key: rsa.publicKey, oaepHash: "sha1" }, input))), hex(input));
  const ciphertext = await key.publicKey.encrypt(input);
  t.same(crypto.privateDecrypt({ key: rsa.privateKey, oaepHash: "sha1" }, ciphertext), input);
  await t.rejects(key.decrypt(flipped(ciphertext)), { code: "DECRYPTION_FAILED" });
  await t.rejects(key.publicKey.encrypt(new Uint8Array(215)), { code: "LIMIT_EXCEEDED" });
  await t.rejects((await PrivateKey.generate()).decrypt(ciphertext), { code: "UNSUPPORTED_ALGORITHM" });
});

t.test("SHA-256 and HMAC give the values of FIPS 180 and RFC 4231", async (t) => {
  t.equal(hex(sha256(Buffer.from("abc"))), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  const [key, message] = [new HmacKey(Buffer.from("Jefe")), Buffer.from("what do ya want for nothing?")];
  const mac = await key.sign(message);
  t.equal(hex(mac), "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843");
  t.ok(await key.verify(message, mac));
  t.notOk(await key.verify(message, mac.subarray(0, 16)));
  t.notOk(timingSafeEqual(mac, flipped(mac)));
  t.throws(() => new HmacKey(new Uint8Array()), { code: "INVALID_ARGUMENT" });
});

t.test("AES-CBC matches OpenSSL, and a ciphertext of the wrong size is refused", async (t) => {
  for (const size of [16, 32]) {
    const [secret, iv] = [randomBytes(size), randomBytes(16)];
    const [key, cipher] = [new AesCbcKey(secret), crypto.createCipheriv(`aes-${size * 8}-cbc`, secret, iv)];
    const expected = Buffer.concat([cipher.update(input), cipher.final()]);
    t.equal(hex(await key.encrypt(iv, input)), hex(expected));
    t.equal(hex(await key.decrypt(iv, expected)), hex(input));
    await t.rejects(key.decrypt(iv, expected.subarray(1)), { code: "DECRYPTION_FAILED" });
  }
  t.throws(() => new AesCbcKey(new Uint8Array(5)), { code: "MALFORMED_KEY" });
});

t.test("inspecting a key shows no secret", async (t) => {
  const secret = new Uint8Array(32).fill(171);
  const key = await PrivateKey.fromDer(Buffer.from(`302e020100300506032b657004220420${hex(secret)}`, "hex"));
  for (const holder of [key, new HmacKey(secret), new AesCbcKey(secret)]) {
    t.notMatch(
      inspect(holder, { depth: null, showHidden: true }) + JSON.stringify(holder),
      /171,\s*171|ab ?ab|:171,.*:171/,
    );
  }
});

if (web) {
  t.test("what WebCrypto lacks is an error that says so", async (t) => {
    const lacks = (message) => ({ code: "UNSUPPORTED_ALGORITHM", message });
    await t.rejects(PrivateKey.generate({ type: "ecdsa", curve: "P-224" }), lacks(/P-224/));
    const { publicKey } = crypto.generateKeyPairSync("ec", { namedCurve: "P-224" });
    await t.rejects(PublicKey.fromSpki(der(publicKey, "spki")).verify(input, input), lacks(/P-224/));
    const old = der(ec.privateKey, "pkcs8", { cipher: "des-ede3-cbc", passphrase: "pw" });
    await t.rejects(PrivateKey.fromEncryptedPkcs8(old, "pw"), lacks(/3DES/));
  });
}
