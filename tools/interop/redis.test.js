// The shared replay store, on a real Redis.
import { execFileSync, fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync, rmSync, symlinkSync } from "node:fs";
import path from "node:path";
import { inspect } from "node:util";
import { replayStoreContract } from "@x/conformance";
import { Name } from "@x/packet";
import { RedisReplayStore } from "@x/replay-redis";
import { MemoryReplayStore, Validator, hierarchicalPolicy, signedInterestPolicy } from "@x/validator";
import fc from "fast-check";
import t from "tap";
import { ensurePackages, hasCommand } from "../scripts/system-packages.js";
import { HOUR, T0, TestClock } from "../testing/clock.js";
import { examplesIn, runExample } from "../testing/examples.js";
import { makeParty } from "../testing/pki.js";
import { startRedis } from "../testing/redis.js";
import { VECTORS, scratch } from "../testing/scratch.js";
import { eventually, freePort } from "../testing/server-process.js";

const LIMITS = { now: T0, recordLifetime: HOUR, maxRecords: Infinity, maxNonces: 1000 };
const redis = await startRedis(t);
const admin = await makeParty("/admin");
const command = (offset) => admin.command("/admin/open", { time: T0 + offset });
const cli = ({ socket }, ...args) => execFileSync("redis-cli", ["-s", socket, ...args], { encoding: "utf8" }).trim();
const connect = ({ url }, options) => eventually(() => RedisReplayStore.connect({ url, timeout: 30_000, ...options }));

async function validatorOn(t, server, options) {
  const store = await connect(server, options);
  t.teardown(() => store.close());
  const policy = signedInterestPolicy(hierarchicalPolicy(), { store });
  return { store, validator: new Validator({ policy, anchors: [admin.certificate], clock: new TestClock() }) };
}

for (const { title, run } of replayStoreContract(() => connect(redis, { keyPrefix: randomUUID() }))) {
  t.test(title, (t) => t.resolves(run()));
}

t.test("its verdicts on random histories are those of the store in memory", async (t) => {
  const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const step = fc.record({
    key: fc.nat(1),
    lead: fc.nat(3),
    wait: fc.nat(2),
    seqNum: optional(fc.bigInt(0n, 12n)),
    nonce: optional(fc.uint8Array({ maxLength: 1, max: 3 })),
  });
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 20, maxLength: 40 }),
    fc.nat(3),
    async (steps, maxNonces) => {
      const [shared, local] = [await connect(redis, { keyPrefix: randomUUID() }), new MemoryReplayStore()];
      const limits = { ...LIMITS, recordLifetime: 4 * HOUR, maxNonces };
      let agree = true;
      for (const [index, { key, lead, wait, ...fields }] of steps.entries()) {
        const entry = { keyName: Name.from(`/a/KEY/${key}`), timestamp: T0 + index + lead, ...fields };
        limits.now += wait * HOUR;
        agree &&= (await shared.record(entry, limits)) === (await local.record(entry, limits));
      }
      await shared.close();
      return agree;
    },
  );
  await t.resolves(fc.assert(property, { seed: 20270115, numRuns: 25 }));
});

t.test("two validator processes accept a command sent to both exactly once", async (t) => {
  const replicas = [0, 1].map(() =>
    fork(path.join(import.meta.dirname, "redis-replica.js"), [redis.url, admin.certificate.toText()]),
  );
  t.teardown(() => replicas.forEach((replica) => replica.kill()));
  const hear = async (replica) => (await once(replica, "message"))[0];
  await Promise.all(replicas.map(hear));
  const outcomes = [];
  for (let offset = 0; offset < 200; offset++) {
    const text = (await command(offset)).toText();
    outcomes.push((await Promise.all(replicas.map((replica) => (replica.send(text), hear(replica))))).sort().join());
  }
  t.same([...new Set(outcomes)], ["accepted,replay"]);
  for (const replica of replicas) replica.disconnect();
  t.same(
    await Promise.all(replicas.map(async (replica) => (await once(replica, "exit"))[0])),
    [0, 0],
    "a closed store holds no process",
  );
});

t.test("a command is one script, and Redis drops its record by itself", async (t) => {
  const own = await startRedis(t);
  const { store, validator } = await validatorOn(t, own);
  cli(own, "CONFIG", "RESETSTAT");
  await validator.validate(await command(0));
  t.match(cli(own, "INFO", "commandstats"), /cmdstat_eval:calls=1,/);
  const keys = cli(own, "KEYS", "*").split("\n").sort();
  t.match(keys, [/^xsec:replay:v1:\{[0-9a-f]{64}\}$/, /:nonces$/]);
  for (const key of keys) t.ok(cli(own, "PTTL", key) > 0 && cli(own, "PTTL", key) <= HOUR);
  await store.record({ keyName: admin.keyName, timestamp: T0 + 1 }, { ...LIMITS, recordLifetime: 50 });
  t.ok(await eventually(() => cli(own, "KEYS", "*") === ""));
});

t.test(
  "while Redis is down commands are refused; afterwards new ones pass and old ones are still replays",
  async (t) => {
    const own = await startRedis(t);
    const { store, validator } = await validatorOn(t, own);
    const [before, during] = [await command(0), await command(1)];
    await validator.validate(before);
    await own.stop();
    for (let attempt = 0; attempt < 3; attempt++) {
      const error = await validator.validate(during).catch((error) => error);
      t.same([error.code, error.cause.code], ["POLICY_ERROR", "STORE_UNAVAILABLE"]);
    }
    await own.start();
    await eventually(() => cli(own, "PING") === "PONG");
    await t.rejects(validator.validate(before), { message: /it is a replay/ });
    await t.resolves(validator.validate(during));
    await store.close();
    await t.rejects(validator.validate(await command(2)), { message: /the replay store is closed/ });
  },
);

t.test("a Redis that hangs has its commands refused at the timeout", async (t) => {
  const [own, clock] = [await startRedis(t), new TestClock()];
  const { validator } = await validatorOn(t, own, { clock, timeout: 2000 });
  process.kill(own.pid, "SIGSTOP");
  const refused = validator.validate(await command(0)).catch((error) => error);
  await eventually(() => clock.pendingTimers > 0);
  await clock.advance(2000);
  t.match(await refused, { code: "POLICY_ERROR", message: /no answer in 2000 ms/ });
  process.kill(own.pid, "SIGCONT");
  await t.resolves(validator.validate(await command(1)));
  t.equal(clock.pendingTimers, 0);
});

t.test("a Redis that is out of memory has its commands refused", async (t) => {
  const own = await startRedis(t);
  const { validator } = await validatorOn(t, own);
  cli(own, "CONFIG", "SET", "maxmemory", "1");
  await t.rejects(validator.validate(await command(0)), { message: /OOM/ });
  t.equal(cli(own, "DBSIZE"), "0");
});

for (const [kind, settings] of Object.entries({ "read-only": [], writable: ["--replica-read-only", "no"] })) {
  t.test(
    `after a failover the store leaves the old primary, now a ${kind} replica, and follows the address`,
    async (t) => {
      const [old, next, clock] = [await startRedis(t, settings), await startRedis(t), new TestClock()];
      const address = path.join(scratch(t), "primary");
      symlinkSync(old.socket, address);
      const { validator } = await validatorOn(t, { url: `unix://${address}` }, { clock });
      await validator.validate(await command(0));
      cli(old, "REPLICAOF", "127.0.0.1", "0");
      // A replica that takes writes gives no error, so it is found out by the next look at its role.
      if (kind === "writable") await clock.advance(1000);
      await t.rejects(validator.validate(await command(1)), { code: "POLICY_ERROR", message: /replica/ });
      await t.rejects(validator.validate(await command(2)), { message: /it is a replica/ }, "while the address stays");
      await t.rejects(RedisReplayStore.connect({ url: old.url }), { message: /it is a replica/ });

      rmSync(address);
      symlinkSync(next.socket, address);
      await t.resolves(validator.validate(await command(3)));
      t.not(cli(next, "DBSIZE"), "0");
    },
  );
}

t.test("a server that evicts keys is refused, on connecting and when it is set so later", async (t) => {
  const [own, clock] = [await startRedis(t, ["--maxmemory-policy", "volatile-lru"]), new TestClock()];
  const { validator } = await validatorOn(t, own, { clock });
  await t.resolves(validator.validate(await command(0)), "without maxmemory nothing is evicted");
  cli(own, "CONFIG", "SET", "maxmemory", "100mb");
  const message = /evicts keys .*volatile-lru.*noeviction/;
  await t.rejects(RedisReplayStore.connect({ url: own.url }), { code: "STORE_UNAVAILABLE", message });
  await clock.advance(1000);
  await t.rejects(validator.validate(await command(1)), { message });
  const lenient = await validatorOn(t, own, { allowEviction: true });
  await t.resolves(lenient.validator.validate(await command(2)));
  cli(own, "CONFIG", "SET", "maxmemory-policy", "noeviction");
  await t.resolves(validator.validate(await command(3)));
});

t.test("a user who lacks a right that commands need is refused on connecting", async (t) => {
  const own = await startRedis(t);
  const connectWith = (...rules) => {
    cli(own, "ACL", "SETUSER", "door", "reset", "on", ">pw", ...rules);
    return RedisReplayStore.connect({ url: own.url, username: "door", password: "pw", timeout: 30_000 });
  };
  // The rights that the manual lists, less INFO.
  const store = await connectWith("~xsec:replay:*", "+eval", "+@read", "+@write");
  t.equal(cli(own, "DBSIZE"), "0", "connecting leaves no key");
  t.equal(await store.record({ keyName: admin.keyName, timestamp: T0 }, LIMITS), "fresh");
  await store.close();

  const lacking = ["eval", "hmget", "hset", "del", "zscore", "zadd", "pexpire"].map((name) => [
    "~*",
    "+@all",
    `-${name}`,
  ]);
  for (const rules of [["~other:*", "+@all"], ["%R~*", "+@all"], ...lacking]) {
    await t.rejects(connectWith(...rules), { code: "STORE_UNAVAILABLE", message: /lacks a right/ }, rules.join(" "));
  }
});

t.test("commands beyond 10,000 at one time are refused", async (t) => {
  const own = await startRedis(t);
  const { store } = await validatorOn(t, own, { clock: new TestClock() });
  process.kill(own.pid, "SIGSTOP");
  const record = () => store.record({ keyName: admin.keyName, timestamp: T0 }, LIMITS);
  const waiting = Promise.allSettled(Array.from({ length: 10_000 }, record));
  await t.rejects(record(), { code: "STORE_UNAVAILABLE", message: /10000 commands are waiting/ });
  await store.close();
  process.kill(own.pid, "SIGCONT");
  t.same([...new Set((await waiting).map(({ reason }) => reason.code))], ["STORE_CLOSED"]);
});

t.test("a password is needed where Redis has one, and is never shown", async (t) => {
  const own = await startRedis(t, ["--requirepass", "hunter2"]);
  const { store, validator } = await validatorOn(t, own, { password: "hunter2" });
  await t.resolves(validator.validate(await command(0)));
  t.notMatch(inspect(store, { showHidden: true }), "hunter");
  for (const password of [undefined, "hunter3"]) {
    const error = await RedisReplayStore.connect({ url: own.url, password }).catch((error) => error);
    t.match(error, { code: "STORE_UNAVAILABLE", message: /NOAUTH|WRONGPASS/ });
    t.notMatch(inspect(error), "hunter");
  }
});

t.test("a URL chooses TCP or TLS and a database, and an unknown certificate is refused", async (t) => {
  t.equal(
    ensurePackages(["openssl"], () => hasCommand("openssl")),
    undefined,
  );
  const [folder, plain, secure] = [scratch(t), await freePort(), await freePort()];
  const [key, cert] = ["key.pem", "cert.pem"].map((file) => path.join(folder, file));
  const request = "req -x509 -newkey ed25519 -nodes -subj /CN=redis -addext subjectAltName=IP:127.0.0.1".split(" ");
  execFileSync("openssl", [...request, "-keyout", key, "-out", cert], { stdio: "ignore" });
  const tls = ["--tls-port", secure, "--tls-key-file", key, "--tls-cert-file", cert, "--tls-auth-clients", "no"];
  const own = await startRedis(t, ["--bind", "127.0.0.1", "--port", plain, ...tls]);

  const first = await validatorOn(t, { url: `redis://127.0.0.1:${plain}/3` });
  const second = await validatorOn(t, { url: `rediss://127.0.0.1:${secure}/3` }, { tls: { ca: readFileSync(cert) } });
  const sent = await command(0);
  await first.validator.validate(sent);
  await t.rejects(second.validator.validate(sent), { message: /it is a replay/ });
  t.equal(cli(own, "-n", "3", "DBSIZE"), "2");
  await t.rejects(RedisReplayStore.connect({ url: `rediss://127.0.0.1:${secure}` }), { message: /self.signed/ });
});

t.test("the examples of shared-replay-records.md and of the package's README.md run", async (t) => {
  const examples = ["docs/shared-replay-records.md", "packages/replay-redis/README.md"]
    .flatMap((page) => examplesIn(page))
    .filter(({ runBy }) => runBy?.endsWith("redis.test.js"));
  t.equal(examples.length, 2);
  for (const { code } of examples) t.match(await runExample(t, code, { REDIS_URL: redis.url }), { status: 0 });
});

await t.test("records in the stored format of version 1 still refuse their replays", async (t) => {
  for (const words of JSON.parse(readFileSync(path.join(VECTORS, "formats/redis-records-v1.json"))))
    cli(redis, ...words);
  const store = await connect(redis, { keyPrefix: "sample:" });
  t.teardown(() => store.close());
  const verdicts = [];
  for (const fields of [{ timestamp: T0 }, { seqNum: 7n }, { nonce: Uint8Array.of(1) }, { seqNum: 8n }]) {
    verdicts.push(await store.record({ keyName: Name.from("/a/KEY/1"), timestamp: T0 + 1, ...fields }, LIMITS));
  }
  t.same(verdicts, ["timestamp", "seqNum", "nonce", "fresh"]);
});
