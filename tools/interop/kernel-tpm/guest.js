// Runs inside the guest of with-kernel-tpm, and prints a line for each check. Starting a process costs seconds there.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { Certificate, Name } from "@x/packet";
import { SecureStore } from "@x/secure-data";
import { HardwareKeyVault, HardwareTpmBackend, describeTpm } from "@x/tpm-hw";
// Not through the package's index, which loads all of xsec.
import { keyVaultContract } from "../../../packages/conformance/dist/contracts/key-vault.js";
import { tpmBackendContract } from "../../../packages/conformance/dist/contracts/tpm-backend.js";

// Anywhere else, /dev/tpmrm0 would be somebody's real TPM.
assert.match(readFileSync("/proc/mounts", "utf8"), /^host \/ 9p /m, "this runs only under with-kernel-tpm");

const XSEC = path.join(import.meta.dirname, "../../../packages/cli/bin/xsec.js");
const NAMED = "device:/dev/tpmrm0";
/** The same device, under a name that does not show the resource manager. */
const UNNAMED = "device";
const P256 = { type: "ecdsa", curve: "P-256", bits: 256 };
const MESSAGE = new TextEncoder().encode("a message");

const folder = () => mkdtempSync("/run/xsec-");
const signs = async (key) => assert.ok(await key.publicKey.verify(MESSAGE, await key.sign(MESSAGE)));
const failedTries = async () => (await describeTpm({ tcti: NAMED })).failedTries;
const tool = (name, ...args) => run(name, ["-T", NAMED, ...args]);

async function run(command, args, env) {
  return (await promisify(execFile)(command, args, { env: { ...process.env, ...env } })).stdout;
}

async function check(title, body) {
  const start = performance.now();
  const fault = await body().then(
    () => undefined,
    (error) => String(error.stack),
  );
  console.log("result", JSON.stringify({ title, fault, milliseconds: Math.round(performance.now() - start) }));
}

async function closing(resource, use) {
  return use(resource).finally(() => resource.close());
}

const withStore = (tcti, password, use) =>
  closing(new SecureStore({ vault: new HardwareKeyVault({ tcti }), password }), use);
const withKeys = (options, use) => closing(new HardwareTpmBackend(options), use);
const newKey = (backend) => backend.createKey(P256, () => Name.from("/guest/KEY/1"));

await tool("tpm2_dictionarylockout", "--setup-parameters", "--max-tries=32", "--recovery-time=7200");

for (const { title, run } of tpmBackendContract(() => new HardwareTpmBackend({ location: folder() }))) {
  await check(`back-end contract: ${title}`, run);
}
for (const { title, run } of keyVaultContract(() => new HardwareKeyVault())) {
  await check(`vault contract: ${title}`, run);
}

await check("a blob with a password, PCRs and a counter is sealed, updated and destroyed", () =>
  withStore(UNNAMED, "right", async (store) => {
    const policy = { access: ["read", "update"], versionTracking: true, pcrs: [0, 7] };
    const object = await store.create("old", { policy });
    const first = await object.seal();
    let saved;
    await object.update("new", { save: (blob) => (saved = blob) });
    assert.equal(Buffer.from(await (await store.unseal(saved)).read()).toString(), "new");
    await assert.rejects(store.unseal(first), { code: "STALE_VERSION" });
    await object.destroy();
    await assert.rejects(store.unseal(saved), { code: "STALE_VERSION" });
  }),
);

for (const tcti of [NAMED, UNNAMED]) {
  await check(`a wrong password costs one try with the TCTI ${tcti}`, async () => {
    assert.equal((await describeTpm({ tcti })).hasResourceManager, true);
    const [before, location] = [await failedTries(), folder()];
    const blob = await withStore(tcti, "right", async (store) => (await store.create("secret")).seal());
    await withStore(tcti, "typo", async (store) => {
      for (let count = 0; count < 2; count++) await assert.rejects(store.unseal(blob), { code: "WRONG_PASSWORD" });
    });
    assert.equal(await failedTries(), before + 1);

    await withKeys({ tcti, location, password: "right" }, newKey);
    await withKeys({ tcti, location, password: "typo" }, (keys) =>
      assert.rejects(newKey(keys), { code: "WRONG_PASSWORD" }),
    );
    assert.equal(await failedTries(), before + 2);
  });
}

await check("an idle key chain holds no session", () =>
  withKeys({ location: folder(), password: "right" }, async (keys) => {
    const key = await newKey(keys);
    await signs(key);
    for (let waits = 0; (await tool("tpm2_getcap", "handles-saved-session")) !== ""; waits++) {
      assert.ok(waits < 10, "a session stays saved");
      await sleep(200);
    }
    await signs(key);
  }),
);

await check("two xsec processes make keys at once, while a third signs", async () => {
  const before = await failedTries();
  const keyGen = async (name, env) => {
    const printed = await run(process.execPath, [XSEC, "--tpm", `tpm-hw:${folder()}`, "key-gen", name], env);
    assert.equal(Certificate.decode(Buffer.from(printed, "base64")).identity.toString(), name);
  };
  await withKeys({ location: folder(), password: "third" }, async (keys) => {
    const key = await newKey(keys);
    let areRunning = true;
    const both = Promise.all([keyGen("/one"), keyGen("/two", { XSEC_TCTI: UNNAMED, XSEC_TPM_PASSWORD: "second" })]);
    const keepSigning = async () => {
      while (areRunning) await signs(key).then(() => sleep(1000));
    };
    await Promise.all([both.finally(() => (areRunning = false)), keepSigning()]);
  });
  assert.equal(await failedTries(), before);
});

console.log("all checks have run");
