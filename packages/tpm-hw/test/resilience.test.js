import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { randomBytes } from "@x/crypto";
import { HardwareKeyVault, describeTpm } from "@x/tpm-hw";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";
import { startSwtpm } from "../../../tools/testing/swtpm.js";
import { CC, MESSAGE, RSA, create, keyName, signs, tpmTest } from "./fixtures.js";

/** Runs code in another process, where the package's exports are in scope as `hw`. */
async function inChild(code, ...flags) {
  const script = `const hw = await import(${JSON.stringify(import.meta.resolve("@x/tpm-hw"))}); ${code}`;
  return (await promisify(execFile)(process.execPath, [...flags, "--input-type=module", "-e", script])).stdout.trim();
}

await tpmTest(t, "keys survive five unclean restarts, in a back end that stays open", async (t, { swtpm, open }) => {
  const backend = open();
  const keys = [await create(backend, "ec"), await create(backend, "rsa", RSA)];
  for (let restarts = 1; restarts <= 5; restarts++) {
    await swtpm.restart({ startup: restarts !== 3 });
    t.same(await Promise.all(keys.map(signs)), [true, true], `restart ${restarts}`);
  }
  await swtpm.kill();
  await t.rejects(keys[0].sign(MESSAGE), { code: "TPM_UNAVAILABLE", message: swtpm.tcti });
  await swtpm.start();
  t.ok(await signs(keys[0]));
  await backend.close();
  t.same(await swtpm.handles(), []);
  await t.rejects(keys[0].sign(MESSAGE), { code: "TPM_CLOSED" });
});

await tpmTest(t, "a key with a password works after a restart without a new unlock", async (t, { swtpm, open }) => {
  const key = await create(open({ password: "right" }), 1);
  t.ok(await signs(key));
  await swtpm.restart();
  t.ok(await signs(key));
});

await tpmTest(t, "after a restart, a handle that now holds another key is not trusted", async (t, { swtpm, open }) => {
  const ours = await create(open(), "ours");
  t.ok(await signs(ours));
  await swtpm.restart();
  const theirs = await create(open(), "theirs");
  t.same([await signs(theirs), await signs(ours), await signs(theirs)], [true, true, true]);
});

await tpmTest(t, "a key fails cleanly on a second TPM", async (t, { open }) => {
  await create(open(), 1);
  const second = await startSwtpm(t);
  const backend = open({ env: second.env });
  await t.rejects((await backend.getKey(keyName(1))).sign(MESSAGE), { code: "WRONG_TPM", message: /another TPM/ });
  await t.rejects(backend.checkKey(keyName(1)), { code: "WRONG_TPM" });
  t.same(await second.handles(), []);
  t.ok(await signs(await create(backend, 2)));
});

await tpmTest(
  t,
  "50 keys make 1,000 concurrent signatures, with flat memory and no handle left",
  async (t, { swtpm, location }) => {
    // In a process of its own, where the test runner's memory does not count.
    const script = path.join(import.meta.dirname, "load.js");
    const flags = ["--expose-gc", "--max-semi-space-size=1"];
    const { stdout } = await promisify(execFile)(process.execPath, [...flags, script, swtpm.tcti, location]);
    const rounds = JSON.parse(stdout);
    t.same(
      rounds.map(({ valid }) => valid),
      [1000, 1000, 1000, 1000],
    );
    const growth = (figure) => rounds[3][figure] - rounds[1][figure];
    t.ok(growth("heapUsed") < 500_000, `the heap grew by ${growth("heapUsed")} bytes`);
    t.ok(growth("rss") < 12_000_000, `the process grew by ${growth("rss")} bytes`);
    t.equal(growth("files"), 0);
    t.same(await swtpm.handles(), []);
  },
);

await tpmTest(
  t,
  "a signature with a loaded key is one command, with or without a password",
  async (t, { swtpm, open }) => {
    // The wiretap runs on this event loop, so a call that blocked it would never get its reply.
    const { tcti, commands } = await swtpm.wiretap();
    for (const password of [undefined, "right"]) {
      const backend = open({ tcti, password, location: scratch(t) });
      const keys = [await create(backend, 1), await create(backend, 2)];
      await Promise.all(keys.map(signs));
      commands.length = 0;
      await Promise.all([...keys, ...keys].map(signs));
      t.same(commands, Array(4).fill(CC.sign));
      await backend.close();
    }
  },
);

await tpmTest(t, "close waits for the signatures under way", async (t, { swtpm, open }) => {
  const backend = open({ password: "right" });
  const key = await create(backend, 1);
  const pending = Promise.all([signs(key), signs(key)]);
  await backend[Symbol.asyncDispose]();
  t.same(await pending, [true, true]);
  t.same(await swtpm.handles(), []);
});

await tpmTest(t, "slots that dead processes left full are taken back", async (t, { swtpm, open }) => {
  const code = `const vault = new hw.HardwareKeyVault({ tcti: ${JSON.stringify(swtpm.tcti)} });
    for (const byte of [1, 2]) await vault.unwrapSecret(await vault.wrapSecret(Uint8Array.of(byte)));`;
  await inChild(code);
  t.equal((await swtpm.handles(["transient"])).length, 3);
  const backend = open();
  t.ok(await signs(await create(backend, 1)));
  await backend.close();
  t.same(await swtpm.handles(), []);
});

await tpmTest(t, "several users share one TPM that has no resource manager", async (t, { open }) => {
  const work = async (id) => {
    const backend = open();
    const key = await create(backend, id);
    return (await Promise.all(Array.from({ length: 10 }, () => signs(key)))).every(Boolean);
  };
  t.same(await Promise.all([1, 2, 3, 4].map(work)), [true, true, true, true]);
});

await tpmTest(
  t,
  "a counter does not overshoot when a reply is lost, or when two connections race",
  async (t, { swtpm }) => {
    const wiretap = await swtpm.wiretap();
    const [one, other] = [wiretap.tcti, swtpm.tcti].map((tcti) => new HardwareKeyVault({ tcti }));
    const counter = await one.counters.create();
    let value = await one.counters.read(counter);
    wiretap.dropReplyTo = CC.nvIncrement;
    await one.counters.advance(counter, ++value);
    t.equal(wiretap.dropReplyTo, undefined, "the reply was dropped");
    t.equal(await other.counters.read(counter), value);
    for (let round = 0; round < 10; round++) {
      value++;
      await Promise.all([one, other].map((vault) => vault.counters.advance(counter, value)));
      t.equal(await other.counters.read(counter), value);
    }
    await t.rejects(one.counters.advance(counter, value + 5000n), { code: "INVALID_ARGUMENT" });
    await one.counters.delete(counter.with(10, counter[10] ^ 1));
    t.equal(await one.counters.read(counter), value, "an id with the wrong password deletes nothing");
    await Promise.all([one.close(), other.close()]);
  },
);

await tpmTest(t, "the TPM itself refuses wrapped bytes with any byte changed", async (t, { swtpm }) => {
  const vault = new HardwareKeyVault({ env: swtpm.env });
  const counter = await vault.counters.create();
  const version = { counter, value: await vault.counters.read(counter) };
  const wrapped = await vault.wrapSecret(randomBytes(8), { pcrs: [7], version });
  const outcomes = new Set();
  for (const [at, byte] of wrapped.entries()) {
    outcomes.add(
      await vault.unwrapSecret(wrapped.with(at, byte ^ 2)).then(
        () => `byte ${at} passed`,
        ({ code }) => code,
      ),
    );
  }
  const refusals = ["MALFORMED_KEY", "WRONG_TPM", "PCR_MISMATCH", "STALE_VERSION", "TPM_LOCKED", "INVALID_ARGUMENT"];
  t.same(
    [...outcomes].filter((code) => !refusals.includes(code)),
    [],
  );
  t.equal((await vault.unwrapSecret(wrapped)).length, 8);
  await vault.close();
});

await tpmTest(t, "PCRs of a bank that is off are refused, not ignored", async (t, { swtpm }) => {
  await swtpm.run("tpm2_pcrallocate", "sha1:all+sha256:none");
  await swtpm.restart();
  const vault = new HardwareKeyVault({ env: swtpm.env });
  await t.rejects(vault.wrapSecret(MESSAGE, { pcrs: [7] }), { code: "UNSUPPORTED_PROTECTION", message: /PCR 7/ });
  await vault.close();
});

await tpmTest(t, "a missing device, socket, permission or library is explained", async (t) => {
  const [absent, file] = ["absent", "file"].map((name) => path.join(scratch(t), name));
  writeFileSync(file, "", { mode: 0 });
  const code = "TPM_UNAVAILABLE";
  await t.rejects(describeTpm({ tcti: `device:${absent}` }), { code, message: /no TPM device/ });
  await t.rejects(describeTpm({ tcti: `swtpm:path=${absent}` }), { code, message: /cannot reach/ });
  await t.rejects(describeTpm({ tcti: "no-such-tcti:x" }), { code });

  const plain = path.join(scratch(t), "plain");
  writeFileSync(plain, "kept");
  await t.rejects(describeTpm({ tcti: `device:${plain}` }), { code });
  t.equal(readFileSync(plain, "utf8"), "kept");

  const report = (tcti) => `await hw.describeTpm({ tcti: "${tcti}" }).catch((e) => console.log(e.code, e.message));`;
  const asNobody = "if (process.getuid() === 0) process.setuid(65534);";
  t.match(await inChild(asNobody + report(`device:${file}`)), /^TPM_PERMISSION_DENIED .*usermod/);
  t.match(await inChild(report(`swtpm:path=${absent}`), "--no-addons"), /^TPM_LIBRARY_MISSING .*apt-get install/);
});
