import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import { PublicKey, sha256 } from "@x/crypto";
import { SoftwareKeyVault } from "@x/secure-data";
import { XsecError } from "@x/tlv";
import { HardwareKeyVault } from "@x/tpm-hw";
import fc from "fast-check";
import t from "tap";
import { VECTORS, scratch } from "../../../tools/testing/scratch.js";
import { startSwtpm } from "../../../tools/testing/swtpm.js";
import { onBoth, onHardware, onSoftware, readBlob, text } from "./fixtures.js";

const MESSAGE = new TextEncoder().encode("a message");
const isTyped = (error) => error instanceof XsecError && typeof error.code === "string";
const isRefused = (store, blob) => store.unseal(blob).then(() => false, isTyped);

await onHardware(
  t,
  "blobs survive five unclean restarts, and fail cleanly on a second TPM",
  async (t, { open, swtpm }) => {
    const store = open();
    const plain = await (await store.create("plain")).seal();
    const object = await store.create("0", {
      policy: { access: ["read", "update"], versionTracking: true, pcrs: [7] },
    });
    let tracked = await object.seal();
    for (let restarts = 1; restarts <= 5; restarts++) {
      await swtpm.restart();
      t.same([await readBlob(store, plain), await readBlob(store, tracked)], ["plain", String(restarts - 1)]);
      await object.update(String(restarts), { save: (blob) => (tracked = blob) });
    }
    const second = await startSwtpm(t);
    const elsewhere = open({ vault: new HardwareKeyVault({ env: second.env }) });
    for (const blob of [plain, tracked]) await t.rejects(elsewhere.unseal(blob), { code: "WRONG_TPM" });
    t.same(await second.handles(), []);
    await t.rejects(open({ vault: new SoftwareKeyVault({ password: "p" }) }).unseal(plain), { code: "WRONG_VAULT" });
  },
);

await onHardware(
  t,
  "power cuts count against a password, and the blob opens once the lockout ends",
  async (t, { open, swtpm }) => {
    const store = open({ password: "right" });
    const blob = await (await store.create("kept")).seal();
    for (let restarts = 0; restarts < 3; restarts++) {
      t.equal(await readBlob(store, blob), "kept");
      await swtpm.restart();
    }
    await t.rejects(store.unseal(blob), { code: "TPM_LOCKOUT" });
    await swtpm.run("tpm2_dictionarylockout", "--clear-lockout");
    t.equal(await readBlob(store, blob), "kept");
  },
);

await onHardware(t, "a changed PCR stops blobs and open handles until it is back", async (t, { open, swtpm }) => {
  const store = open({ password: "right", onWarning() {} });
  const data = await store.create("a", { policy: { access: ["read", "update"], pcrs: [0, 16] } });
  const { privateKey } = await store.generateRsaKeyPair({ privateKey: { policy: { pcrs: [16] } } });
  const blob = await data.seal();
  const extend = (pcr) => swtpm.run("tpm2_pcrextend", `${pcr}:sha256=${"ab".repeat(32)}`);
  await extend(8);
  t.equal(await readBlob(store, blob), "a", "another PCR does not matter");
  await extend(16);
  for (const call of [
    () => store.unseal(blob),
    () => data.read(),
    () => data.update("b"),
    () => privateKey.signHash(sha256(MESSAGE)),
  ]) {
    await t.rejects(call, { code: "PCR_MISMATCH" });
  }
  await swtpm.run("tpm2_pcrreset", "16");
  t.equal(await readBlob(store, blob), "a");
  t.equal((await privateKey.signHash(sha256(MESSAGE))).length, 256);
});

await onBoth(t, "a change to any byte of a blob is refused, and costs no password try", async (t, { open, swtpm }) => {
  const store = open({ password: "right" });
  const policy = { versionTracking: true, pcrs: swtpm ? [7] : [] };
  const blob = await (await store.create("secret", { nonSecret: "label", policy })).seal();
  const accepted = [];
  for (const [at, byte] of blob.entries()) {
    if (!(await isRefused(store, blob.with(at, byte ^ (1 << (at % 8)))))) accepted.push(at);
  }
  t.same(accepted, []);
  for (const bad of [blob.subarray(0, -1), Uint8Array.of(...blob, 0), new Uint8Array()]) {
    await t.rejects(store.unseal(bad), { code: "MALFORMED_BLOB" });
  }
  await t.rejects(store.unseal(blob.with(7, 3)), { code: "UNSUPPORTED_VERSION" });
  t.equal(await readBlob(store, blob), "secret");
  if (swtpm) t.match(await swtpm.run("tpm2_getcap", "properties-variable"), "TPM2_PT_LOCKOUT_COUNTER: 0x0");
});

await onHardware(t, "a fuzzed blob gives only typed errors", async (t, { open }) => {
  const store = open();
  const blob = await (await store.create("secret", { nonSecret: "label", policy: { versionTracking: true } })).seal();
  // Half of the edits go to the header, where the parsers are.
  const place = fc.oneof(fc.nat(140), fc.nat(blob.length));
  const edits = fc.array(fc.tuple(place, fc.nat(4), fc.uint8Array({ maxLength: 9 })), { minLength: 1, maxLength: 3 });
  const edited = (list) => list.reduce((bytes, [at, count, added]) => bytes.toSpliced(at, count, ...added), [...blob]);
  const overwritten = (list) => edited(list.map(([at, , added]) => [at, added.length, added]));
  const inputs = fc.oneof(
    edits.map(edited),
    edits.map(overwritten),
    place.map((end) => [...blob.subarray(0, end)]),
  );
  const property = fc.asyncProperty(inputs, async (bytes) => {
    const input = Uint8Array.from(bytes);
    return Buffer.compare(input, blob) === 0 || isRefused(store, input);
  });
  await t.resolves(fc.assert(property, { seed: 1, numRuns: 1500 }));
});

async function checkSamples(t, store, folder) {
  const sample = (file) => readFileSync(path.join(folder, file));
  const data = await store.unseal(sample("data.sealed"));
  t.same([text(await data.read()), text(data.nonSecret)], ["second secret", "a label"]);
  t.match(data.policy, { usage: "data", access: ["read", "update"], versionTracking: true });
  await t.rejects(store.unseal(sample("outdated.sealed")), { code: "STALE_VERSION" });
  const publicKey = PublicKey.fromSpki(await (await store.unseal(sample("public-key.sealed"))).read());
  const privateKey = await store.unseal(sample("private-key.sealed"));
  t.ok(await publicKey.verify(MESSAGE, await privateKey.signHash(sha256(MESSAGE))));

  let saved;
  await data.update("third secret", { save: (blob) => (saved = blob) });
  t.equal(saved[7], sample("data.sealed")[7], "an update keeps the format");
  await t.rejects(store.unseal(sample("data.sealed")), { code: "STALE_VERSION" });
  t.equal(await readBlob(store, saved), "third secret");
  await data.destroy();
  await t.rejects(store.unseal(saved), { code: "STALE_VERSION" });
}

for (const format of [1, 2]) {
  const title = `the stored samples of format ${format} open, and can be updated and destroyed`;
  await onSoftware(t, title, async (t, { open }) => {
    const [folder, counterDirectory] = [path.join(VECTORS, `formats/software-vault-v${format}`), scratch(t)];
    cpSync(path.join(folder, "counters"), counterDirectory, { recursive: true });
    const vault = new SoftwareKeyVault({ password: "vault password", counterDirectory });
    await checkSamples(t, open({ vault, password: "access password" }), folder);
  });

  await onHardware(t, title, async (t, { open }) => {
    const folder = path.join(VECTORS, `formats/tpm-hw-v${format}`);
    const { env } = await startSwtpm(t, { state: path.join(folder, "swtpm") });
    await checkSamples(t, open({ vault: new HardwareKeyVault({ env }), password: "access password" }), folder);
  });
}
