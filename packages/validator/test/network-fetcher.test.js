import { Data, FaceError, Name, digestSigner } from "@x/packet";
import { Validator, hierarchicalPolicy, networkFetcher } from "@x/validator";
import t from "tap";
import { DAY, T0, TestClock, settle } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";

const root = await makeParty("/site");
const alice = await makeParty("/site/alice", root, { issuerId: "NA" });
const note = await alice.data("/site/alice/note");
const alsoAlice = async (issuer, options) =>
  (await makeParty("/site/alice", issuer, { key: alice.key, ...options })).certificate;
const fails = (code) => Promise.reject(new FaceError(code, `it was ${code}`));

/** A validator whose face answers with `answer(interest, number, signal)`. */
function setUp(answer, options) {
  const [clock, sent] = [new TestClock(), []];
  const face = {
    express: async (interest, { signal }) => answer(interest, sent.push({ interest, at: clock.now() - T0 }), signal),
  };
  const fetcher = networkFetcher(face, { clock, ...options });
  return {
    clock,
    sent,
    fetcher,
    validator: new Validator({ policy: hierarchicalPolicy(), anchors: [root.certificate], fetcher, clock }),
  };
}

/** Like a cache, it gives the first packet that matches. */
const firstOf =
  (...packets) =>
  (interest) =>
    packets.find((data) => interest.matches(data)) ?? fails("TIMEOUT");

t.test("a good certificate costs one Interest: by prefix for a key, exact for a certificate", async (t) => {
  const { validator, fetcher, sent } = setUp(firstOf(alice.certificate));
  t.equal((await validator.validate(note)).chain.length, 2);
  await fetcher.fetch(alice.certificate.name, {});
  t.same(await fetcher.fetch(Name.from("/not/a/key"), {}), []);
  t.same(
    sent.map(({ interest }) => [String(interest.name), interest.canBePrefix]),
    [
      ["/site/alice/KEY/k", true],
      [String(alice.certificate.name), false],
    ],
  );
});

t.test("there are three retries, each with a new Nonce, after doubling pauses if Nacked", async (t) => {
  for (const [code, times] of Object.entries({
    NACK: [0, 500, 1500, 3500],
    CONNECTION_FAILED: [0, 500, 1500, 3500],
    TIMEOUT: [0, 0, 0, 0],
    FACE_CLOSED: [0],
  })) {
    const { validator, sent, clock } = setUp(() => fails(code));
    const refused = validator.validate(note).catch((error) => error);
    await clock.advance(60_000);
    t.match(await refused, { code: "CANNOT_RETRIEVE_CERT", cause: { code } });
    t.same(
      sent.map(({ at }) => at),
      times,
      code,
    );
    t.equal(new Set(sent.map(({ interest }) => interest.nonce.join())).size, times.length);
  }
  await t.resolves(setUp((_, number) => (number < 4 ? fails("TIMEOUT") : alice.certificate)).validator.validate(note));
});

t.test("cancelling during a pause leaves no timer and sends no more", async (t) => {
  const { validator, sent, clock } = setUp(() => fails("NACK"));
  const controller = new AbortController();
  const validation = validator.validate(note, { signal: controller.signal });
  await settle();
  t.equal(clock.pendingTimers, 1);
  controller.abort();
  await t.rejects(validation, { code: "ABORTED" });
  t.same([clock.pendingTimers, sent.length], [0, 1]);
});

t.test("fetches beyond the bound wait their turn, and beyond the queue they fail", async (t) => {
  const answers = [];
  const { fetcher, sent } = setUp(() => new Promise((resolve) => answers.push(resolve)), {
    maxInFlight: 2,
    maxWaiting: 2,
  });
  const fetch = (n, options = {}) => fetcher.fetch(Name.from(`/a/KEY/${n}/ca/v=1`), options);
  const controller = new AbortController();
  const calls = [fetch(0), fetch(1), fetch(2, controller), fetch(3)];
  await t.rejects(fetch(4), { code: "LIMIT_EXCEEDED" });
  controller.abort();
  await t.rejects(calls[2], { code: "ABORTED" });
  t.equal(sent.length, 2);
  answers[0](alice.certificate);
  await settle();
  t.same(
    sent.map(({ interest }) => String(interest.name.at(2))),
    ["0", "1", "3"],
  );
});

t.test("when a cache has the self-signed certificate, the issued one is asked for by name", async (t) => {
  const selfSigned = await alsoAlice(undefined);
  await t.resolves(setUp(firstOf(selfSigned, alice.certificate)).validator.validate(note));
  await t.rejects(setUp(firstOf(selfSigned)).validator.validate(note), { code: "LOOP_DETECTED" });
});

t.test("a stale copy of an expired certificate, or of junk, is asked past", async (t) => {
  const expired = await alsoAlice(root, { validity: { notBefore: T0 - 2 * DAY, notAfter: T0 - DAY } });
  const junk = await Data.sign({ name: alice.keyName.append("junk") }, digestSigner());
  const renewed = await alsoAlice(root, { version: 2 });
  for (const [stale, code] of [
    [expired, "EXPIRED_CERT"],
    [junk, "MALFORMED_CERT"],
  ]) {
    await t.resolves(
      setUp((interest) => firstOf(interest.mustBeFresh ? renewed : stale)(interest)).validator.validate(note),
    );
    await t.rejects(setUp(firstOf(stale)).validator.validate(note), { code });
  }
});

t.test("issuerIds finds our authority's certificate behind that of another", async (t) => {
  const network = firstOf(
    await alsoAlice(await makeParty("/elsewhere"), { issuerId: "theirs" }),
    await alsoAlice(root, { issuerId: "ours" }),
  );
  await t.rejects(setUp(network).validator.validate(note), { code: "POLICY_ERROR" });
  await t.resolves(setUp(network, { issuerIds: ["ours"] }).validator.validate(note));
});

t.test("senseless options are refused", async (t) => {
  for (const options of [{ retries: -1 }, { maxInFlight: 0 }, { lifetime: NaN }])
    t.throws(() => setUp(fails, options), { code: "INVALID_ARGUMENT" });
});

t.test("a face that was not awaited, or issuerIds that are no list, are refused at once", async (t) => {
  const face = { express: () => fails("TIMEOUT") };
  t.throws(() => networkFetcher(Promise.resolve(face)), { code: "INVALID_ARGUMENT" });
  t.throws(() => networkFetcher(face, { issuerIds: "NA" }), { code: "INVALID_ARGUMENT" });
  t.doesNotThrow(() => networkFetcher(face, { issuerIds: ["NA"] }));
});
