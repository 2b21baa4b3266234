import { createHmac, createPrivateKey, generateKeyPairSync } from "node:crypto";
import { chmodSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inspect } from "node:util";
import { HmacKey, PrivateKey, PublicKey, randomBytes } from "@x/crypto";
import { Tpm } from "@x/tpm-core";
import { HardwareKeyVault, HardwareTpmBackend, describeTpm } from "@x/tpm-hw";
import t from "tap";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { VECTORS, scratch } from "../../../tools/testing/scratch.js";
import { startSwtpm } from "../../../tools/testing/swtpm.js";
import { CC, MESSAGE, P256, P384, RSA, create, failedTries, keyName, signs, tpmTest } from "./fixtures.js";

const PROVIDERS = ["-provider", "tpm2", "-provider", "default"];

await tpmTest(t, "OpenSSL's tpm2 provider signs with our keys, and we verify it", async (t, { swtpm, open }) => {
  const [input, output] = ["input", "signature"].map((file) => path.join(scratch(t), file));
  writeFileSync(input, MESSAGE);
  const original = await PrivateKey.generate();
  const makers = {
    "P-256": (backend, id) => create(backend, id, P256),
    "P-384": (backend, id) => create(backend, id, P384),
    RSA: (backend, id) => create(backend, id, RSA),
    imported: (backend, id) => backend.importKey(keyName(id), original),
  };
  for (const password of [undefined, "open sesame"]) {
    for (const [id, make] of Object.entries(makers)) {
      const backend = open({ location: scratch(t), password });
      const { publicKey } = await make(backend, id);
      await backend.close();
      const key = ["-inkey", backend.keyFile(keyName(id)), "-passin", `pass:${password ?? ""}`];
      const files = ["-rawin", "-digest", "sha256", "-in", input, "-out", output];
      await swtpm.run("openssl", "pkeyutl", ...PROVIDERS, "-sign", ...key, ...files);
      t.ok(await publicKey.verify(MESSAGE, readFileSync(output)), `${id}, password: ${password}`);
    }
  }
});

await tpmTest(t, "we sign with a key that OpenSSL's provider made", async (t, { swtpm, open }) => {
  const backend = open();
  const options = ["-algorithm", "EC", "-pkeyopt", "group:P-256", "-out", backend.keyFile(keyName("theirs"))];
  await swtpm.run("openssl", "genpkey", "-provider", "tpm2", "-provider", "base", ...options);
  t.ok(await signs(await backend.getKey(keyName("theirs"))));
});

await tpmTest(t, "the stored sample of a key file signs on the TPM that made it", async (t, { open }) => {
  const folder = path.join(VECTORS, "formats/tpm-hw-v1");
  const { env } = await startSwtpm(t, { state: path.join(folder, "swtpm") });
  const backend = open({ env, location: path.join(folder, "keys"), password: "key password" });
  const signature = await (await backend.getKey(keyName("sample"))).sign(MESSAGE);
  t.ok(await PublicKey.fromSpki(readFileSync(path.join(folder, "key.spki"))).verify(MESSAGE, signature));
});

await tpmTest(t, "a key is fixed to the TPM, cannot be exported, and is not persisted", async (t, { swtpm, open }) => {
  const backend = open();
  const tpm = new Tpm(backend);
  const name = await tpm.createKey("/a");
  await t.rejects(tpm.exportKey(name), { code: "KEY_NOT_EXPORTABLE" });
  await tpm.close();
  t.equal(statSync(backend.keyFile(name)).mode & 0o777, 0o400);
  const printed = await swtpm.run("tpm2_print", "--type", "TSSPRIVKEY_OBJ", backend.keyFile(name));
  t.match(printed, "fixedtpm|fixedparent|sensitivedataorigin|userwithauth|noda|sign");
  t.same(await swtpm.handles(["transient", "loaded-session", "persistent", "nv-index"]), []);
});

await tpmTest(t, "what the TPM lacks is a clear error, and nothing is stored", async (t, { open, location }) => {
  const backend = open();
  const code = "UNSUPPORTED_ALGORITHM";
  await t.rejects(create(backend, 1, { type: "rsa", bits: 8192 }), { code, message: /RSA keys of 8192 bits/ });
  await t.rejects(create(backend, 1, { type: "ed25519", bits: 256 }), { code, message: /ed25519/ });
  await t.rejects(backend.importKey(keyName(1), await PrivateKey.generate({ type: "ed25519" })), { code });
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048, publicExponent: 3 });
  const small = await PrivateKey.fromDer(privateKey.export({ format: "der", type: "pkcs8" }));
  await t.rejects(backend.importKey(keyName(1), small), { code });
  t.same(readdirSync(location), []);
});

await tpmTest(
  t,
  "keys on every curve import, and HMAC keys and inputs of any size work",
  async (t, { swtpm, open }) => {
    const backend = open();
    for (const curve of ["P-224", "P-384", "P-521"]) {
      const original = await PrivateKey.generate({ type: "ecdsa", curve });
      const key = await backend.importKey(keyName(curve), original);
      t.ok(await original.publicKey.verify(MESSAGE, await key.sign(MESSAGE)), curve);
    }
    for (const secret of [1, 64, 65, 512].map(randomBytes)) {
      const key = await backend.importKey(keyName(secret.length), new HmacKey(secret));
      for (const input of [0, 1024, 1025, 8800].map(randomBytes)) {
        t.same(Buffer.from(await key.sign(input)), createHmac("sha256", secret).update(input).digest());
      }
    }
    await backend.close();
    t.same(await swtpm.handles(), []);
  },
);

await tpmTest(t, "a key file reads however it was saved, and a damaged one is named", async (t, { open }) => {
  const backend = open();
  await create(backend, 1);
  const file = backend.keyFile(keyName(1));
  const pem = readFileSync(file, "utf8");
  chmodSync(file, 0o600);
  for (const [way, bytes] of Object.entries(savedAs(pem))) {
    writeFileSync(file, bytes);
    t.ok(await signs(await backend.getKey(keyName(1))), way);
  }
  const plain = generateKeyPairSync("ed25519").privateKey.export({ format: "pem", type: "pkcs8" });
  for (const content of ["", pem.slice(0, 200), plain]) {
    writeFileSync(file, content);
    await t.rejects(backend.getKey(keyName(1)), { code: "MALFORMED_KEY", message: file });
  }
});

await tpmTest(t, "keys with a password are locked until it is given", async (t, { open }) => {
  const first = open({ location: scratch(t) });
  t.equal(await first.lock.isLocked(), false);
  await first.lock.unlock("right");
  await create(first, 1, RSA);
  await first.close();

  const backend = open({ location: first.directory });
  const key = await backend.getKey(keyName(1));
  const ciphertext = await key.publicKey.encrypt(MESSAGE);
  t.equal(await backend.lock.isLocked(), true);
  for (const call of [() => key.sign(MESSAGE), () => key.decrypt(ciphertext), () => create(backend, 2)]) {
    await t.rejects(call, { code: "TPM_LOCKED" });
  }
  await t.rejects(backend.lock.unlock("wrong"), { code: "WRONG_PASSWORD" });
  t.equal(await backend.lock.isLocked(), true);
  await backend.lock.unlock("right");
  t.equal(await backend.lock.isLocked(), false);
  t.ok(await signs(key));
  t.same(await key.decrypt(ciphertext), MESSAGE);
  t.notMatch(inspect(backend, { depth: 9, showHidden: true, getters: true }), /right|114, 105/);
  t.throws(() => open({ password: "" }), { code: "INVALID_ARGUMENT" });
});

await tpmTest(t, "terminal mode asks once, and only when it is on", async (t, { swtpm, open }) => {
  const first = open({ env: { ...swtpm.env, XSEC_TPM_PASSWORD: "right" } });
  await create(first, 1);
  await first.close();
  let asked = 0;
  const backend = open({ prompt: async () => (asked++, "right") });
  const key = await backend.getKey(keyName(1));
  await t.rejects(key.sign(MESSAGE), { code: "TPM_LOCKED" });
  t.equal(asked, 0);
  backend.lock.terminalMode = true;
  t.same(await Promise.all([signs(key), signs(key)]), [true, true]);
  t.equal(asked, 1);
});

await tpmTest(
  t,
  "a wrong password costs one try however often it is used, and three lock out",
  async (t, { swtpm, open }) => {
    const first = open({ password: "right" });
    for (const id of [1, 2]) await create(first, id);
    await first.close();

    const backend = open({ password: "wrong" });
    const keys = await Promise.all([1, 2].map((id) => backend.getKey(keyName(id))));
    const calls = [...Array.from({ length: 10 }, (_, at) => keys[at % 2].sign(MESSAGE)), create(backend, 3)];
    const codes = (await Promise.allSettled(calls)).map(({ reason }) => reason?.code);
    t.same(new Set(codes), new Set(["WRONG_PASSWORD"]));
    t.equal(await failedTries(swtpm), 1);
    t.same(await swtpm.handles(), [], "an error leaves nothing loaded");

    for (const guess of ["two", "three"]) await t.rejects(backend.lock.unlock(guess), { code: "WRONG_PASSWORD" });
    await t.rejects(backend.lock.unlock("right"), { code: "TPM_LOCKOUT", message: /tpm2_dictionarylockout/ });
    t.match(await describeTpm({ env: swtpm.env }), {
      inLockout: true,
      failedTries: 3,
      maxTries: 3,
      manufacturer: "IBM",
    });
    await swtpm.run("tpm2_dictionarylockout", "--clear-lockout");
    await backend.lock.unlock("right");
    t.ok(await signs(keys[0]));
  },
);

await tpmTest(
  t,
  "no password or secret crosses the bus in clear, and sessions are salted",
  async (t, { swtpm, open }) => {
    const [ownerPassword, password] = ["the owner's password", "the key's password"];
    await swtpm.run("tpm2_changeauth", "--object-context", "owner", ownerPassword);
    await t.rejects(create(open(), 1), { code: "WRONG_OWNER_PASSWORD" });
    await t.rejects(create(open({ ownerPassword: "other" }), 1), { code: "WRONG_OWNER_PASSWORD" });

    const { tcti, traffic } = await swtpm.wiretap();
    const [original, secret] = [await PrivateKey.generate(RSA), randomBytes(32)];
    const backend = open({ tcti, ownerPassword, password });
    t.ok(await signs(await create(backend, 1)));
    const key = await backend.importKey(keyName(2), original);
    t.same(await key.decrypt(await key.publicKey.encrypt(secret)), secret);
    await (await backend.importKey(keyName(3), new HmacKey(secret))).sign(MESSAGE);
    await backend.close();

    const vault = new HardwareKeyVault({ tcti, env: { XSEC_TPM_OWNER_PASSWORD: ownerPassword } });
    const counter = await vault.counters.create();
    const version = { counter, value: await vault.counters.read(counter) };
    for (const protection of [{}, { password }, { pcrs: [7] }, { password, pcrs: [7], version }]) {
      t.same(await vault.unwrapSecret(await vault.wrapSecret(secret, protection), protection.password), secret);
    }
    await vault.counters.delete(counter);
    await vault.close();

    const bus = Buffer.concat(traffic);
    const jwk = createPrivateKey({ key: original.toPkcs8(), format: "der", type: "pkcs8" }).export({ format: "jwk" });
    t.ok(bus.includes(Buffer.from(jwk.n, "base64url")), "what is public is seen");
    const hidden = {
      ownerPassword,
      password,
      secret,
      prime: Buffer.from(jwk.p, "base64url"),
      counter: counter.subarray(4),
    };
    for (const [what, bytes] of Object.entries(hidden)) t.notOk(bus.includes(Buffer.from(bytes)), what);
    const starts = traffic.filter((bytes) => bytes.length > 14 && bytes.readUInt32BE(6) === CC.startAuthSession);
    t.same(
      new Set(starts.map((bytes) => bytes[10])),
      new Set([0x80]),
      "each session names a loaded key as its salt key",
    );
  },
);

await t.test("the TCTI comes from the option, XSEC_TCTI and TPM2TOOLS_TCTI, in that order", async (t) => {
  // Making a back end opens nothing.
  const tctiOf = (options) => new HardwareTpmBackend({ location: scratch(t), ...options }).tcti;
  const env = { XSEC_TCTI: "swtpm:path=x", TPM2TOOLS_TCTI: "swtpm:path=t" };
  t.equal(tctiOf({ tcti: "swtpm:path=o", env }), "swtpm:path=o");
  t.equal(tctiOf({ env }), "swtpm:path=x");
  t.equal(tctiOf({ env: { ...env, XSEC_TCTI: "" } }), "swtpm:path=t");
  t.equal(tctiOf({ env: {} }), "device:/dev/tpmrm0");
  t.throws(() => tctiOf({ tcti: ":x" }), { code: "INVALID_ARGUMENT" });
});

await t.test("tpm-hw: alone means ~/.ndn/tpm-hw, under either spelling", async (t) => {
  const home = scratch(t);
  const backend = new HardwareTpmBackend({ home, env: {} });
  t.match(backend, { locator: "tpm-hw:", directory: path.join(home, ".ndn/tpm-hw") });
  const locators = [`tpm-hw:${backend.directory}/`, `tpm-hw:${home}`, "tpm-file:"];
  t.same(
    locators.map((locator) => backend.matchesLocator(locator)),
    [true, false, false],
  );
});
