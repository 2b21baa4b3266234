// A TPM that an administrator has set up, and keys that other tools have made.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { HmacKey, PrivateKey, PublicKey, randomBytes } from "@x/crypto";
import t from "tap";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { VECTORS, scratch } from "../../../tools/testing/scratch.js";
import { startSwtpm } from "../../../tools/testing/swtpm.js";
import { standIn } from "../../../tools/testing/tpm-stand-in.js";
import { MESSAGE, RSA, create, failedTries, keyName, signs, tpmTest } from "./fixtures.js";

t.setTimeout(300_000);

const SHARED = "0x81000001";
const STORAGE = "fixedtpm|fixedparent|sensitivedataorigin|userwithauth|restricted|decrypt";
const PROVIDERS = ["-provider", "tpm2", "-provider", "default"];

async function persistStorageKey(t, swtpm, { type = "ecc256", attributes = `${STORAGE}|noda`, more = [] } = {}) {
  const context = path.join(scratch(t), "context");
  await swtpm.run("tpm2_createprimary", "-G", `${type}:aes128cfb`, "-a", attributes, "-c", context, ...more);
  await swtpm.run("tpm2_evictcontrol", "-c", context, SHARED);
  await swtpm.run("tpm2_flushcontext", "-t");
}

const setOwnerPassword = (swtpm) => swtpm.run("tpm2_changeauth", "-c", "owner", "hex:00ff11aa");
const adopt = (backend, file, id = "adopted") => backend.adoptKey(file, () => keyName(id));

/** A key file from OpenSSL's provider. */
async function foreignKey(t, swtpm, ...options) {
  const file = path.join(scratch(t), "key.pem");
  const kind = ["-algorithm", "EC", "-pkeyopt", "group:P-256", ...options.flatMap((option) => ["-pkeyopt", option])];
  await swtpm.run("openssl", "genpkey", "-provider", "tpm2", "-provider", "base", ...kind, "-out", file);
  return file;
}

async function opensslSigns(t, swtpm, file, password = "") {
  const [input, output] = ["input", "signature"].map((name) => path.join(scratch(t), name));
  writeFileSync(input, MESSAGE);
  const files = ["-rawin", "-digest", "sha256", "-in", input, "-out", output];
  await swtpm.run("openssl", "pkeyutl", ...PROVIDERS, "-sign", "-inkey", file, "-passin", `pass:${password}`, ...files);
  return readFileSync(output);
}

for (const [type, isManaged] of [
  ["ecc256", false],
  ["rsa2048", true],
]) {
  await tpmTest(t, `without the owner password, the shared ${type} key serves`, async (t, { swtpm, ...hw }) => {
    await persistStorageKey(t, swtpm, { type });
    await setOwnerPassword(swtpm);
    const { tcti } = isManaged ? await standIn(t, swtpm, { isManaged }) : swtpm;
    const backend = hw.open({ tcti });
    const keys = [await create(backend, 1), await create(backend, 2, RSA), await create(backend, 3)];
    keys.push(await backend.importKey(keyName(4), await PrivateKey.generate()));
    t.same(await Promise.all(keys.map(signs)), [true, true, true, true]);
    t.equal((await (await backend.importKey(keyName(5), new HmacKey(MESSAGE))).sign(randomBytes(3000))).length, 32);
    await backend.close();
    t.ok(await keys[0].publicKey.verify(MESSAGE, await opensslSigns(t, swtpm, backend.keyFile(keyName(1)))));

    const vault = hw.openVault({ tcti });
    const wrapped = await vault.wrapSecret(MESSAGE, { password: "right", pcrs: [7] });
    t.same(await vault.unwrapSecret(wrapped, "right"), MESSAGE);
    await t.rejects(vault.counters.create(), { code: "WRONG_OWNER_PASSWORD" });

    const owner = hw.open({ tcti, ownerPassword: "hex:00ff11aa" });
    const mixed = [await create(owner, 6), await owner.getKey(keyName(1)), await owner.getKey(keyName(2))];
    t.ok((await Promise.all([...mixed, ...mixed].map(signs))).every(Boolean), "keys under both parents take turns");
    await owner.close();
    await t.rejects(create(hw.open({ tcti, ownerPassword: "typo" }), 7), { code: "WRONG_OWNER_PASSWORD" });

    await swtpm.run("tpm2_evictcontrol", "-P", "hex:00ff11aa", "-c", SHARED);
    await t.rejects(vault.unwrapSecret(wrapped, "right"), { code: "WRONG_TPM", message: SHARED });
    t.same([await swtpm.handles(["transient", "loaded-session"]), await failedTries(swtpm)], [[], 0]);
  });
}

for (const type of ["ecc256", "rsa2048"]) {
  await tpmTest(t, `a key from before the owner password, beside a shared ${type} key`, async (t, { swtpm, open }) => {
    const first = open();
    await create(first, 1);
    await first.close();
    await persistStorageKey(t, swtpm, { type });
    await setOwnerPassword(swtpm);
    const signing = signs(await open().getKey(keyName(1)));
    if (type === "ecc256") t.ok(await signing, "that is the same parent");
    else await t.rejects(signing, { code: "WRONG_OWNER_PASSWORD" });
  });
}

await tpmTest(t, "a shared key that has a password costs one try", async (t, { swtpm, open }) => {
  await persistStorageKey(t, swtpm, { attributes: STORAGE, more: ["-p", "theirs"] });
  await setOwnerPassword(swtpm);
  const backend = open();
  for (const id of [1, 2]) await t.rejects(create(backend, id), { code: "TPM_UNAVAILABLE", message: /parent key/ });
  t.equal(await failedTries(swtpm), 1);
});

await tpmTest(t, "hex: and str: are read as tpm2-tools reads them", async (t, { swtpm, open }) => {
  await swtpm.run("tpm2_changeauth", "-c", "owner", "str:hex:ab");
  for (const ownerPassword of ["str:hex:ab", "hex:6865783A6162", "hex:0x6865783a6162", Buffer.from("hex:ab")]) {
    const backend = open({ ownerPassword, location: scratch(t) });
    t.ok(await signs(await create(backend, 1)));
    await backend.close();
  }
  await swtpm.run("tpm2_changeauth", "-c", "owner", "-p", "str:hex:ab");
  for (const text of ["hex:abc", "hex:zz"]) {
    t.throws(() => open({ ownerPassword: text }), { code: "INVALID_ARGUMENT", message: /hexadecimal/ });
    await t.rejects(create(open({ password: text }), 1), { code: "INVALID_ARGUMENT", message: /hexadecimal/ });
  }

  const backend = open({ password: "hex:7269676874" });
  const { publicKey } = await create(backend, 1);
  await backend.close();
  t.ok(await publicKey.verify(MESSAGE, await opensslSigns(t, swtpm, backend.keyFile(keyName(1)), "right")));
  for (const password of ["right", "str:right", "hex:7269676874"]) {
    const again = open({ password });
    t.ok(await signs(await again.getKey(keyName(1))), password);
    await again.close();
  }
  t.equal(await failedTries(swtpm), 0);
});

await tpmTest(t, "keys of format 1 keep a password that starts with hex:", async (t, { swtpm, open }) => {
  const first = open({ password: Buffer.from("hex:abcd") });
  await create(first, "scratch");
  await first.close();
  const pem = readFileSync(first.keyFile(keyName("scratch")), "utf8");
  const backend = open({ location: scratch(t), password: "hex:abcd" });
  writeFileSync(backend.keyFile(keyName(1)), pem.slice(pem.indexOf("-----BEGIN"))); // Format 1 had nothing before that.
  t.ok(await signs(await backend.getKey(keyName(1))));
  await create(backend, 2);
  await backend.close();
  t.ok(await signs(await open({ location: backend.directory, password: "hex:abcd" }).getKey(keyName(2))));
  t.equal(await failedTries(swtpm), 0);
});

await tpmTest(t, "the stored sample of a key under the shared key signs", async (t, { open }) => {
  const folder = path.join(VECTORS, "formats/tpm-hw-v2");
  const { env } = await startSwtpm(t, { state: path.join(folder, "swtpm") });
  const backend = open({ env, location: path.join(folder, "keys"), password: "hex:00ff6b6579" });
  const signature = await (await backend.getKey(keyName("sample"))).sign(MESSAGE);
  t.ok(await PublicKey.fromSpki(readFileSync(path.join(folder, "key.spki"))).verify(MESSAGE, signature));
});

await tpmTest(t, "a key file is adopted however it was saved, and is left alone", async (t, { swtpm, open }) => {
  await persistStorageKey(t, swtpm, { type: "rsa2048" });
  for (const options of [[], [`parent:${SHARED}`]]) {
    const file = await foreignKey(t, swtpm, ...options);
    const pem = readFileSync(file, "utf8");
    const der = Buffer.from(pem.replace(/-----.*-----/g, ""), "base64");
    const backend = open({ location: scratch(t) });
    for (const [way, bytes] of Object.entries({ ...savedAs(pem), der })) {
      writeFileSync(file, bytes);
      await adopt(backend, file, way);
      t.ok(await signs(await backend.getKey(keyName(way))), way);
    }
    await t.rejects(adopt(backend, file, "der"), { code: "KEY_EXISTS" });
    await backend.deleteKey(keyName("der"));
    t.same(readFileSync(file), der);
    await backend.close();
  }
});

await tpmTest(t, "an adopted key must have the folder's password", async (t, { swtpm, open, location }) => {
  await swtpm.run("tpm2_dictionarylockout", "-s", "-n", "32", "-t", "7200", "-l", "86400");
  const [guarded, other, bare] = [
    await foreignKey(t, swtpm, "user-auth:right"),
    await foreignKey(t, swtpm, "user-auth:other"),
    await foreignKey(t, swtpm),
  ];
  await t.rejects(adopt(open(), guarded), { code: "TPM_LOCKED" });
  await t.rejects(adopt(open({ password: "typo" }), guarded), { code: "WRONG_PASSWORD" });
  t.same(readdirSync(location), []);
  const backend = open({ password: "hex:7269676874" });
  t.ok(await signs(await adopt(backend, guarded)));
  await t.rejects(adopt(backend, other, 2), { code: "WRONG_PASSWORD" });
  await t.rejects(adopt(backend, bare, 2), { code: "INVALID_ARGUMENT", message: /has none/ });
  t.ok(await signs(await create(backend, 3)));
  t.same([readdirSync(location).length, await failedTries(swtpm)], [2, 2]);
});

await tpmTest(t, "what cannot be adopted is named, and nothing is stored", async (t, { open, location }) => {
  const [backend, file] = [open(), path.join(scratch(t), "key.pem")];
  await t.rejects(adopt(backend, file), { code: "KEY_NOT_FOUND", message: file });
  for (const content of ["", "words", (await PrivateKey.generate()).toPkcs8()]) {
    writeFileSync(file, content);
    await t.rejects(adopt(backend, file), { code: "MALFORMED_KEY", message: file });
  }
  await t.rejects(adopt(backend, await foreignKey(t, await startSwtpm(t))), { code: "WRONG_TPM" });
  t.same(readdirSync(location), []);
});

await tpmTest(t, "a file that denies its key's password costs one try, and says so", async (t, { swtpm, open }) => {
  const file = await foreignKey(t, swtpm, "user-auth:right");
  const der = Buffer.from(readFileSync(file, "utf8").replace(/-----.*-----/g, ""), "base64");
  const emptyAuth = Buffer.from("a0030101", "hex");
  der[der.indexOf(emptyAuth) + emptyAuth.length] = 0xff;
  writeFileSync(file, der);
  const backend = open();
  for (const id of [1, 2]) {
    await t.rejects(adopt(backend, file, id), { code: "WRONG_PASSWORD", message: /says that its key has no password/ });
  }
  t.equal(await failedTries(swtpm), 1);
});
