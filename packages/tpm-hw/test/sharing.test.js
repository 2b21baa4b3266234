import { HardwareKeyVault, HardwareTpmBackend, describeTpm } from "@x/tpm-hw";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";
import { create, failedTries, keyName, signs, tpmTest } from "./fixtures.js";

t.setTimeout(300_000);

for (const [title, password, isSameKey] of [
  ["a key with a password loses its slots to the same key", "mine", true],
  ["a key with a password loses its slots to another", "mine", false],
  ["a key with no password loses its slots to one that has", undefined, false],
]) {
  await tpmTest(t, `no password try is spent when ${title}`, async (t, { swtpm, open }) => {
    const mine = await create(open({ password }), 1);
    t.ok(await signs(mine));
    const theirs = isSameKey
      ? await open({ password }).getKey(keyName(1))
      : await create(open({ password: "theirs", location: scratch(t) }), 2);
    // Each turn is long enough for its user to stop giving the slots back.
    for (const key of [theirs, mine, theirs, mine]) {
      for (let count = 0; count < 12; count++) t.ok(await signs(key));
    }
    t.equal(await failedTries(swtpm), 0);
  });
}

await tpmTest(t, "a misspelt or misplaced option is refused", async (t, { swtpm: { env, tcti } }) => {
  const code = "INVALID_ARGUMENT";
  t.throws(() => new HardwareKeyVault({ env, password: "secret" }), { code, message: /SecureStore/ });
  t.throws(() => new HardwareKeyVault({ env, tcit: tcti }), { code, message: /tcit.*mean tcti/ });
  t.throws(() => new HardwareTpmBackend({ env, ownerpassword: "secret" }), { code, message: /mean ownerPassword/ });
  t.doesNotThrow(() => new HardwareTpmBackend({ env, logLevel: 3 }), "an unrelated setting is harmless");
  t.throws(() => new HardwareTpmBackend({ env, passphrase: "secret" }), { code, message: /passphrase/ });
  for (const options of [tcti, null, [tcti]]) {
    t.throws(() => new HardwareKeyVault(options), { code });
    t.throws(() => new HardwareTpmBackend(options), { code });
  }
  await t.rejects(describeTpm({ env, tcit: tcti }), { code });

  const vault = new HardwareKeyVault({ env });
  for (const protection of ["secret", { pcr: [7] }]) {
    await t.rejects(vault.wrapSecret(Uint8Array.of(1), protection), { code });
  }
  await vault.close();
});
