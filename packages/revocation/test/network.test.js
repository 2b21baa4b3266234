import t from "tap";
import { Data, Interest, keySigner } from "@x/packet";
import { networkRevocationCheck } from "@x/revocation";
import { questionAbout, signStatement } from "@x/revocation/internal";
import { DAY, HOUR, MINUTE, SECOND, T0, settle } from "../../../tools/testing/clock.js";
import { flipped, makeParty } from "../../../tools/testing/pki.js";
import { issuersFace, makeSite, refusalOf } from "../../../tools/testing/revocation.js";

async function setUp(options, responderOptions) {
  const world = await makeSite();
  const { clock, root, site, lamp, door } = world;
  const issued = [
    [site, root],
    [lamp, site],
    [door, site],
  ];
  const face = issuersFace(clock, issued, responderOptions);
  const errors = [];
  const check = networkRevocationCheck(face, { clock, onError: (error) => errors.push(error), ...options });
  const validator = world.validatorWith(check);
  /** Lets time run while the validation waits. `waited` is how long that took. */
  const judge = async (party) => {
    const start = clock.now();
    let isDone = false;
    const refusal = refusalOf(validator, party).finally(() => (isDone = true));
    for (await settle(); !isDone; await settle()) await clock.advance(250);
    return { error: await refusal, waited: clock.now() - start };
  };
  const onlyFor = (party, answer) => (interest) =>
    interest.name.equals(questionAbout(party.certificate)) ? answer : undefined;
  return { ...world, face, errors, check, validator, judge, onlyFor };
}

const PASSES = { error: undefined, waited: 0 };
const question = ({ certificate }) => Interest.create({ name: questionAbout(certificate), canBePrefix: true });

t.test("each issuer is asked once by its hint, however many packets wait, and no anchor is asked about", async (t) => {
  const { face, validator, lamp } = await setUp();
  const refusals = await Promise.all(Array.from({ length: 20 }, () => refusalOf(validator, lamp)));
  t.same(refusals.filter(Boolean), []);
  t.same(face.asked.map((interest) => `${interest.name} ${interest.forwardingHint} ${interest.mustBeFresh}`).sort(), [
    `/org/site/REVOKE/k/ca/v=${T0}/ca /org/CA true`,
    `/org/site/lamp/REVOKE/k/ca/v=${T0}/ca /org/site/CA true`,
  ]);
});

t.test("the hint can be chosen", async (t) => {
  for (const forwardingHint of ["/ledger", () => "/ledger"]) {
    const { face, judge, lamp } = await setUp({ forwardingHint });
    await judge(lamp);
    t.same(new Set(face.asked.map((interest) => String(interest.forwardingHint))), new Set(["/ledger"]));
  }
});

t.test("steady traffic never waits, although every answer takes a second", async (t) => {
  for (const gap of [10 * SECOND, 140 * SECOND, 230 * SECOND]) {
    const { face, clock, judge, lamp } = await setUp();
    await judge(lamp);
    face.intercept = () => new Promise((resolve) => clock.after(SECOND, resolve));
    let waited = 0;
    while (clock.now() < T0 + HOUR) {
      await clock.advance(gap);
      const outcome = await judge(lamp);
      waited += outcome.error ? Infinity : outcome.waited;
    }
    t.equal(waited, 0);
    t.ok(face.asked.length <= 2 * 26, `${face.asked.length} questions`);
  }
});

t.test("an idle validator asks nothing and sets no timer, and its first packet waits for the truth", async (t) => {
  const { face, clock, judge, revoke, lamp, site } = await setUp();
  await judge(lamp);
  t.equal(clock.pendingTimers, 0);
  face.records.push(await revoke(lamp, site));
  await clock.advance(30 * DAY);
  t.equal(face.asked.length, 2);
  t.match((await judge(lamp)).error, { code: "REVOKED_CERT" });
});

t.test("a revocation reaches a cached chain within maxAge, spares others, and is for good", async (t) => {
  const { face, clock, judge, revoke, onlyFor, lamp, door, site } = await setUp();
  t.same(await judge(lamp), PASSES);
  face.records.push(await revoke(lamp, site, { reason: "key-compromise" }));
  while (!(await judge(lamp)).error) await clock.advance(10 * SECOND);
  t.ok(clock.now() - T0 <= 5 * MINUTE);
  t.same(await judge(door), PASSES);

  await clock.advance(DAY);
  face.intercept = onlyFor(lamp, await signStatement(lamp.certificate, site.signer, clock.now()));
  t.match((await judge(lamp)).error, { code: "REVOKED_CERT", message: /key-compromise/ });
});

t.test("a replayed statement serves until maxAge after its date, and not a millisecond more", async (t) => {
  const { face, clock, judge, onlyFor, lamp, site } = await setUp({ maxAge: 2 * MINUTE });
  face.intercept = onlyFor(lamp, await signStatement(lamp.certificate, site.signer, T0));
  for (const age of [MINUTE, 90 * SECOND, 2 * MINUTE - 1]) {
    await clock.advance(T0 + age - clock.now());
    t.same(await judge(lamp), PASSES);
  }
  await clock.advance(1);
  t.match((await judge(lamp)).error, { message: /more than maxAge \(120 s\)/ });
});

t.test("a forged, stale, future-dated or mismatched answer is believed in neither direction", async (t) => {
  const resigned = ({ name, contentType, content }, signer, changes) =>
    Data.sign({ name, contentType, content, ...changes }, signer);
  const statement = ({ lamp, site }, time = T0) => signStatement(lamp.certificate, site.signer, time);
  const namesake = ({ site }) => makeParty("/org/site/lamp", site);
  const lies = {
    "a damaged statement": async (w) => Data.decode(flipped((await statement(w)).wire)),
    "the owner's statement": (w) => signStatement(w.lamp.certificate, keySigner(w.lamp.key, w.site.keyName), T0),
    "a statement by the issuer's issuer": (w) => signStatement(w.lamp.certificate, w.root.signer, T0),
    "a stale statement": (w) => statement(w, T0 - 5 * MINUTE),
    "a statement from the future": (w) => statement(w, T0 + 2 * MINUTE),
    "a statement about another certificate": (w) => signStatement(w.door.certificate, w.site.signer, T0),
    "a statement about another key": async (w) => signStatement((await namesake(w)).certificate, w.site.signer, T0),
    "other Data that the issuer signed": async (w) => resigned(await statement(w), w.site.signer, { contentType: 0 }),
    "a damaged record": async (w) => Data.decode(flipped((await w.revoke(w.lamp, w.site)).wire)),
    "a stranger's record": async (w) => resigned(await w.revoke(w.lamp, w.site), w.door.signer),
    "a record about another certificate": (w) => w.revoke(w.door, w.site),
    "a record about another key": async (w) => w.revoke(await namesake(w), w.site),
  };
  for (const [what, lie] of Object.entries(lies)) {
    const world = await setUp();
    const { face, clock, judge, onlyFor, lamp } = world;
    face.intercept = onlyFor(lamp, await lie(world));
    const { error } = await judge(lamp);
    t.equal(error?.cause?.code, "NO_REVOCATION_ANSWER", what);
    t.not(error.code, "REVOKED_CERT");
    face.intercept = () => undefined;
    await clock.advance(SECOND);
    t.same(await judge(lamp), PASSES, "and nothing of it is remembered");
  }
});

t.test("one bad answer does not end the question", async (t) => {
  const { face, judge, lamp, site } = await setUp();
  const stale = [await signStatement(site.certificate, site.signer, T0)];
  face.intercept = () => stale.pop();
  t.equal((await judge(lamp)).error, undefined);
});

t.test("an authentic record from the future stops the certificate, even for those who accept silence", async (t) => {
  const { face, clock, judge, revoke, lamp, site } = await setUp({ whenNoAnswer: "accept" });
  face.records.push(await revoke(lamp, site, { clock: { now: () => T0 + HOUR } }));
  t.match((await judge(lamp)).error, { cause: { code: "FUTURE_RECORD" } });
  face.intercept = () => null;
  await clock.advance(HOUR);
  t.match((await judge(lamp)).error, { code: "REVOKED_CERT" });
});

t.test("with no answer the packet is refused, with a message that says so, until the CA is back", async (t) => {
  const { face, clock, errors, judge, onlyFor, lamp, door } = await setUp();
  face.intercept = onlyFor(lamp, null);
  const { error, waited } = await judge(lamp);
  t.not(error.code, "REVOKED_CERT");
  t.match(error.message, /cannot tell whether it is revoked: no answer from \/org\/site\/CA/);
  t.equal(waited, 6 * SECOND);
  t.match(errors, [{ code: "NO_REVOCATION_ANSWER" }]);
  t.match(await judge(lamp), { error: { message: /no answer/ }, waited: 0 });
  t.same(await judge(door), PASSES);
  face.intercept = () => undefined;
  await clock.advance(SECOND);
  t.same(await judge(lamp), PASSES);
});

t.test("in a long outage few packets wait, none for over a second, and the first after it passes", async (t) => {
  const { face, clock, judge, onlyFor, lamp } = await setUp({ maxAge: 2 * SECOND }, { period: SECOND });
  face.intercept = onlyFor(lamp, null);
  await judge(lamp);
  face.asked.length = 0;
  const waits = [];
  for (const end = clock.now() + 35 * SECOND; clock.now() < end; await clock.advance(500)) {
    const { error, waited } = await judge(lamp);
    t.match(error.message, /no answer from \/org\/site\/CA/);
    if (waited > 0) waits.push(waited);
  }
  t.same(waits, Array(5).fill(SECOND));
  t.equal(face.asked.filter(({ name }) => name.equals(questionAbout(lamp.certificate))).length, 5 * 3);

  await clock.advance(30 * SECOND);
  face.intercept = () => new Promise((resolve) => clock.after(500, resolve));
  t.match(await Promise.all([judge(lamp), judge(lamp)]), [{ error: undefined }, { error: undefined }]);
  t.equal(clock.pendingTimers, 0);
});

t.test("after an outage, an answer that is too slow for one packet serves the next", async (t) => {
  const { face, clock, judge, onlyFor, lamp } = await setUp();
  face.intercept = onlyFor(lamp, null);
  await judge(lamp);
  await clock.advance(MINUTE);
  face.intercept = () => new Promise((resolve) => clock.after(1500, resolve));
  t.match(await judge(lamp), { error: { message: /no answer/ }, waited: SECOND });
  await clock.advance(500);
  t.same(await judge(lamp), PASSES);
});

t.test("an outage that ends before the answer lapses goes unnoticed by packets", async (t) => {
  const { face, clock, errors, judge, lamp } = await setUp();
  await judge(lamp);
  face.intercept = () => (clock.now() < T0 + 4 * MINUTE ? null : undefined);
  while (clock.now() < T0 + 7 * MINUTE) {
    await clock.advance(10 * SECOND);
    t.same(await judge(lamp), PASSES);
  }
  t.ok(errors.length > 0);
});

t.test("going on without an answer is a choice: it waits once, and still learns of a revocation", async (t) => {
  const { face, clock, errors, judge, revoke, onlyFor, lamp, site } = await setUp({ whenNoAnswer: "accept" });
  face.intercept = onlyFor(lamp, null);
  t.same(await judge(lamp), { error: undefined, waited: 6 * SECOND });
  t.equal(errors.length, 1);
  for (let minutes = 0; minutes < 10; minutes++) {
    await clock.advance(MINUTE);
    t.same(await judge(lamp), PASSES);
  }
  face.intercept = () => undefined;
  face.records.push(await revoke(lamp, site));
  await clock.advance(MINUTE);
  t.match((await judge(lamp)).error, { code: "REVOKED_CERT" });
});

t.test("setting the clock back does not stretch an answer", async (t) => {
  const { face, clock, judge, revoke, lamp, site } = await setUp();
  face.records.push(await revoke(lamp, site));
  const [record] = face.records.splice(0);
  clock.time = T0 + DAY;
  t.same(await judge(lamp), PASSES);
  face.records.push(record);
  clock.time = T0;
  t.match((await judge(lamp)).error, { code: "REVOKED_CERT" });
});

t.test("an answer for one issuer's key does not serve another's", async (t) => {
  const { check, face, clock, lamp, site, door } = await setUp({ retries: 0 });
  t.equal(await check(lamp.certificate, clock.now(), { issuer: site.certificate }), false);
  await t.rejects(check(lamp.certificate, clock.now(), { issuer: door.certificate }), { message: /not signed by/ });
  t.throws(() => check(lamp.certificate, clock.now(), {}), { message: /issuer's certificate is not known/ });
  t.equal(face.asked.length, 2);
});

t.test("a signal ends the wait and the question", async (t) => {
  const { face, clock, validator, lamp } = await setUp();
  face.intercept = () => null;
  const controller = new AbortController();
  const refusal = refusalOf(validator, lamp, { signal: controller.signal });
  await clock.advance(SECOND);
  controller.abort();
  t.match(await refusal, { code: "ABORTED" });
  await settle();
  t.equal(clock.pendingTimers, 0);
});

t.test("questions that wait are bounded in bytes", async (t) => {
  const { check, face, clock, site } = await setUp({ retries: 0 });
  face.intercept = () => null;
  const description = { padding: "x".repeat(60_000) };
  const answers = [];
  for (let index = 0; index < 600; index++) {
    const { certificate } = await makeParty(`/org/site/${index}`, site, { key: site.key, description });
    answers.push(check(certificate, T0, { issuer: site.certificate }).catch(({ code }) => code));
  }
  await clock.advance(2 * SECOND);
  t.same(new Set(await Promise.all(answers)), new Set(["NO_REVOCATION_ANSWER", "LIMIT_EXCEEDED"]));
  t.ok(face.asked.length * 60_000 < 32 * 2 ** 20);
});

t.test("options that would lower the guard by mistake are refused", async (t) => {
  const face = { express() {} };
  for (const [options, message] of [
    [{ maxage: 1000 }, /did you mean maxAge/],
    [{ maxAge: Infinity }, /maxAge must be/],
    [{ maxAge: "5m" }, /maxAge must be/],
    [{ whenNoAnswer: true }, /"refuse" or "accept"/],
    [{ retries: -1 }, /retries/],
  ]) {
    t.throws(() => networkRevocationCheck(face, options), { code: "INVALID_ARGUMENT", message });
  }
  t.throws(() => networkRevocationCheck(Promise.resolve(face)), { message: /give a face/ });
});

t.test("an issuer signs once for each certificate and period, however often it is asked", async (t) => {
  const { face, clock, revoke, lamp, site, root } = await setUp();
  for (let seconds = 0; seconds < 180; seconds += 5) {
    await Promise.all(Array.from({ length: 10 }, () => face.answer(question(lamp))));
    clock.time += 5 * SECOND;
  }
  t.equal(face.signatures, 3);
  t.equal(await face.answer(question(root)), undefined, "and never for what it did not issue");

  await face.answer(question(lamp));
  face.records.push(await revoke(lamp, site));
  t.equal(await face.answer(question(lamp)), face.records[0], "a record takes the statement's place at once");
});

t.test("an issuer that has no room for another statement refuses, and does not sign again for others", async (t) => {
  const { face, clock, lamp, door } = await setUp({}, { maxBytes: 100 });
  await face.answer(question(lamp));
  await t.rejects(face.answer(question(door)), { code: "LIMIT_EXCEEDED" });
  await face.answer(question(lamp));
  t.equal(face.signatures, 1);
  clock.time += MINUTE;
  t.ok(await face.answer(question(door)));
});
