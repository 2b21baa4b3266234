import { Interest, Name } from "@x/packet";
import fc from "fast-check";
import t from "tap";
import { DAY, HOUR, MINUTE, T0 } from "../../../tools/testing/clock.js";
import { startCa } from "../../../tools/testing/ndncert.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { emailCheck, pinCheck, possessionCheck } from "../dist/ca.js";
import { answerProbe, isNameOf } from "../dist/ca/names.js";
import { possessionChallenge } from "../dist/index.js";
import { decodeProbeReply } from "../dist/internal.js";
import { encodeParameters } from "../dist/protocol/fields.js";

const ALICE = "/example/alice";
const RECORD = Uint8Array.of(1);
const otherThan = (code) => (code === "000000" ? "000001" : "000000");

/** Opens a pin request, and answers with what `choose` makes of the right PIN. */
async function tryPin(world, identity, choose) {
  const requester = await world.requester(identity);
  await requester.step("pin");
  const { pin } = (await world.ca.pendingPins()).find(({ keyName }) => keyName.equals(requester.keyName));
  const reply = await requester.step("pin", { code: choose(pin) });
  return reply.certificateName ? "issued" : (reply.status ?? reply.error);
}

async function mailingCa(t, { limits, ...options } = {}) {
  const mails = [];
  const world = await startCa(t, {
    challenges: [emailCheck(async (mail) => void mails.push(mail), limits)],
    ...options,
  });
  const ask = async (identity, email) => {
    const requester = await world.requester(identity);
    return { ...(await requester.step("email", { email })), requester };
  };
  return { ...world, mails, ask, lastCode: () => /\d{6}/.exec(mails.at(-1).text)[0] };
}

t.test("an invitation proves its own name, once, until it expires", async (t) => {
  const world = await startCa(t);
  const [code, brief] = [await world.ca.invite(ALICE), await world.ca.invite(ALICE, { expiresIn: MINUTE })];
  for (const other of ["/example/bob", `${ALICE}/phone`]) t.equal(await tryPin(world, other, () => code), "wrong-code");
  await world.clock.advance(MINUTE);
  t.equal(await tryPin(world, ALICE, () => brief), "wrong-code");
  const outcomes = await Promise.all([1, 2, 3, 4].map(() => tryPin(world, ALICE, () => ` ${code.toUpperCase()}\n`)));
  t.equal(outcomes.filter((outcome) => outcome === "issued").length, 1);
  t.equal(await tryPin(world, ALICE, () => code), "wrong-code");
});

t.test("a PIN has three tries and one hour", async (t) => {
  const world = await startCa(t);
  const [alice, slow] = [await world.requester(ALICE), await world.requester(ALICE)];
  for (const requester of [alice, slow]) await requester.step("pin");
  const [first, second] = await world.ca.pendingPins();
  const replies = [];
  for (const code of [otherThan(first.pin), "", "x", first.pin]) replies.push(await alice.step("pin", { code }));
  t.match(replies, [{ remainingTries: 2 }, { remainingTries: 1 }, { error: 7 }, { error: 4 }]);
  await world.clock.advance(HOUR);
  t.match(await slow.step("pin", { code: second.pin }), { error: 8 });
  t.same(await world.ca.pendingPins(), []);
});

t.test("guesses are bounded for each name and in all, across requests; invitations are not affected", async (t) => {
  const world = await startCa(t, { challenges: [pinCheck({ guessesPerName: 2, guessesPerDay: 3 })] });
  const right = (pin) => pin;
  for (let count = 0; count < 4; count++) t.equal(await tryPin(world, ALICE, right), "issued", "a right one is free");
  const atOnce = await Promise.all([1, 2, 3, 4].map(() => tryPin(world, ALICE, otherThan)));
  t.same(atOnce.sort(), [7, 7, "wrong-code", "wrong-code"]);
  t.equal(await tryPin(world, ALICE, right), 7, "a guess beyond the limit is not even looked at");
  t.equal(await tryPin(world, "/example/bob", otherThan), "wrong-code");
  t.equal(await tryPin(world, "/example/carol", right), 7);
  const code = await world.ca.invite(ALICE);
  t.equal(await tryPin(world, ALICE, () => code), "issued");
  await world.clock.advance(DAY);
  t.equal(await tryPin(world, ALICE, right), "issued");
});

t.test("an address gives only its own name", async (t) => {
  const world = await mailingCa(t);
  const own = "/example/com/site/alice";
  for (const name of ["/example/com/site/bob", "/example/com/site", `${own}/x`, "/example/com/site/Alice", ALICE]) {
    t.match(await world.ask(name, "alice@site.com"), { error: 5 }, name);
  }
  const tricks = ["alice@site.com, eve@evil.test", "alice@site.com\r\nBcc: eve@evil.test", "eve@evil.test@site.com"];
  tricks.push(
    '"eve@evil.test"@site.com',
    "alice <eve@evil.test>",
    "eve%evil.test@site.com",
    "alice@site",
    "аlice@site.com",
  );
  for (const address of tricks) t.match(await world.ask(own, address), { error: 4 }, JSON.stringify(address));
  t.same(world.mails, []);

  const { requester } = await world.ask(own, "alice@SITE.com");
  t.match(world.mails, [{ to: "alice@site.com", text: own }]);
  t.match(await requester.step("email", { code: otherThan(world.lastCode()), email: "eve@evil.test" }), {
    status: "wrong-code",
  });
  t.ok((await requester.step("email", { code: world.lastCode() })).certificateName);
  t.equal(world.mails.length, 1);
});

t.test("mails are bounded for each mailbox and in all, and a retransmission sends none", async (t) => {
  const world = await mailingCa(t, { limits: { mailsPerAddress: 2, mailsPerHour: 4 } });
  const ask = async (user) =>
    (await world.ask(`/example/com/site/${encodeURIComponent(user)}`, `${user}@site.com`)).error;
  const outcomes = [];
  for (const user of ["alice", "Alice+1", "a.lice", "bob", "carol", "dave"]) outcomes.push(await ask(user));
  t.same(outcomes, [undefined, undefined, 7, undefined, undefined, 7]);
  await world.clock.advance(HOUR);
  const dave = await world.requester("/example/com/site/dave");
  await dave.begin();
  const interest = await dave.challengeInterest("email", { email: "dave@site.com" });
  await Promise.all([dave.send(interest), dave.send(interest)]);
  await dave.send(interest);
  t.equal(world.mails.length, 5);
});

t.test("the rules for names give what the C++ CA gives, and each name is one that its address proves", async (t) => {
  const rule = (kind, format) => ({ nameRules: [{ kind, format }] });
  const cases = [
    [rule("email", "/edu/ucla"), "das@ucla.edu", "/example/das"],
    [rule("email", "/edu/ucla"), "das@math.ucla.edu", "/example/math/das"],
    [rule("email", "/edu/ucla"), "das@gmail.com", "/example/com/gmail/das"],
    [rule("param", '/"users"/group/email'), "a@b.org", "/example/users/staff/a%40b.org"],
    // The SHA-256 of the address, as sha256sum gives it.
    [rule("hash", "/email"), "a@b.org", "/example/5B26064BBE849DABC6E30CD26694C2CF44DC41A9171FBDAE13C722E55F9FF041"],
    [{ maxSuffixLength: 2 }, "a@b.org", "/example/a%40b.org"],
    [rule("random"), "a@b.org", "/example/org/b/a"],
  ];
  for (const [options, email, expected] of cases) {
    const world = await mailingCa(t, options);
    const probe = Interest.create({
      name: "/example/CA/PROBE",
      parameters: encodeParameters({ email, group: "staff" }),
    });
    t.equal(`${decodeProbeReply((await world.face.express(probe)).content).names[0]}`, expected);
    t.match(await world.ask(expected, email), { status: "need-code" });
    t.match(await world.ask(expected, `x${email}`), { error: 5 });
  }
});

t.test("the rule `name` offers what was typed, if the CA could issue it", async (t) => {
  const namespace = { name: Name.from("/example"), nameRules: [{ kind: "name" }] };
  const offered = (text) => answerProbe(namespace, new Map([["name", text]]), false).names.join();
  t.same(["alice", "a/b", "/example/a/b"].map(offered), [ALICE, "/example/a/b", "/example/a/b"]);
  t.same(["", "/other/a", "CA", "0=x"].map(offered), ["", "", "", ""]);
});

t.test("no two addresses share a name, and none gets the name of a CA that is redirected to", async (t) => {
  const { certificate } = await makeParty("/ca/edu/ucla/cs");
  const namespace = { name: certificate.name.slice(0, 1), nameRules: [{ kind: "email", format: "/edu/ucla" }] };
  const label = fc.constantFrom("edu", "ucla", "cs");
  const owners = new Map();
  const address = fc
    .tuple(label, fc.array(label, { minLength: 2, maxLength: 5 }))
    .map(([u, d]) => `${u}@${d.join(".")}`);
  for (const email of new Set(fc.sample(address, { numRuns: 5000, seed: 1 }))) {
    const [name] = answerProbe(namespace, new Map([["email", email]]), true).names;
    owners.set(`${name}`, [...(owners.get(`${name}`) ?? []), email]);
  }
  t.ok(owners.size > 500);
  t.same(
    [...owners.values()].filter(({ length }) => length > 1),
    [],
  );

  const plain = { name: namespace.name };
  t.ok(isNameOf(plain, certificate.identity, "cs@ucla.edu"));
  t.notOk(isNameOf({ ...plain, redirects: [{ certificate }] }, certificate.identity, "cs@ucla.edu"));
});

t.test("a certificate proves only its own identity, with its own key, while it is valid", async (t) => {
  const factory = await makeParty("/factory");
  const world = await startCa(t, { challenges: [pinCheck(), possessionCheck({ anchors: [factory.certificate] })] });
  const issuer = { signer: await world.keyChain.signer() };
  const prove = async (identity, { certificate, signer }) =>
    (await world.device(identity)).enroll({ challenge: possessionChallenge(certificate, signer) });
  const refused = (protocolCode, message) => ({ code: "CA_REFUSED", protocolCode, message });

  const alice = await makeParty(ALICE, issuer);
  await t.resolves(prove(ALICE, alice), "one that this key issued before there was a store");
  await t.resolves(prove(ALICE, await makeParty(ALICE, factory)), "one from an anchor");
  for (const name of ["/example/bob", `${ALICE}/phone`])
    await t.rejects(prove(name, alice), refused(5, /own identity/));
  await t.rejects(prove(ALICE, { ...issuer, certificate: world.certificate }), refused(5, /own identity/));
  await t.rejects(
    prove(ALICE, { ...alice, signer: factory.signer }),
    refused(4, /not signed by the certificate's key/),
  );
  await t.rejects(prove(ALICE, await makeParty(ALICE)), refused(4, /not from this CA/));
  await t.rejects(prove(ALICE, await makeParty(ALICE, alice)), refused(4, /not from this CA/));
  const expired = await makeParty(ALICE, issuer, { validity: { notBefore: T0 - DAY, notAfter: T0 - 1000 } });
  await t.rejects(prove(ALICE, expired), refused(4, /not valid at/));
});

t.test("what is revoked neither renews nor is certified again, even if that happens in the last step", async (t) => {
  const world = await startCa(t);
  const revoked = { code: "CA_REFUSED", message: /revoked/ };
  for (const target of ["name", "keyName"]) {
    const device = await world.device(`/example/${target}`);
    await world.store.revoke((await device.enroll())[target], RECORD);
    for (const newKey of [false, true]) await t.rejects(device.renew({ force: true, newKey }), revoked);
    if (target === "keyName") await t.rejects(device.enroll(), revoked);
    const fresh = await device.enroll({ newKey: true });

    const { issue } = Object.getPrototypeOf(world.store);
    world.store.issue = async (issuance) => (
      await world.store.revoke(fresh[target], RECORD),
      issue.call(world.store, issuance)
    );
    await t.rejects(device.renew({ force: true, newKey: true }), revoked);
    delete world.store.issue;
    t.equal((await world.store.certificates({ identity: fresh.identity })).length, 2);
  }
});
