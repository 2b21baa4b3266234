// What a sealed blob's holder can and cannot do to its counter, and what is checked before a blob is handed out.
import { writeFileSync } from "node:fs";
import path from "node:path";
import { PrivateKey } from "@x/crypto";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";
import { onHardware, onSoftware, readBlob } from "./fixtures.js";

t.setTimeout(300_000);

const TRACKED = { access: ["read", "update"], versionTracking: true };

/** A vault that notes the id of each counter that it makes. */
function watched(vault) {
  const [ids, create] = [[], vault.counters.create.bind(vault.counters)];
  vault.counters.create = async () => (ids.push(Buffer.from(await create())), ids.at(-1));
  return { vault, ids };
}

await onHardware(t, "counters are in the owner's range", async (t, { open, swtpm }) => {
  const store = open();
  for (let count = 0; count < 4; count++) await store.create("a", { policy: TRACKED });
  const isOwners = (index) => Number(index) >= 0x01800000 && Number(index) <= 0x01bfffff;
  t.same((await swtpm.handles(["nv-index"])).map(isOwners), [true, true, true, true]);
});

await onHardware(t, "a blob does not show what advances its counter", async (t, { open, newVault, swtpm }) => {
  const { vault, ids } = watched(newVault());
  const store = open({ vault, password: "right" });
  const key = await PrivateKey.generate({ type: "rsa" });
  const object = await store.create(key, { policy: { ...TRACKED, pcrs: [7] } });
  const blobs = [await object.seal()];
  await object.update(key, { save: (blob) => blobs.push(blob) });
  await store.close();
  const password = ids[0].subarray(4);
  for (const blob of blobs) t.notOk(Buffer.from(blob).includes(password));

  const [index] = await swtpm.handles(["nv-index"]);
  for (const authority of [index, "owner"]) await t.rejects(swtpm.run("tpm2_nvincrement", "-C", authority, index));
  const session = path.join(scratch(t), "session");
  await swtpm.run("tpm2_startauthsession", "--policy-session", "-S", session);
  await t.rejects(swtpm.run("tpm2_nvincrement", "-P", `session:${session}`, index), "the open policy only reads");
  const later = open({ password: "right" });
  await t.resolves(later.unseal(blobs[1]));
  await later.close();

  await swtpm.run("tpm2_nvincrement", "-P", `hex:${password.toString("hex")}`, index);
  await t.rejects(open({ password: "right" }).unseal(blobs[1]), { code: "STALE_VERSION" }, "that was the password");
});

await onHardware(t, "defining the index again does not undo destroy", async (t, { open, newVault, swtpm }) => {
  const { vault, ids } = watched(newVault());
  const store = open({ vault });
  const object = await store.create("old", { policy: TRACKED });
  const blobs = [await object.seal()];
  const save = (blob) => (blobs.push(blob), Promise.reject(new Error("disk full")));
  for (let count = 0; count < 18; count++) await object.update("new", { save }).catch(() => undefined);
  await store.close();

  const [index] = await swtpm.handles(["nv-index"]);
  const nameOfIndex = async () => /name: (\w+)/.exec(await swtpm.run("tpm2_nvreadpublic", index))[1];
  const name = await nameOfIndex();
  const other = open(); // It knows nothing of the failed saves.
  await (await other.unseal(blobs[0])).destroy();
  await other.close();
  t.same(await swtpm.handles(["nv-index"]), []);

  const [policy, password] = [path.join(scratch(t), "policy"), `hex:${ids[0].subarray(4).toString("hex")}`];
  writeFileSync(policy, Buffer.alloc(32));
  const attributes = "nt=counter|authwrite|ownerread|authread|policyread|no_da";
  await swtpm.run("tpm2_nvdefine", index, "-s", "8", "-a", attributes, "-L", policy, "-p", password);
  await swtpm.run("tpm2_nvincrement", "-P", password, index);
  t.equal(await nameOfIndex(), name, "the TPM takes it for the same counter");
  const later = open();
  t.equal(blobs.length, 19);
  for (const blob of blobs) await t.rejects(later.unseal(blob), { code: "STALE_VERSION" });
});

await onHardware(t, "a destroy that failed can be called again", async (t, { open, swtpm }) => {
  const object = await open().create("a", { policy: TRACKED });
  await swtpm.run("tpm2_changeauth", "-c", "owner", "theirs");
  await t.rejects(object.destroy(), { code: "WRONG_OWNER_PASSWORD" });
  await swtpm.run("tpm2_changeauth", "-c", "owner", "-p", "theirs");
  await object.destroy();
  t.same(await swtpm.handles(["nv-index"]), []);
});

await onSoftware(t, "a blob that does not open is never handed out or saved", async (t, { open, newVault }) => {
  const vault = newVault();
  const store = open({ vault });
  const object = await store.create("old", { policy: TRACKED });
  const blob = await object.seal();
  const [wrapSecret, importRsaKey] = [vault.wrapSecret.bind(vault), vault.importRsaKey.bind(vault)];

  vault.wrapSecret = (secret, protection) => wrapSecret(secret.toReversed(), protection);
  await t.rejects(store.create("a"), { code: "MALFORMED_BLOB" });
  await t.rejects(object.update("new", { save: () => t.fail("it was saved") }), { code: "MALFORMED_BLOB" });
  t.equal(await readBlob(store, blob), "old");

  vault.wrapSecret = wrapSecret;
  const [key, another] = await Promise.all([1, 2].map(() => PrivateKey.generate({ type: "rsa" })));
  vault.importRsaKey = async (_, protection) => ({
    ...(await importRsaKey(another, protection)),
    publicKey: key.publicKey,
  });
  await t.rejects(store.create(key), { code: "TPM_FAILED", message: /does not sign/ });
});

await onHardware(t, "PCRs 16 and 23 bring a warning, once each", async (t, { open }) => {
  const warnings = [];
  const store = open({ onWarning: (message) => warnings.push(message) });
  for (const pcrs of [
    [0, 7],
    [7, 16],
    [16, 23],
  ])
    await store.create("a", { policy: { pcrs } });
  t.match(warnings, [/reset PCR 16/, /reset PCR 23/]);
  t.equal(warnings.length, 2);
  await store.close();

  const emitted = t.capture(process, "emitWarning");
  await open().create("a", { policy: { pcrs: [23] } });
  t.match(emitted(), [{ args: [/reset PCR 23/] }]);
});
