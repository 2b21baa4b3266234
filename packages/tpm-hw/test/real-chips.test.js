// What plain swtpm hides: a resource manager, and chips that are busy, old or short of algorithms.
import { setTimeout as sleep } from "node:timers/promises";
import { randomBytes, sha256 } from "@x/crypto";
import { describeTpm } from "@x/tpm-hw";
import t from "tap";
import { codeIn, message, standIn } from "../../../tools/testing/tpm-stand-in.js";
import { CC, MESSAGE, RSA, create, failedTries, keyName, signs, tpmTest } from "./fixtures.js";

t.setTimeout(300_000);

const BUSY = { RETRY: 0x922, YIELDED: 0x908, TESTING: 0x90a, NV_RATE: 0x920, NV_UNAVAILABLE: 0x923 };
const allowManyTries = (swtpm) => swtpm.run("tpm2_dictionarylockout", "-s", "-n", "32", "-t", "7200", "-l", "86400");
const countOf = (commands, code) => commands.filter((other) => other === code).length;

await tpmTest(t, "behind an unnamed resource manager, a typo costs one try", async (t, { swtpm, open, openVault }) => {
  await allowManyTries(swtpm);
  const { tcti } = await standIn(t, swtpm, { isManaged: true });
  t.match(await describeTpm({ tcti }), { hasResourceManager: true });
  const [vault, password] = [openVault({ tcti }), "right"];
  const secret = await vault.wrapSecret(MESSAGE, { password });
  const bound = await vault.wrapSecret(MESSAGE, { password, pcrs: [7] });
  const { wrapped, publicKey } = await vault.createRsaKey(2048, { password });
  const ciphertext = await publicKey.encrypt(MESSAGE);
  await create(open({ tcti, password }), 1);
  const key = await open({ tcti, password: "typo" }).getKey(keyName(1));

  const calls = {
    unseal: () => vault.unwrapSecret(secret, "typo 1"),
    "unseal under a policy": () => vault.unwrapSecret(bound, "typo 2"),
    "sign in the vault": () => vault.signHash(wrapped, sha256(MESSAGE), "pkcs1", "typo 3"),
    decrypt: () => vault.decrypt(wrapped, ciphertext, "oaep-sha1", "typo 4"),
    sign: () => key.sign(MESSAGE),
  };
  for (const [at, [title, call]] of Object.entries(calls).entries()) {
    for (let count = 0; count < 2; count++) await t.rejects(call, { code: "WRONG_PASSWORD" }, title);
    t.equal(await failedTries(swtpm), at + 1, title);
  }
  t.same(await vault.unwrapSecret(bound, password), MESSAGE);
});

await tpmTest(t, "a typo costs one try for any number of secrets", async (t, { swtpm, openVault }) => {
  const maker = openVault();
  const wrap = (password) => maker.wrapSecret(MESSAGE, { password });
  const [one, two, three, foreign] = await Promise.all(["right", "right", "right", "another"].map(wrap));
  await maker.close();
  const vault = openVault();
  for (const wrapped of [one, two, three]) {
    await t.rejects(vault.unwrapSecret(wrapped, "typo"), { code: "WRONG_PASSWORD" });
  }
  t.equal(await failedTries(swtpm), 1);

  t.same(await vault.unwrapSecret(one, "right"), MESSAGE);
  await t.rejects(vault.unwrapSecret(foreign, "right"), { code: "WRONG_PASSWORD" });
  t.same(await vault.unwrapSecret(two, "right"), MESSAGE, "a password that has opened something is still sent");
  t.same(await vault.unwrapSecret(await vault.wrapSecret(MESSAGE, { password: "typo" }), "typo"), MESSAGE);
});

await tpmTest(t, "a typo costs one try even after something was sealed with it", async (t, { swtpm, openVault }) => {
  const maker = openVault();
  const older = await Promise.all([1, 2].map(() => maker.wrapSecret(MESSAGE, { password: "right" })));
  await maker.close();
  const vault = openVault();
  const made = await vault.wrapSecret(MESSAGE, { password: "typo" });
  await vault.unwrapSecret(made, "typo");
  await t.rejects(vault.unwrapSecret(older[0], "typo"), { code: "WRONG_PASSWORD", message: /is wrong/ });
  await t.rejects(vault.unwrapSecret(older[1], "typo"), { code: "WRONG_PASSWORD", message: /not sent again/ });
  t.equal(await failedTries(swtpm), 1);
  t.same(await vault.unwrapSecret(made, "typo"), MESSAGE);
});

await tpmTest(t, "an untried password is not sent again when its reply is lost", async (t, { swtpm, openVault }) => {
  await allowManyTries(swtpm);
  const wiretap = await swtpm.wiretap();
  const vault = openVault({ tcti: wiretap.tcti });
  const wrapped = await vault.wrapSecret(MESSAGE, { password: "right" });
  await vault.unwrapSecret(wrapped, "right");
  wiretap.dropReplyTo = CC.unseal;
  t.same(await vault.unwrapSecret(wrapped, "right"), MESSAGE, "one that is known to be right is");
  wiretap.dropReplyTo = CC.unseal;
  await t.rejects(vault.unwrapSecret(wrapped, "typo"), { code: "TPM_UNAVAILABLE" });
  t.equal(await failedTries(swtpm), 1);
});

await tpmTest(t, "a wrong owner password is sent once", async (t, { swtpm, open }) => {
  await swtpm.run("tpm2_changeauth", "-c", "owner", "right");
  let sent = 0;
  const intercept = (command, pass) => {
    if (codeIn(command) === CC.createPrimary && command.readUInt32BE(10) === 0x40000001) sent++;
    return pass(command);
  };
  const backend = open({ tcti: (await standIn(t, swtpm, { isManaged: true, intercept })).tcti, ownerPassword: "typo" });
  for (const id of [1, 2]) await t.rejects(create(backend, id), { code: "WRONG_OWNER_PASSWORD" });
  t.equal(sent, 1);
});

await tpmTest(
  t,
  "behind a resource manager, a final answer is not asked for again",
  async (t, { swtpm, openVault }) => {
    const { tcti, commands } = await standIn(t, swtpm, { isManaged: true });
    const vault = openVault({ tcti });
    const wrapped = await vault.wrapSecret(MESSAGE, { pcrs: [7] });
    await swtpm.run("tpm2_pcrextend", `7:sha256=${"ab".repeat(32)}`);
    await t.rejects(vault.unwrapSecret(wrapped), { code: "PCR_MISMATCH" });
    t.equal(countOf(commands, CC.unseal), 1);
  },
);

await tpmTest(
  t,
  "no session is held while idle, and work goes on afterwards",
  async (t, { swtpm, open, openVault }) => {
    for (const isManaged of [true, false]) {
      const { tcti } = isManaged ? await standIn(t, swtpm, { isManaged }) : swtpm;
      const sessions = () => swtpm.handles(["saved-session", "loaded-session"]);
      const backend = open({ tcti, password: "right" });
      const key = await create(backend, isManaged);
      t.same(await sessions(), [], "after making a key");
      t.ok(await signs(key));
      for (let waits = 0; waits < 50 && (await sessions()).length > 0; waits++) await sleep(200);
      t.same(await sessions(), [], "soon after signing");
      t.ok(await signs(key));
      await backend.close();

      const vault = openVault({ tcti });
      const counter = await vault.counters.create();
      const version = { counter, value: await vault.counters.read(counter) };
      t.same(await vault.unwrapSecret(await vault.wrapSecret(MESSAGE, { version })), MESSAGE);
      t.same(await sessions(), [], "after unsealing");
      await vault.close();
    }
  },
);

await tpmTest(
  t,
  "PCR policies need no trial session, whose result differs by chip",
  async (t, { swtpm, openVault }) => {
    // Revision 1.16 hashes an empty PCR digest as it is. This chip gets every digest wrong.
    const intercept = (command, pass) =>
      codeIn(command) === CC.policyGetDigest ? message(0, Buffer.of(0, 32), randomBytes(32)) : pass(command);
    const vault = openVault({ tcti: (await standIn(t, swtpm, { intercept })).tcti });
    for (const pcr of [0, 7, 9, 15]) await swtpm.run("tpm2_pcrextend", `${pcr}:sha256=${`0${pcr % 10}`.repeat(32)}`);
    const counter = await vault.counters.create();
    const version = { counter, value: await vault.counters.read(counter) };
    const all = Array.from({ length: 24 }, (_, pcr) => pcr);
    for (const protection of [{ pcrs: [7] }, { pcrs: [15, 0, 9] }, { pcrs: all, version, password: "right" }]) {
      t.same(await vault.unwrapSecret(await vault.wrapSecret(MESSAGE, protection), protection.password), MESSAGE);
    }
  },
);

await tpmTest(t, "a busy chip is waited for, whatever the command", async (t, { swtpm, openVault }) => {
  let [busyWith, answer, left] = [undefined, 0, 0];
  const intercept = (command, pass) => (codeIn(command) === busyWith && left-- > 0 ? message(answer) : pass(command));
  const vault = openVault({ tcti: (await standIn(t, swtpm, { intercept })).tcti });
  const commands = [CC.createPrimary, CC.nvDefineSpace, CC.create, CC.unseal, CC.nvIncrement, CC.flushContext];
  for (const [at, command] of commands.entries()) {
    const [name, code] = Object.entries(BUSY)[at % 5];
    [busyWith, answer, left] = [command, code, 7];
    const counter = await vault.counters.create();
    const version = { counter, value: await vault.counters.read(counter) };
    const wrapped = await vault.wrapSecret(MESSAGE, { version, password: "right" });
    t.same(await vault.unwrapSecret(wrapped, "right"), MESSAGE, name);
    t.ok(left < 0, "the chip was busy that often");
  }
  t.equal((await swtpm.handles(["nv-index"])).length, commands.length);
  t.equal(await failedTries(swtpm), 0);
});

await tpmTest(t, "a chip that stays busy is given up, after pauses", async (t, { swtpm, open }) => {
  let isBusy = false;
  const intercept = (command, pass) => (isBusy ? message(BUSY.NV_UNAVAILABLE) : pass(command));
  const { tcti, commands } = await standIn(t, swtpm, { isManaged: true, intercept });
  const key = await create(open({ tcti }), 1);
  [isBusy, commands.length] = [true, 0];
  await t.rejects(key.sign(MESSAGE), { code: "TPM_UNAVAILABLE", message: /stays busy/ });
  t.ok(commands.length < 50, `${commands.length} commands`);
  isBusy = false;
  t.ok(await signs(key));
});

await tpmTest(t, "a hash that the chip lacks gives UNSUPPORTED_ALGORITHM", async (t, { swtpm, open, openVault }) => {
  const RC_HASH_IN_PARAMETER_2 = 0x2c3;
  const intercept = (command, pass) =>
    [CC.sign, CC.rsaDecrypt].includes(codeIn(command)) ? message(RC_HASH_IN_PARAMETER_2) : pass(command);
  const { tcti } = await standIn(t, swtpm, { intercept });
  const code = "UNSUPPORTED_ALGORITHM";
  const key = await create(open({ tcti }), 1, RSA);
  await t.rejects(key.decrypt(await key.publicKey.encrypt(MESSAGE)), { code, message: /lacks this hash/ });
  const vault = openVault({ tcti });
  await t.rejects(vault.signHash((await vault.createRsaKey(2048)).wrapped, randomBytes(20), "pkcs1"), { code });
});
