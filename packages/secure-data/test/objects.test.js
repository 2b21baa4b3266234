import { constants, createDecipheriv, createHash, createPrivateKey, createPublicKey } from "node:crypto";
import { hkdfSync, publicEncrypt, verify } from "node:crypto";
import { inspect } from "node:util";
import { PrivateKey, randomBytes, sha256 } from "@x/crypto";
import { MAX_NON_SECRET_SIZE, MAX_SECRET_SIZE, SecureStore, SoftwareKeyVault } from "@x/secure-data";
import { TlvReader } from "@x/tlv";
import t from "tap";
import { onBoth, onHardware, onSoftware, readBlob, text } from "./fixtures.js";

const MESSAGE = Buffer.from("a message");
const TRACKED = { access: ["read", "update"], versionTracking: true };
const original = await PrivateKey.generate({ type: "rsa" });

await onBoth(t, "secret, non-secret data and policy come back from the blob", async (t, { open }) => {
  const store = open();
  const object = await store.create("the secret", { nonSecret: "its label", policy: { access: ["update", "read"] } });
  const blob = await object.seal();
  t.equal(object.sealedSize, blob.length);
  t.notOk(Buffer.from(blob).includes("the secret"));
  t.notMatch(inspect([store, object], { depth: 9, showHidden: true, getters: true }), /the secret|116, 104, 101/);
  await store.close();

  const again = await open().unseal(blob);
  t.equal(text(await again.read()), "the secret");
  t.same([text(again.nonSecret), again.nonSecretSize], ["its label", 9]);
  t.strictSame(again.policy, { usage: "data", access: ["read", "update"], versionTracking: false, pcrs: [] });
  await again.update("another");
  t.same([text(await again.read()), text(again.nonSecret)], ["another", "its label"]);
  await again.update("", { nonSecret: "" });
  t.same([(await again.read()).length, again.nonSecretSize], [0, 0]);
});

await onSoftware(t, "secrets have any size up to the limit", async (t, { open }) => {
  const store = open();
  const secret = new Uint8Array(MAX_SECRET_SIZE).fill(7);
  const object = await store.create(secret, { nonSecret: new Uint8Array(MAX_NON_SECRET_SIZE) });
  t.equal(Buffer.compare(await (await store.unseal(await object.seal())).read(), secret), 0);
  await t.rejects(store.create(new Uint8Array(MAX_SECRET_SIZE + 1)), { code: "LIMIT_EXCEEDED" });
  await t.rejects(store.create("", { nonSecret: new Uint8Array(MAX_NON_SECRET_SIZE + 1) }), { code: "LIMIT_EXCEEDED" });
});

await onSoftware(t, "the policy is enforced, also after unsealing, and cannot be changed", async (t, { open }) => {
  const store = open();
  const reopened = async (secret, policy) => store.unseal(await (await store.create(secret, { policy })).seal());
  const [readOnly, updateOnly] = [await reopened("a"), await reopened("a", { access: ["update"] })];
  await t.rejects(readOnly.update("b"), { code: "ACCESS_DENIED" });
  await t.rejects(updateOnly.read(), { code: "ACCESS_DENIED" });
  t.throws(() => updateOnly.policy.access.push("read"), TypeError);
  t.throws(() => (updateOnly.policy.access = ["read"]), TypeError);
  await t.rejects((await reopened(original, { access: ["read"] })).signHash(sha256(MESSAGE)), {
    code: "ACCESS_DENIED",
  });
  await t.rejects((await reopened("a", { access: ["use"] })).signHash(sha256(MESSAGE)), { code: "WRONG_USAGE" });
  await t.rejects((await reopened(original.publicKey)).decrypt(MESSAGE), { code: "WRONG_USAGE" });
  await t.rejects((await reopened(original.publicKey, { access: ["use"] })).read(), { code: "ACCESS_DENIED" });
});

await onSoftware(t, "a mistyped or unfit option is refused, never ignored", async (t, { open }) => {
  const store = open();
  const policies = [{ pcr: [7] }, { pcrs: 7 }, { pcrs: [-1] }, { access: [] }, { access: "read" }, { access: ["all"] }];
  for (const policy of [...policies, { usage: "key" }, { versionTracking: "yes" }]) {
    await t.rejects(store.create("a", { policy }), { code: "INVALID_ARGUMENT" }, JSON.stringify(policy));
  }
  await t.rejects(store.create("a", { access: ["use"] }), { code: "INVALID_ARGUMENT" });
  await t.rejects(store.create("a", { pcrs: [7] }), { code: "INVALID_ARGUMENT", message: /mean policy\.pcrs/ });
  await t.rejects(store.create("a", { policy: { versiontracking: true } }), { message: /mean versionTracking/ });
  await t.rejects(store.create("a", { policy: { expires: 1 } }), { message: /unknown policy field/ });
  await t.rejects(store.create("a", { password: "p" }), { message: /mean password in new SecureStore/ });
  await t.rejects(store.generateRsaKeyPair({ policy: TRACKED }), { message: /mean policy in privateKey/ });
  t.throws(() => open({ pasword: "p" }), { code: "INVALID_ARGUMENT", message: /mean password/ });
  t.throws(() => new SoftwareKeyVault({ password: "p", counterDir: "c" }), { message: /mean counterDirectory/ });
  await t.resolves(open({ logLevel: 3 }).create("a", { logLevel: 3 }), "an unrelated setting is harmless");
  await t.rejects(store.create(undefined), { code: "INVALID_ARGUMENT" });
  await t.rejects(store.create(original, { policy: { usage: "data" } }), { code: "WRONG_USAGE" });
  await t.rejects(store.create(await PrivateKey.generate()), { code: "WRONG_USAGE" });
  await t.rejects(store.create("a", { policy: { pcrs: [7] } }), { code: "UNSUPPORTED_PROTECTION" });
  const stateless = open({ vault: new SoftwareKeyVault({ password: "p" }) });
  await t.rejects(stateless.create("a", { policy: TRACKED }), { code: "UNSUPPORTED_PROTECTION" });
  t.throws(() => new SecureStore({}), { code: "INVALID_ARGUMENT", message: /needs a vault/ });
  t.throws(() => open({ password: "" }), { code: "INVALID_ARGUMENT" });
  t.throws(() => new SoftwareKeyVault({}), { code: "INVALID_ARGUMENT" });
});

await onSoftware(t, "options that are no plain object, or that a call lacks, are refused", async (t, { open }) => {
  const [store, code] = [open(), "INVALID_ARGUMENT"];
  const object = await store.create("old", { policy: { access: ["read", "update"] } });
  for (const wrong of [true, 7, null, [], new Map([["pcrs", [7]]]), () => {}, { pcr: [7] }]) {
    await t.rejects(store.create("secret", wrong), { code });
    await t.rejects(store.create("secret", { policy: wrong }), { code });
    await t.rejects(store.generateRsaKeyPair(wrong), { code });
    await t.rejects(object.update("new", wrong), { code });
  }
  t.equal(text(await object.read()), "old");
});

await onBoth(t, "the access password must be the one that sealed", async (t, { open }) => {
  const sealedWith = async (password) => {
    const store = open({ password });
    return (await store.create("a")).seal().finally(() => store.close());
  };
  const [guarded, plain] = [await sealedWith("right"), await sealedWith(undefined)];
  await t.rejects(open().unseal(guarded), { code: "TPM_LOCKED" });
  await t.rejects(open({ password: "wrong" }).unseal(guarded), { code: "WRONG_PASSWORD" });
  await t.rejects(open({ password: "right" }).unseal(plain), { code: "WRONG_PASSWORD" });
  t.equal(await readBlob(open({ password: "right" }), guarded), "a");
});

await onBoth(t, "a generated key pair encrypts, decrypts and signs after unsealing", async (t, { open }) => {
  const store = open({ password: "right" });
  const pair = await store.generateRsaKeyPair({ privateKey: { nonSecret: "root key" } });
  const privateKey = await store.unseal(await pair.privateKey.seal());
  const publicKey = await store.unseal(await pair.publicKey.seal());
  const key = createPublicKey({ key: await publicKey.read(), format: "der", type: "spki" });
  for (const padding of [undefined, "oaep-sha1", "pkcs1"]) {
    t.equal(text(await privateKey.decrypt(await publicKey.encrypt("hello", padding), padding)), "hello");
  }
  t.equal(
    text(await privateKey.decrypt(publicEncrypt({ key, oaepHash: "sha256" }, "OAEP by default"))),
    "OAEP by default",
  );
  await t.rejects(publicKey.encrypt(randomBytes(191)), { code: "LIMIT_EXCEEDED" });
  await t.rejects(privateKey.decrypt(await publicKey.encrypt("hello", "pkcs1")), { code: "DECRYPTION_FAILED" });
  t.ok(verify("sha1", MESSAGE, key, await privateKey.signHash(createHash("sha1").update(MESSAGE).digest())));
  const pss = { key, padding: constants.RSA_PKCS1_PSS_PADDING };
  t.ok(verify("sha256", MESSAGE, pss, await privateKey.signHash(sha256(MESSAGE), "pss")));
});

await onBoth(
  t,
  "a use-only private key comes out through no call, and a readable one does",
  async (t, { open, newVault }) => {
    // All that the vault ever gives back to the library is recorded.
    const [vault, seen] = [newVault(), []];
    const unwrap = vault.unwrapSecret.bind(vault);
    vault.unwrapSecret = (...args) => unwrap(...args).then((secret) => (seen.push(secret.slice()), secret));
    const store = open({ vault });
    const blob = await (await store.create(original.toPkcs1(), { policy: { usage: "rsa-private-key" } })).seal();
    const key = await store.unseal(blob);
    t.ok(await original.publicKey.verify(MESSAGE, await key.signHash(sha256(MESSAGE))));
    await t.rejects(key.read(), { code: "ACCESS_DENIED" });

    // Even the decrypted body, opened here by the documented steps, lacks the key.
    const { p } = createPrivateKey({ key: original.toPkcs8(), format: "der", type: "pkcs8" }).export({ format: "jwk" });
    const body = openBody(blob, seen[0]);
    t.ok(body.includes(original.publicKey.spki));
    t.notOk(body.includes(Buffer.from(p, "base64url")));

    const readable = await store.create(original, { policy: { access: ["use", "read"] } });
    t.same(await readable.read(), original.toPkcs8());
    const pair = await store.generateRsaKeyPair({ privateKey: { policy: { access: ["read"] } } });
    t.same((await PrivateKey.fromDer(await pair.privateKey.read())).publicKey.spki, await pair.publicKey.read());
  },
);

function openBody(blob, seed) {
  const header = new TlvReader(blob, 8);
  header.next();
  const key = Buffer.from(hkdfSync("sha256", seed, "", "xsec secure data 1", 32));
  const decipher = createDecipheriv("aes-256-gcm", key, blob.subarray(header.end, header.end + 12));
  decipher.setAAD(blob.subarray(0, header.end)).setAuthTag(blob.subarray(-16));
  return Buffer.concat([decipher.update(blob.subarray(header.end + 12, -16)), decipher.final()]);
}

await onBoth(t, "with version tracking, an update shuts out older blobs and handles", async (t, { open }) => {
  const store = open();
  const object = await store.create("one", { policy: TRACKED });
  const first = await object.seal();
  const outdated = await store.unseal(first);
  await t.rejects(object.update("two"), { code: "INVALID_ARGUMENT", message: /save/ });
  let saved;
  await object.update("two", { save: (blob) => (saved = blob) });
  t.equal(await readBlob(store, saved), "two");
  const save = () => t.fail("an outdated handle saved a blob");
  const calls = [() => store.unseal(first), () => outdated.read(), () => outdated.seal(), () => outdated.destroy()];
  for (const call of [...calls, () => outdated.update("x", { save })]) await t.rejects(call, { code: "STALE_VERSION" });
  await object.destroy();
  await t.rejects(store.unseal(saved), { code: "STALE_VERSION", message: /destroyed/ });
  await t.rejects((await store.create("untracked")).destroy(), { code: "INVALID_ARGUMENT" });
});

await onBoth(t, "wherever an update is cut off, the stored blob opens", async (t, { open, newVault }) => {
  for (const point of ["before saving", "after saving", "before the counter", "after the counter"]) {
    const crashAt = (here) => {
      if (here === point) throw new Error("power cut");
    };
    const vault = newVault();
    const advance = vault.counters.advance.bind(vault.counters);
    vault.counters.advance = async (...args) => {
      crashAt("before the counter");
      await advance(...args);
      crashAt("after the counter");
    };
    const doomed = open({ vault });
    const object = await doomed.create("old", { policy: TRACKED });
    const first = await object.seal();
    let disk = first;
    const save = (blob) => {
      crashAt("before saving");
      disk = blob;
      crashAt("after saving");
    };
    await t.rejects(object.update("new", { save }), { message: "power cut" });
    await doomed.close();

    const store = open();
    t.equal(await readBlob(store, disk), disk === first ? "old" : "new", point);
    if (disk !== first) await t.rejects(store.unseal(first), { code: "STALE_VERSION" }, "opening completed the update");
    await store.close();
  }
});

await onBoth(t, "the blob of a failed save is shut out by the next update", async (t, { open }) => {
  const store = open();
  const object = await store.create("one", { policy: TRACKED });
  let failed, saved;
  await t.rejects(object.update("two", { save: (blob) => ((failed = blob), Promise.reject(new Error("disk full"))) }));
  t.equal(text(await object.read()), "one");
  await object.update("three", { save: (blob) => (saved = blob) });
  await t.rejects(store.unseal(failed), { code: "STALE_VERSION" });
  t.equal(await readBlob(store, saved), "three");
});

await onHardware(t, "a failed creation leaves no counter in the TPM", async (t, { open, swtpm }) => {
  const store = open();
  const tooLarge = { bits: 8192, privateKey: { policy: { versionTracking: true } } };
  await t.rejects(store.generateRsaKeyPair(tooLarge), { code: "UNSUPPORTED_ALGORITHM" });
  await t.rejects(store.create("no key", { policy: { ...TRACKED, usage: "rsa-private-key" } }), {
    code: "MALFORMED_KEY",
  });
  t.same(await swtpm.handles(["nv-index"]), []);
});

await onSoftware(
  t,
  "close waits for calls under way, and for objects made from the one it closes",
  async (t, { open }) => {
    const store = open();
    const parent = await store.create(original);
    const child = await parent.derivePublicKey({ policy: { access: ["read", "update"] } });
    t.same(await child.read(), original.publicKey.spki);
    const events = [];
    let finishSaving;
    const saving = new Promise((resolve) => (finishSaving = resolve));
    const update = child.update(original.publicKey, { save: () => saving.then(() => events.push("saved")) });
    const closings = [parent[Symbol.asyncDispose](), store[Symbol.asyncDispose]()];
    const closed = Promise.race(closings).then(() => events.push("closed"));
    await t.rejects(parent.signHash(sha256(MESSAGE)), { code: "CLOSED" });
    await new Promise(setImmediate);
    finishSaving();
    await Promise.all([update, closed, ...closings]);
    t.same(events, ["saved", "closed"]);
    await t.rejects(child.read(), { code: "CLOSED" });
    await t.rejects(store.create("a"), { code: "CLOSED" });
    t.throws(() => child.nonSecret, { code: "CLOSED" });
  },
);
