import { Data, keySigner } from "@x/packet";
import { Validator, hierarchicalPolicy, offlineFetcher, signedInterestPolicy, trustedKeysPolicy } from "@x/validator";
import t from "tap";
import { MINUTE, T0, TestClock, settle } from "../../../tools/testing/clock.js";
import { flipped, makeParty } from "../../../tools/testing/pki.js";

const root = await makeParty("/org");
const site = await makeParty("/org/site", root);
const user = await makeParty("/org/site/user", site);
const data = await user.data("/org/site/user/note");

let clock;
t.beforeEach(() => void (clock = new TestClock()));

function validatorWith(isRevoked, parties = [site, user], policy = signedInterestPolicy(hierarchicalPolicy())) {
  const fetcher = offlineFetcher(parties.map(({ certificate }) => certificate));
  return new Validator({ policy, anchors: [root.certificate], fetcher, isRevoked, clock });
}
const only = (party, answer) => (certificate) => certificate.name.equals(party.certificate.name) && answer();
const outcome = (promise) => promise.then(() => "OK").catch(({ code }) => code);

t.test("each validation asks from the anchor down, with the issuer, the time and the signal", async (t) => {
  const { signal } = new AbortController();
  const asked = [];
  const validator = validatorWith(({ identity }, time, context) => {
    asked.push([`${identity}`, `${context.issuer?.identity}`, context.isAnchor, time, context.signal === signal]);
  });
  const questions = (time) => [
    ["/org", "undefined", true, time, true],
    ["/org/site", "/org", false, time, true],
    ["/org/site/user", "/org/site", false, time, true],
  ];
  await validator.validate(data, { signal });
  await validator.validate(data, { signal, at: new Date(T0 + 5) });
  await validator.validateCertificate(user.certificate, { signal });
  t.same(asked, [...questions(T0), ...questions(T0 + 5), ...questions(T0)]);
});

t.test("nothing is asked unless every signature is right, with cold caches or warm", async (t) => {
  const forger = await makeParty("/org/site/user", { signer: keySigner(user.key, site.keyName) }, { keyId: "forged" });
  for (const policy of [hierarchicalPolicy(), trustedKeysPolicy([user.certificate], hierarchicalPolicy())]) {
    let questions = 0;
    const validator = validatorWith(() => void questions++, [site, user, forger], policy);
    for (const packet of [flipped(data.wire), flipped(data.wire), forger.certificate, await forger.data(data.name)]) {
      await t.rejects(validator.validate(packet), { code: "INVALID_SIGNATURE" });
    }
    t.equal(questions, 0);
  }
});

t.test("the time and the reason of a revocation are on the error, and in its message", async (t) => {
  const detail = { time: new Date(T0), reason: "key\ncompromise" };
  for (const answer of [() => detail, async () => detail, () => ({ then: (resolve) => resolve(detail) })]) {
    const error = await validatorWith(only(site, answer))
      .validate(data)
      .catch((error) => error);
    t.same([error.code, error.revocation], ["REVOKED_CERT", { time: T0, reason: "key\ncompromise" }]);
    t.match(error.trail[2].failure, /^it is revoked \(since 2027-01-15T08:00:00Z; reason: key.+compromise\)$/);
  }
  for (const answer of [true, 1, { time: "soon", reason: 5 }, { time: 1e99 }]) {
    await t.rejects(validatorWith(only(user, () => answer)).validate(data), {
      code: "REVOKED_CERT",
      message: /it is revoked$/,
    });
  }
});

t.test("a check that fails refuses the packet with its cause, and never as revoked", async (t) => {
  const cause = await validatorWith(only(user, () => true))
    .validate(data)
    .catch((error) => error);
  const thrower = () => {
    throw cause;
  };
  for (const answer of [thrower, async () => thrower()]) {
    const error = await validatorWith(only(site, answer))
      .validate(data)
      .catch((error) => error);
    t.same([error.code, error.cause === cause, error.revocation], ["POLICY_ERROR", true, undefined]);
    t.match(error.message, `cannot tell whether it is revoked: ${cause.message}`);
  }
});

t.test("a revoked issuer's certificate hides no good one of its key", async (t) => {
  const second = await makeParty("/org/site", root, { key: site.key, issuerId: "second" });
  let isRevoked = false;
  const validator = validatorWith(
    only(site, () => isRevoked),
    [site, second, user],
  );
  t.equal((await validator.validate(data)).chain[1], site.certificate);
  isRevoked = true;
  t.equal((await validator.validate(data)).chain[1], second.certificate);
});

/** A validator whose first question about `party` waits for `release`. */
function holding(party, parties) {
  let release;
  const gates = [new Promise((resolve) => (release = resolve))];
  const hook = only(party, () => gates.pop());
  return { validator: validatorWith(hook, parties), release };
}
const commandsOf = (party, ...offsets) =>
  Promise.all(offsets.map((offset) => party.command("/org/site/user/go", { time: T0 + offset })));

t.test("commands that arrive in order pass, though the first waits longer for its answer", async (t) => {
  const { validator, release } = holding(user);
  const outcomes = (await commandsOf(user, 1, 2, 3)).map((command) => outcome(validator.validate(command)));
  await settle();
  release(false);
  t.same(await Promise.all(outcomes), ["OK", "OK", "OK"]);
});

t.test("a check that hangs holds up the key's next command for ten seconds", async (t) => {
  const { validator } = holding(user);
  const outcomes = [];
  for (const command of await commandsOf(user, 1, 2))
    void outcome(validator.validate(command)).then((o) => outcomes.push(o));
  await clock.advance(9999);
  t.same(outcomes, []);
  await clock.advance(1);
  t.same(outcomes, ["OK"]);
});

t.test("a command does not wait for a cancelled one", async (t) => {
  const [{ validator }, caller] = [holding(user), new AbortController()];
  const [first, second] = await commandsOf(user, 1, 2);
  const outcomes = [validator.validate(first, caller), validator.validate(second)].map(outcome);
  await settle();
  caller.abort();
  t.same(await Promise.all(outcomes), ["ABORTED", "OK"]);
});

t.test("a command waits neither for a forgery nor for another key of its key's name", async (t) => {
  const stolen = await makeParty("/org/site/user", site, { issuerId: "old" });
  const { validator, release } = holding(stolen, [site, stolen, user]);
  const [[held], [forged, honest]] = [await commandsOf(stolen, 1), await commandsOf(user, 2, 3)];
  const waiting = [held, flipped(forged.wire)].map((command) => outcome(validator.validate(command)));
  const result = outcome(validator.validate(honest));
  t.equal(await Promise.race([result, settle().then(() => "still waiting")]), "OK");
  release(true);
  t.notOk((await Promise.all(waiting)).includes("OK"));
});

/** A validator that fetches `served` as from a network. */
function fetching(served, isRevoked) {
  const fetched = [];
  const fetch = async (name) => {
    fetched.push(name);
    return served.map(({ certificate }) => certificate).filter((certificate) => name.isPrefixOf(certificate.name));
  };
  const options = { policy: hierarchicalPolicy(), anchors: [root.certificate], fetcher: { fetch }, isRevoked, clock };
  return { validator: new Validator(options), fetched };
}

t.test("refusing a packet that names its certificate fetches nothing more", async (t) => {
  const naming = ({ key, certificate }) => ({ signer: keySigner(key, certificate.name) });
  const device = await makeParty("/org/site/device", naming(site));
  const packet = await Data.sign({ name: "/org/site/device/note" }, naming(device).signer);
  for (const party of [device, site]) {
    for (const [answer, code] of [
      [() => true, "REVOKED_CERT"],
      [() => Promise.reject(new Error("no answer")), "POLICY_ERROR"],
    ]) {
      const { validator, fetched } = fetching([site, device], only(party, answer));
      for (let count = 0; count < 3; count++) {
        t.equal(await outcome(validator.validate(packet)), code);
        await clock.advance(MINUTE);
      }
      t.equal(fetched.length, 2);
    }
  }
});

t.test("where packets name a key, a revoked certificate's replacement is looked for once a minute", async (t) => {
  const served = [site, user];
  const isRevoked = only(site, () => true);
  const { validator, fetched } = fetching(served, isRevoked);
  for (let count = 0; count < 20; count++) t.equal(await outcome(validator.validate(data)), "REVOKED_CERT");
  t.equal(fetched.length, 2 + 2);
  served.push(await makeParty("/org/site", root, { key: site.key, issuerId: "second" }));
  await clock.advance(MINUTE);
  t.same(await Promise.all([data, data].map((each) => outcome(validator.validate(each)))), ["OK", "OK"]);
});
