import { createHash } from "node:crypto";
import { HmacKey, PrivateKey } from "@x/crypto";
import { MemoryTpmBackend, Tpm } from "@x/tpm-core";
import t from "tap";

const input = Buffer.from("input");
const newTpm = () => new Tpm(new MemoryTpmBackend());

t.test("a key's id is random, the digest of its public key, or given", async (t) => {
  const tpm = newTpm();
  const random = await tpm.createKey("/a");
  t.same([random.at(-1).value.length, (await tpm.publicKey(random)).algorithm.curve], [8, "P-256"]);
  const digest = await tpm.createKey("/a", { keyIdType: "sha256" });
  const expected = createHash("sha256").update((await tpm.publicKey(digest)).spki);
  t.same([...digest.at(-1).value], [...expected.digest()]);
  t.equal(String(await tpm.createKey("/a", { keyId: "mine" })), "/a/KEY/mine");
  await t.rejects(tpm.createKey("/a", { keyId: "mine" }), { code: "KEY_EXISTS" });
  for (const params of [{ keyId: "KEY" }, { keyId: "..." }, { keyIdType: "r" }, { keyId: "a", keyIdType: "random" }]) {
    await t.rejects(tpm.createKey("/a", params), { code: "INVALID_ARGUMENT" });
  }
});

t.test("it signs, verifies and decrypts by a key's name", async (t) => {
  const tpm = newTpm();
  const rsa = await tpm.createKey("/a", { type: "rsa" });
  await tpm.importKey("/secret", HmacKey.generate());
  for (const name of [rsa, "/secret"]) {
    t.ok(await tpm.verify(name, input, await tpm.sign(name, input)));
    t.notOk(await tpm.verify(name, Buffer.from("other"), await tpm.sign(name, input)));
  }
  t.same([...(await tpm.decrypt(rsa, await (await tpm.publicKey(rsa)).encrypt(input)))], [...input]);
  await t.rejects(tpm.sign("/absent", input), { code: "KEY_NOT_FOUND", message: /\/absent/ });
  await t.rejects(tpm.publicKey("/secret"), { code: "UNSUPPORTED_ALGORITHM" });
});

t.test("keys move as PKCS #8, with or without a password", async (t) => {
  const [from, to] = [newTpm(), newTpm()];
  const name = await from.createKey("/a");
  const encrypted = await from.exportPkcs8(name, "pw", { rounds: 1 });
  await t.rejects(to.importKey(name, encrypted, "wrong"), { code: "WRONG_PASSWORD" });
  t.notOk(await to.hasKey(name));
  await to.importKey(name, encrypted, "pw");
  await to.importKey("/plain", await from.exportPkcs8(name));
  for (const copy of [name, "/plain"]) t.ok((await to.publicKey(copy)).equals(await from.publicKey(name)));
});

t.test("a key that its back end keeps in is not exported", async (t) => {
  const key = await PrivateKey.generate();
  const tpm = new Tpm({ locator: "chip:/a:b", getKey: async () => ({ type: key.type, publicKey: key.publicKey }) });
  await t.rejects(tpm.exportPkcs8("/a/KEY/1"), { code: "KEY_NOT_EXPORTABLE" });
  t.same([tpm.scheme, tpm.location], ["chip", "/a:b"]);
});

t.test("a handle ends with its own key, and does not pass to the next key of that name", async (t) => {
  const tpm = newTpm();
  const [gone, kept] = [await tpm.createKey("/a", { keyId: "1" }), await tpm.createKey("/a")];
  const handles = [await tpm.key(gone), await tpm.key(kept)];
  await tpm.deleteKey(gone);
  await t.rejects(handles[0].sign(input), { code: "KEY_NOT_FOUND" });
  await tpm.createKey("/a", { keyId: "1" });
  await t.rejects(handles[0].sign(input), { message: /replaced/ });
  t.ok(await tpm.verify(kept, input, await handles[1].sign(input)));
  await tpm.close();
  await t.rejects(handles[1].sign(input), { code: "TPM_CLOSED" });
});

t.test("the lock and terminal mode are the back end's, and one without a lock is never locked", async (t) => {
  let locked = true;
  const lock = { terminalMode: false, isLocked: async () => locked, unlock: async (pw) => void (locked = pw !== "pw") };
  const tpm = new Tpm(Object.assign(new MemoryTpmBackend(), { lock }));
  tpm.terminalMode = true;
  t.same([await tpm.isLocked(), lock.terminalMode], [true, true]);
  await tpm.unlock("pw");
  t.same([await tpm.isLocked(), await newTpm().isLocked(), newTpm().terminalMode], [false, false, false]);
});
