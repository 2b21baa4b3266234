import { Interest, Name, keySigner } from "@x/packet";
import {
  MemoryReplayStore,
  Validator,
  commandInterestPolicy,
  hierarchicalPolicy,
  offlineFetcher,
  signedInterestPolicy,
  trustedKeysPolicy,
} from "@x/validator";
import t from "tap";
import { HOUR, MINUTE, T0, TestClock, settle } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";

const root = await makeParty("/org");
const [a, b, c] = await Promise.all(["a", "b", "c"].map((keyId) => makeParty("/org", root, { keyId })));
const fetcher = offlineFetcher([a, b, c].map(({ certificate }) => certificate));
const command = (party, offset = 0, options) => party.command("/org/do", { time: T0 + offset, ...options });

function setUp(options, wrap = signedInterestPolicy, more = {}) {
  const clock = new TestClock();
  const validator = new Validator({
    policy: wrap(hierarchicalPolicy(), options),
    anchors: [root.certificate],
    fetcher,
    clock,
    ...more,
  });
  const verdicts = async (...packets) => {
    const results = [];
    for (const packet of packets)
      results.push(
        await validator.validate(await packet).then(
          () => "OK",
          ({ code }) => code,
        ),
      );
    return results.join(" ").replaceAll("POLICY_ERROR", "refused");
  };
  return { validator, verdicts, clock };
}

for (const format of ["v0.3", "v0.2-command"]) {
  t.test(`100 copies of a ${format} command, sent while its certificate is fetched, give one success`, async (t) => {
    let release;
    const gate = new Promise((resolve) => (release = resolve));
    const { validator } = setUp({}, signedInterestPolicy, {
      fetcher: { fetch: (locator) => gate.then(() => fetcher.fetch(locator)) },
    });
    const { wire } = await command(a, 0, { format });
    const outcomes = Promise.allSettled(Array.from({ length: 100 }, () => validator.validate(wire)));
    await settle();
    release();
    const codes = (await outcomes).map(({ reason }) => reason?.code ?? "OK").sort();
    t.same(codes, ["OK", ...Array(99).fill("POLICY_ERROR")]);
  });
}

t.test("a forged command does not advance the replay record, and Data is not affected", async (t) => {
  const forged = Interest.sign({ name: "/org/do" }, keySigner(b.key, a.keyName), { time: T0 + MINUTE });
  const data = a.data("/org/note");
  t.equal(await setUp().verdicts(forged, command(a), data, data), "INVALID_SIGNATURE OK OK OK");
});

t.test("naming a certificate of the same key does not start a new record", async (t) => {
  const byCertificate = Interest.sign({ name: "/org/do" }, keySigner(a.key, a.certificate.name), { time: T0 });
  t.equal(await setUp().verdicts(command(a, 1), byCertificate, command(b)), "OK refused OK");
});

t.test("the grace period is two minutes by default, and none at 0 or below", async (t) => {
  const offsets = [-2 * MINUTE - 1, -2 * MINUTE, 2 * MINUTE + 1, 2 * MINUTE];
  t.equal(await setUp().verdicts(...offsets.map((offset) => command(a, offset))), "refused OK refused OK");
  for (const gracePeriod of [0, -1]) {
    t.equal(await setUp({ gracePeriod }).verdicts(command(a, -1), command(a, 1), command(a)), "refused refused OK");
  }
});

t.test("maxRecords is 1,000 by default, unlimited at -1, and keeps none at 0", async (t) => {
  const signers = Array.from({ length: 1001 }, (_, index) => keySigner(a.key, `/org/KEY/n${index}`));
  const commands = await Promise.all(
    signers.map((signer, index) => Interest.sign({ name: "/org/do" }, signer, { time: T0 + index })),
  );
  const anySigner = { check: () => ({ action: "accept" }) };
  for (const [maxRecords, size, replay] of [
    [undefined, 1000, "refused"],
    [-1, 1001, "refused"],
    [0, 0, "OK"],
  ]) {
    const store = new MemoryReplayStore();
    const { verdicts } = setUp({ maxRecords, store }, (_, options) => commandInterestPolicy(anySigner, options));
    t.notMatch(await verdicts(...commands), "refused");
    t.same([store.size, await verdicts(commands[0])], [size, replay]);
  }
  t.throws(() => setUp({ maxRecords: -2 }), { code: "INVALID_ARGUMENT" });
});

t.test("dropping a record does not reopen its replay, and that key's next command is taken", async (t) => {
  const first = command(a);
  const { verdicts, validator } = setUp({ maxRecords: 2 });
  t.equal(await verdicts(first, command(b, 1), command(c, 2)), "OK OK OK");
  await t.rejects(validator.validate(await first), { message: /maxRecords/ });
  t.equal(await verdicts(command(a, 3)), "OK");
});

t.test("a record lasts an hour by default, and at 0 or below each command is the first", async (t) => {
  const first = command(a);
  const { verdicts, clock } = setUp({ gracePeriod: 2 * HOUR });
  await verdicts(first);
  await clock.advance(HOUR - 1);
  t.equal(await verdicts(first), "refused");
  await clock.advance(1);
  t.equal(await verdicts(first), "OK");
  for (const recordLifetime of [0, -1]) t.equal(await setUp({ recordLifetime }).verdicts(first, first), "OK OK");
});

t.test("v0.3 nonces are required and remembered, as far as maxNonces, but not by the command policy", async (t) => {
  const withNonces = (...nonces) =>
    nonces.map((byte, index) => command(a, index, { nonce: byte && Uint8Array.of(byte) }));
  t.equal(await setUp().verdicts(...withNonces(1, 2, 1, false)), "OK OK refused refused");
  t.equal(await setUp({ maxNonces: 1 }).verdicts(...withNonces(1, 1, 2, 1)), "OK refused OK OK");
  t.equal(await setUp({}, commandInterestPolicy).verdicts(...withNonces(1, 1, false)), "OK OK OK");
});

t.test("sequence numbers must grow when they are required, exactly up to 2^64 - 1", async (t) => {
  const commands = [false, 2n ** 64n - 2n, 2n ** 64n - 2n, 2n ** 64n - 1n].map((seqNum, index) =>
    command(a, index, { seqNum }),
  );
  t.equal(await setUp({ requireSeqNum: true }).verdicts(...commands), "refused OK refused OK");
  t.equal(await setUp().verdicts(...commands), "OK OK OK OK");
});

t.test("a store that fails, or gives no verdict, refuses the command", async (t) => {
  for (const record of [async () => JSON.parse("{"), async () => undefined]) {
    t.equal(await setUp({ store: { record } }).verdicts(command(a)), "refused");
  }
});

t.test("a stream of commands is recorded in its order, though the signatures finish in any", async (t) => {
  let calls = 0;
  const isRevoked = async () => {
    for (let turns = ++calls % 7; turns > 0; turns--) await settle();
    return false;
  };
  const commands = await Promise.all(Array.from({ length: 100 }, (_, index) => command(a, index)));
  const statuses = [];
  for await (const { status } of setUp({}, signedInterestPolicy, { isRevoked }).validator.validateAll([
    ...commands,
    commands[99],
  ])) {
    statuses.push(status);
  }
  t.same(statuses, [...Array(100).fill("fulfilled"), "rejected"]);
});

t.test("records stay bounded under 100,000 distinct signers", async (t) => {
  const store = new MemoryReplayStore();
  const limits = { now: T0, recordLifetime: HOUR, maxRecords: 1000, maxNonces: 1000 };
  const verdicts = new Set();
  for (let index = 0; index < 100_000; index++) {
    verdicts.add(
      await store.record(
        { keyName: Name.from(`/s${index}/KEY/k`), timestamp: T0 + index },
        { ...limits, now: T0 + index },
      ),
    );
  }
  t.same([store.size, [...verdicts]], [1000, ["fresh"]]);
});

t.test("a validation as of a later time does not age other keys' records", async (t) => {
  const first = command(a);
  const { verdicts, validator } = setUp();
  t.equal(await verdicts(first), "OK");
  await validator.validate(await command(b, 2 * HOUR), { at: T0 + 2 * HOUR });
  t.equal(await verdicts(first, command(a, 1)), "refused OK");
});

t.test("a command whose validation is cancelled is not recorded", async (t) => {
  const controller = new AbortController();
  const { verdicts, validator } = setUp({}, signedInterestPolicy, { isRevoked: () => void controller.abort() });
  const packet = await command(a);
  await t.rejects(validator.validate(packet, { signal: controller.signal }), { code: "ABORTED" });
  t.equal(await verdicts(packet, packet), "OK refused");
});

t.test("a v0.2 Interest with neither a time nor a KeyLocator is refused for the time, as in ndn-cxx", async (t) => {
  const [info, value] = ["%16%03%1B%01%03", "%17%01%00"];
  const names = [`/org/${info}/${value}`, `/org/%01/%01/${info}/${value}`];
  t.equal(await setUp().verdicts(...names.map((name) => Interest.create({ name }))), "refused INVALID_KEY_LOCATOR");
});

t.test("a command passes once across reconfigure, however the replay policies are wrapped", async (t) => {
  const policies = [
    () => signedInterestPolicy(hierarchicalPolicy()),
    () => commandInterestPolicy(hierarchicalPolicy()),
    () => signedInterestPolicy(commandInterestPolicy(hierarchicalPolicy())),
    () => trustedKeysPolicy([], signedInterestPolicy(hierarchicalPolicy())),
  ];
  for (const before of policies) {
    for (const after of policies) {
      const { validator, verdicts } = setUp({}, before);
      const first = command(a);
      t.equal(await verdicts(first, first), "OK refused");
      validator.reconfigure({ policy: after(), anchors: [root.certificate] });
      t.equal(await verdicts(first, command(a, 1)), "refused OK");
    }
  }
});

t.test("a replay policy inside another still makes its own checks", async (t) => {
  const nested = (inner) => signedInterestPolicy(commandInterestPolicy(inner), { requireSeqNum: true });
  const commands = [5n, 5n, 6n].map((seqNum, index) => command(a, index, { seqNum }));
  t.equal(await setUp({}, nested).verdicts(...commands), "OK refused OK");
});

t.test("a policy with a short record lifetime does not end the records of another", async (t) => {
  const byName = (inner) => {
    const [brief, usual] = [signedInterestPolicy(inner, { recordLifetime: 1 }), signedInterestPolicy(inner)];
    return { check: (request) => (request.name.equals("/org/ping") ? brief : usual).check(request) };
  };
  const { verdicts, clock } = setUp({}, byName);
  const first = command(a);
  t.equal(await verdicts(first), "OK");
  for (const [index, party] of [b, a, b].entries()) {
    await clock.advance(10);
    t.equal(await verdicts(party.command("/org/ping", { time: T0 + 1 + index }), first), "OK refused");
  }
});

t.test("a fast clock shuts out nobody when records run out, and its command stays a replay", async (t) => {
  for (const maxRecords of [1, 2]) {
    const { verdicts, clock } = setUp({ maxRecords });
    const fast = command(a, 110_000);
    t.equal(await verdicts(fast), "OK");
    for (let step = 1; step <= 24; step++) {
      await clock.advance(5000);
      const honest = command(step % 2 ? b : c, step * 5000 - 2000);
      t.equal(await verdicts(honest, honest, fast), "OK refused refused");
    }
  }
});

t.test("a copy that is held up until the original's record has ended is refused", async (t) => {
  let release;
  const gates = [new Promise((resolve) => (release = resolve))];
  const isRevoked = () => gates.pop() ?? false;
  const store = new MemoryReplayStore();
  const [slow, quick] = [setUp({ store }, undefined, { isRevoked }), setUp({ store })];
  const first = await command(a);
  const copy = slow.validator.validate(first);
  await settle();
  t.equal(await quick.verdicts(first), "OK");
  for (const { clock } of [slow, quick]) await clock.advance(HOUR);
  t.equal(await quick.verdicts(command(b, HOUR)), "OK");
  release(false);
  await t.rejects(copy, { message: /may be a replay/ });
});

t.test("a misspelt or misplaced option of a replay policy is refused, and an unrelated one is not", async (t) => {
  t.throws(() => setUp({ requireSeqnum: true }), { code: "INVALID_ARGUMENT", message: /mean requireSeqNum/ });
  t.throws(() => setUp({ replayStore: new MemoryReplayStore() }), { message: /mean store/ });
  t.throws(() => setUp({ graceperiod: 1 }, commandInterestPolicy), { message: /^commandInterest.*gracePeriod/ });
  t.throws(() => setUp({ requireSeqNum: true }, commandInterestPolicy), { message: /use signedInterestPolicy/ });
  t.doesNotThrow(() => setUp({ logger: console }));
});
