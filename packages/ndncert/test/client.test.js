import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Certificate, Data, FaceError, Interest } from "@x/packet";
import { Validator, hierarchicalPolicy, verifyPacket } from "@x/validator";
import t from "tap";
import { DAY, HOUR, MINUTE, SECOND, T0, TestClock } from "../../../tools/testing/clock.js";
import { keyChainState, startCa } from "../../../tools/testing/ndncert.js";
import { flipped, makeParty, memoryKeyChain } from "../../../tools/testing/pki.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { emailCheck, pinCheck, possessionCheck } from "../dist/ca.js";
import { emailChallenge, enroll, isDue, keepRenewed, pinChallenge, possessionChallenge } from "../dist/index.js";
import { FileEnrolments } from "../dist/node.js";

const ALICE = "/example/alice";

/** Asserts the failure, and that neither half of the key chain keeps anything of the attempt. */
async function failsCleanly(t, { keyChain }, attempt, expected) {
  const made = [];
  const { createKey } = Object.getPrototypeOf(keyChain.tpm);
  keyChain.tpm.createKey = async (...args) => made[made.push(await createKey.apply(keyChain.tpm, args)) - 1];
  const before = await keyChainState(keyChain);
  await t.rejects(attempt(), expected);
  t.same(await keyChainState(keyChain), before, "the PIB is as it was");
  for (const name of made) t.notOk(await keyChain.tpm.hasKey(name), "the new key is gone");
}

/** Moves the clock in small steps, while something waits for it, until the promise has settled. */
async function whileTimePasses(clock, promise) {
  let isSettled = false;
  promise.catch(() => undefined).then(() => (isSettled = true));
  while (!isSettled) await clock.advance(clock.pendingTimers > 0 ? 10 : 0);
}

/** A face whose answers pass through `change`. */
const tampering = (face, change) => ({
  express: async (interest, options) => await change(await face.express(interest, options), interest),
});

t.test("an invited device gets a default certificate that validates", async (t) => {
  const world = await startCa(t);
  for (const type of ["ecdsa", "rsa", "ed25519"]) {
    const device = await world.device(`/example/${type}`);
    const certificate = await device.enroll({ keyParams: { type } });
    t.equal(certificate.publicKey.type, type);
    t.same((await device.certificate()).wire, certificate.wire);
    const validator = new Validator({ policy: hierarchicalPolicy(), anchors: [world.certificate], clock: world.clock });
    validator.cacheUnverified(certificate);
    await t.resolves(validator.validate(await device.keyChain.signData({ name: `/example/${type}/reading` })));
    const renewed = await device.renew({ force: true, newKey: true });
    t.equal(renewed.publicKey.type, type, "a new key is of the same kind");
  }
});

t.test("an existing key is taken, unless a new one is asked for", async (t) => {
  const world = await startCa(t);
  const device = await world.device(ALICE);
  await device.keyChain.createIdentity("/other");
  const key = await (await device.keyChain.createIdentity(ALICE)).defaultKey();
  t.ok((await device.enroll()).keyName.equals(key.name));
  const second = await device.enroll({ newKey: true });
  t.notOk(second.keyName.equals(key.name));
  t.ok((await device.certificate()).name.equals(second.name));
  t.ok(await device.keyChain.tpm.hasKey(key.name), "the old key is kept");
  t.equal(`${(await device.keyChain.pib.defaultIdentity()).name}`, "/other");
});

t.test("the life is what was asked for, within the CA's limit", async (t) => {
  const world = await startCa(t);
  const device = await world.device(ALICE);
  const life = ({ validity }) => validity.notAfter - validity.notBefore;
  t.equal(life(await device.enroll({ validity: HOUR })), HOUR);
  t.equal(life(await device.enroll({ validity: 99 * DAY })), 15 * DAY - 5 * MINUTE);
  await t.rejects(device.enroll({ validity: "1h" }), { code: "INVALID_ARGUMENT" });
  await t.rejects(device.enroll({ validty: HOUR }), { code: "INVALID_ARGUMENT", message: /validity/ });
});

t.test("a failed enrolment leaves the key chain as it was", async (t) => {
  const world = await startCa(t);
  for (const hasKey of [false, true]) {
    const device = await world.device(ALICE);
    if (hasKey) await device.keyChain.createIdentity(ALICE);
    const fails = (options, expected) => failsCleanly(t, device, () => device.enroll(options), expected);
    await fails({ challenge: pinChallenge("nonsense") }, { code: "CHALLENGE_FAILED" });
    await fails({ challenge: emailChallenge("a@example.com", () => "1") }, { message: /only: pin, possession/ });
    await fails({ identity: "/elsewhere/alice" }, { code: "NAME_NOT_ALLOWED" });
    await fails({ identity: "/example/CA/x" }, { code: "CA_REFUSED", protocolCode: 5 });
    await fails({ enrolments: { save: () => Promise.reject(new Error("disk full")) } }, /disk full/);
    const stop = new AbortController();
    const challenge = pinChallenge(() => new Promise(() => stop.abort()));
    await fails({ challenge, signal: stop.signal }, { code: "ABORTED" });
  }
});

t.test("every reply is checked against the CA's certificate", async (t) => {
  const world = await startCa(t);
  const device = await world.device(ALICE);
  // The metadata, the profile, NEW, two CHALLENGEs and the certificate.
  for (let victim = 0; victim < 6; victim++) {
    let count = 0;
    const face = tampering(world.face, (data) => (count++ === victim ? Data.decode(flipped(data.wire)) : data));
    await failsCleanly(t, device, () => device.enroll({ face }), { code: "BAD_REPLY" });
    t.ok(count <= Math.max(victim + 1, 2), `nothing is sent after forged reply ${victim}`);
  }
  const impostor = await makeParty("/example", undefined, { keyId: world.certificate.keyName.at(-1) });
  await failsCleanly(t, device, () => device.enroll({ ca: impostor.certificate }), { code: "BAD_REPLY" });
});

t.test("a certificate that the CA made for another key is not installed", async (t) => {
  const world = await startCa(t);
  const device = await world.device(ALICE);
  const { key } = await makeParty("/mallory");
  const signer = await world.keyChain.signer();
  const swap = (data) => {
    if (data.contentType !== 2) return data;
    const { keyName, issuerId, validity } = Certificate.from(data);
    const version = data.name.at(-1).toBigInt();
    return Certificate.issue({ keyName, publicKey: key.publicKey, issuerId, version, validity }, signer);
  };
  await failsCleanly(t, device, () => device.enroll({ face: tampering(world.face, swap) }), /is not for the key/);
});

t.test("a CA cannot get a packet signed by sending it as a nonce", async (t) => {
  const { certificate, signer } = await makeParty(ALICE);
  const prompt = { status: "need-proof", parameters: new Map([["nonce", certificate.signedPortion]]) };
  await t.rejects(possessionChallenge(certificate, signer).answer(prompt), { code: "BAD_REPLY" });
});

t.test("an enrolment survives the loss of each reply", async (t) => {
  const world = await startCa(t);
  const seen = new Set();
  const face = tampering(world.face, (data, { name }) => {
    if (seen.has(name.id)) return data;
    seen.add(name.id);
    throw new FaceError("TIMEOUT", "lost");
  });
  await (await world.device(ALICE)).enroll({ face });
  t.equal((await world.store.certificates()).length, 1);
});

t.test("an unreachable CA, an expired certificate and a wrong clock each say what to do", async (t) => {
  const world = await startCa(t);
  const device = await world.device(ALICE);
  await device.enroll();
  for (const offset of [10 * MINUTE, -10 * MINUTE, 400 * DAY, -400 * DAY]) {
    const clock = new TestClock(T0 + offset);
    const skew = { code: "CLOCK_SKEW", message: /and the CA's 2027-01-15T08:00:00Z; set the clock/ };
    await t.rejects(device.enroll({ clock }), skew);
    await t.rejects(device.renew({ clock, force: offset === 10 * MINUTE }), skew);
  }
  await t.resolves(device.renew({ clock: new TestClock(T0 + 50 * SECOND), force: true }), "a small error is borne");

  await world.clock.advance(11 * DAY);
  await world.ca.close();
  const unreachable = { code: "CA_UNREACHABLE", message: /check that it is running.*route to \/example\/CA$/ };
  await failsCleanly(t, device, () => device.renew({ newKey: true }), unreachable);
  await world.clock.advance(5 * DAY);
  await t.rejects(device.renew(), { code: "EXPIRED_CERT", message: /enrol again/ });
  await world.ca.serve(world.network.face());
  await t.rejects(device.renew(), { code: "EXPIRED_CERT", message: /enrol again/ });
  await t.resolves(device.enroll(), "and enrolling again mends it");
});

t.test("a route that works only a moment after it was acknowledged is waited for", async (t) => {
  const world = await startCa(t);
  const device = await world.device(ALICE);
  await world.ca.close();
  world.clock.after(300, () => void world.ca.serve(world.network.face()));
  const enrolment = device.enroll();
  await world.clock.advance(600);
  t.equal(`${(await enrolment).identity}`, ALICE);

  await world.ca.close();
  const [renewal, asked] = [device.renew({ force: true }), world.clock.now()];
  await whileTimePasses(world.clock, renewal);
  await t.rejects(renewal, { code: "CA_UNREACHABLE" });
  const waited = world.clock.now() - asked;
  t.ok(waited > 500 && waited < 2 * SECOND, `a forced renewal waits too, but not for long: ${waited} ms`);
});

t.test("a certificate behind a self-signed default, as the C++ client leaves it, is renewed", async (t) => {
  const world = await startCa(t);
  const device = await world.device(ALICE);
  const selfSigned = await (await device.keyChain.createIdentity(ALICE)).defaultCertificate();
  await t.rejects(device.renew({ force: true }), { code: "CA_REFUSED" }, "alone it proves nothing");
  await device.enroll({ validity: HOUR });
  const fetched = await device.enroll();
  await device.keyChain.pib.setDefault("certificate", selfSigned.name);
  await world.clock.advance(11 * DAY);
  const { name } = await device.renew();
  t.equal(`${(await world.store.certificate(name)).proof}`, `${fetched.name}`);
  t.ok((await device.certificate()).name.equals(name));
});

t.test("a key that is not the default is renewed by its name, and stays so", async (t) => {
  const world = await startCa(t);
  const device = await world.device(ALICE);
  const { keyName: key } = await device.enroll();
  const current = await device.renew({ newKey: true, force: true });
  t.ok((await device.renew({ key, force: true })).keyName.equals(key));
  t.ok((await device.certificate()).name.equals(current.name));
  await t.rejects(device.renew({ key, newKey: true }), { code: "INVALID_ARGUMENT" });
  await t.rejects(device.renew({ key: world.certificate.keyName }), "another identity's key");
});

t.test("a certificate is renewed in the last third of its life, and not before", async (t) => {
  const world = await startCa(t);
  const device = await world.device(ALICE);
  const first = await device.enroll({ validity: 3 * DAY });
  const due = first.validity.notBefore + 2 * DAY;
  t.same([isDue(first, due - 1), isDue(first, new Date(due))], [false, true]);
  t.equal(await device.renew({ face: { express: () => t.fail("nothing is sent") } }), undefined);
  await world.clock.advance(2 * DAY);
  const second = await device.renew();
  t.ok(second.keyName.equals(first.keyName));
  t.ok((await device.certificate()).name.equals(second.name));
  t.match(await world.store.certificate(second.name), { challenge: "possession" });
  t.equal(`${(await world.store.certificate(second.name)).proof}`, `${first.name}`);
  const together = await Promise.all([1, 2, 3].map(() => device.renew({ force: true })));
  t.equal(new Set([second, ...together].map(({ name }) => name.id)).size, 4, "one moment, but distinct names");
});

t.test("the CA and the life that was asked for are remembered in files", async (t) => {
  const world = await startCa(t);
  const device = await world.device(ALICE);
  const enrolments = FileEnrolments.beside(path.join(scratch(t), "pib.db"));
  await device.keyChain.createIdentity(ALICE);
  await t.rejects(device.renew({ ca: undefined, enrolments }), { code: "NOT_ENROLLED" });
  await device.enroll({ enrolments, validity: HOUR });
  const renew = () => device.renew({ ca: undefined, enrolments, force: true, newKey: true });
  const { validity } = await renew();
  t.equal(validity.notAfter - validity.notBefore, HOUR);

  const file = path.join(enrolments.folder, readdirSync(enrolments.folder)[0]);
  const text = readFileSync(file, "utf8");
  for (const damaged of [text.slice(0, 99), text.replace('"version": 1', '"version": 2'), "null"]) {
    writeFileSync(file, damaged);
    await t.rejects(renew(), { code: "INVALID_CONFIG", message: file });
  }
});

t.test("an address is redirected to its site's CA, which chooses the name", async (t) => {
  const mails = [];
  const challenges = [emailCheck(async (mail) => void mails.push(mail)), pinCheck(), possessionCheck()];
  const nameRules = [{ kind: "email", format: "/edu/example" }];
  const site = await startCa(t, { name: "/ndn/site", challenges, nameRules });
  const redirects = [{ certificate: site.certificate, kind: "email", match: "example.edu" }];
  const root = await startCa(t, { name: "/ndn", challenges, redirects, network: site.network, clock: site.clock });
  const join = async (address, identity) => {
    const challenge = emailChallenge(address, () => /\d{6}/.exec(mails.at(-1).text)[0]);
    const keyChain = await memoryKeyChain();
    const options = { keyChain, face: root.face, clock: root.clock, identity };
    const enrolled = await enroll({ ...options, ca: root.certificate, challenge });
    return `${enrolled.identity} at ${enrolled.ca.identity}`;
  };
  t.equal(await join("alice@Example.EDU"), "/ndn/site/alice at /ndn/site");
  t.equal(await join("bob@example.edu", "/ndn/site/bob"), "/ndn/site/bob at /ndn/site");
  t.equal(await join("carol@example.com"), "/ndn/com/example/carol at /ndn");

  await site.clock.advance(MINUTE);
  const renewed = await site.keyChain.selfSign(site.certificate.keyName);
  await site.keyChain.addCertificate(renewed, { makeDefault: "certificate" });
  t.equal(await join("dave@example.edu"), "/ndn/site/dave at /ndn/site", "also once the site has a new certificate");

  await site.ca.close();
  await startCa(t, { name: "/ndn/site", challenges, nameRules, network: site.network, clock: site.clock });
  await t.rejects(join("erin@example.edu"), { code: "BAD_REPLY" }, "but not to another key under that name");
});

t.test("keepRenewed gives a signer that follows renewals, and refuses once the certificate has expired", async (t) => {
  const world = await startCa(t);
  const device = await world.device(ALICE);
  const first = await device.enroll({ validity: 6 * HOUR });
  const [renewed, failures] = [[], []];
  const signer = await keepRenewed({
    ...device.options,
    validity: 6 * HOUR,
    newKey: true,
    onRenewed: (certificate) => renewed.push(certificate),
    onError: () => {
      failures.push(world.clock.now());
      throw new Error("a listener's failure is its own");
    },
  });
  const advance = async (minutes) => {
    for (let count = 0; count < minutes; count++) {
      await world.clock.advance(MINUTE);
      // A new key is made on another thread.
      while (world.clock.pendingTimers === 0) await world.clock.advance(0);
    }
  };
  await advance(239);
  t.equal(signer.keyLocator, signer.certificate.name);
  t.ok(signer.certificate.name.equals(first.name), "not before the last third");
  await advance(15);
  t.equal(renewed.length, 1);
  for (const packet of [await Data.sign({ name: "/x" }, signer), await Interest.sign({ name: "/x" }, signer)]) {
    t.ok(packet.signatureInfo.keyLocator.equals(renewed[0].name));
    t.ok(await verifyPacket(packet, renewed[0]));
  }

  await world.ca.close();
  await world.clock.advance(9 * HOUR);
  await t.rejects(Data.sign({ name: "/x" }, signer), { code: "EXPIRED_CERT" });
  t.ok(failures.length > 10 && failures.length < 80, `it backs off: ${failures.length} tries`);
  t.ok(failures[1] - failures[0] <= 2 * SECOND && failures[10] - failures[9] > MINUTE);

  await world.ca.serve(world.network.face());
  const anew = await device.enroll();
  await world.clock.advance(HOUR);
  t.ok(signer.keyLocator.equals(anew.name), "it takes up a certificate that someone else installed");
  await signer.close();
  t.equal(world.clock.pendingTimers, 0);
});

t.test("a child CA issues no further than its own certificate, and goes on when that is renewed", async (t) => {
  const root = await startCa(t);
  const lab = await root.device("/example/lab");
  const labCertificate = await lab.enroll();
  const child = await startCa(t, {
    name: "/example/lab",
    keyChain: lab.keyChain,
    network: root.network,
    clock: root.clock,
  });
  await root.clock.advance(6 * DAY);
  const device = await child.device("/example/lab/sensor");
  t.equal((await device.enroll()).validity.notAfter, labCertificate.validity.notAfter);
  await root.clock.advance(7 * DAY);
  await t.rejects(device.renew(), { code: "EXPIRED_CERT", message: /ask its operator to renew/ });
  await lab.renew();
  await root.clock.advance(SECOND);
  await device.renew();
  await root.clock.advance(11 * DAY);
  await lab.renew();
  await t.resolves(device.renew(), "the remembered certificate of the CA has expired, but its key is the same");
  await t.rejects(device.enroll(), { code: "EXPIRED_CERT" }, "a new enrolment wants a current one");
});
