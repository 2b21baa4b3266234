import t from "tap";
import { Data } from "@x/packet";
import { ConfigPolicyManager, IdentityManager, KeyChainV1, PolicyVerifier } from "@x/security-v1";
import { memoryFiles } from "@x/validator/config";
import { HOUR, MINUTE, T0 } from "../../../tools/testing/clock.js";
import { flipped } from "../../../tools/testing/pki.js";
import { clock, outcome, party } from "./fixtures.js";

const root = await party("/example/ksk-1");
const [old, remade] = [
  await party("/example/ann/ksk-2", root, { version: 1 }),
  await party("/example/ann/ksk-2", root, { version: 2 }),
];
const rules = ["data", "interest"].map((kind) => `rule { id r for ${kind} checker { type hierarchical } }`).join("\n");
const files = memoryFiles({ root: root.certificate.toText() });
const load = () => ConfigPolicyManager.parse(`${rules} trust-anchor { type file file-name root }`, { files });
const policyManager = await load();
const refusesAll = await ConfigPolicyManager.parse("");

/** A fetcher that answers only when it is told to. */
function heldFetcher() {
  const held = {};
  held.asked = new Promise((resolve) => {
    held.fetch = () => new Promise((answer) => resolve({ answer }));
  });
  return held;
}

t.test("a command does not pass again after the policy is changed", async (t) => {
  const options = { policyManager, certificates: [old.certificate], clock };
  const keyChain = new KeyChainV1({ ...options, identityManager: IdentityManager.inMemory() });
  for (const verifier of [new PolicyVerifier(options), keyChain]) {
    const [command, next] = [await old.command("/example/ann/go"), await old.command("/example/ann/go", T0 + 1)];
    await verifier.verify(command);
    verifier.reconfigure({ policyManager: refusesAll });
    await t.rejects(verifier.verify(next), { message: /no rule/ });
    t.throws(() => verifier.reconfigure({}), { code: "INVALID_ARGUMENT" });
    verifier.reconfigure({ policyManager: await load() });
    await t.rejects(verifier.verify(command), { message: /replay/ });
    t.equal(await outcome(verifier.verify(next)), "OK");
  }
  keyChain.reconfigure({ policyManager: refusesAll });
  t.equal(keyChain.policyManager, refusesAll);
});

t.test("a verification under way is judged by the new policy", async (t) => {
  const fetcher = heldFetcher();
  const verifier = new PolicyVerifier({ policyManager, fetchers: [fetcher], clock });
  const result = outcome(verifier.verify(await old.data("/example/ann/1")));
  const { answer } = await fetcher.asked;
  verifier.reconfigure({ policyManager: refusesAll });
  answer([old.certificate]);
  t.equal(await result, "POLICY_ERROR");
});

t.test("a command that is held up until records have ended is refused", async (t) => {
  let now = T0;
  const fetcher = heldFetcher();
  const verifier = new PolicyVerifier({ policyManager, fetchers: [fetcher], clock: { now: () => now } });
  const result = outcome(verifier.verify(await old.command("/example/ann/go")));
  const { answer } = await fetcher.asked;
  now += 2 * HOUR;
  answer([old.certificate]);
  t.equal(await result, "POLICY_ERROR");
});

t.test("a cached certificate does not hide a re-made key that is given or in the store", async (t) => {
  const identityManager = IdentityManager.inMemory({ clock });
  const keyChain = new KeyChainV1({ identityManager, policyManager, certificates: [old.certificate], clock });
  const verifier = new PolicyVerifier({ policyManager, certificates: [old.certificate, remade.certificate], clock });
  for (const each of [keyChain, verifier]) await each.verify(await old.data("/example/ann/1"));
  await identityManager.addCertificate(remade.certificate);
  for (const each of [keyChain, verifier])
    t.equal(await outcome(each.verify(await remade.data("/example/ann/2"))), "OK");
});

t.test("a re-made key is fetched after a minute, and forgeries cause one fetch a minute at most", async (t) => {
  let [now, fetches, served] = [T0, 0, old];
  const fetch = async () => (fetches++, [served.certificate]);
  const verifier = new PolicyVerifier({ policyManager, fetchers: [{ fetch }], clock: { now: () => now } });
  const data = await old.data("/example/ann/1");
  await verifier.verify(data);
  for (const expected of [1, 2]) {
    for (let n = 0; n < 3; n++)
      t.equal(await outcome(verifier.verify(Data.decode(flipped(data.wire)))), "INVALID_SIGNATURE");
    t.equal(fetches, expected);
    now += MINUTE;
  }
  served = remade;
  t.equal(await outcome(verifier.verify(await remade.data("/example/ann/2"))), "OK");
});

t.test("a signal ends the wait for a hook, for isRevoked and for a fetcher", async (t) => {
  const data = await old.data("/example/ann/1");
  for (const optionsWith of [
    (stall) => ({ isRevoked: stall }),
    (stall) => ({ certificates: [], fetchers: [{ fetch: stall }] }),
    (stall) => ({ policyManager: { requireVerify: () => true, checkVerificationPolicy: stall } }),
  ]) {
    const controller = new AbortController();
    const stall = () => new Promise(() => setImmediate(() => controller.abort()));
    const verifier = new PolicyVerifier({
      policyManager,
      certificates: [old.certificate],
      clock,
      ...optionsWith(stall),
    });
    t.equal(await outcome(verifier.verify(data, { signal: controller.signal })), "ABORTED");
  }
});

t.test("a cancelled command leaves no record", async (t) => {
  const controller = new AbortController();
  const isRevoked = () => (controller.abort(), false);
  const verifier = new PolicyVerifier({ policyManager, isRevoked, clock });
  const command = await root.command("/example/go");
  t.equal(await outcome(verifier.verify(command, { signal: controller.signal })), "ABORTED");
  t.equal(await outcome(verifier.verify(command)), "OK");
});

t.test("the cache of certificates is bounded in bytes, however few they are", async (t) => {
  const extensions = [{ oid: "1.2.3", critical: false, value: new Uint8Array(60_000) }];
  const members = [];
  for (let n = 0; n < 80; n++) members.push(await party(`/example/${n}/ksk-1`, root, { key: old.key, extensions }));
  let fetches = 0;
  const fetch = async (locator) => (
    fetches++,
    members.map((one) => one.certificate).filter(({ name }) => locator.isPrefixOf(name))
  );
  const verifier = new PolicyVerifier({ policyManager, fetchers: [{ fetch }], clock });
  for (const n of [...members.keys(), 79]) await verifier.verify(await members[n].data(`/example/${n}/x`));
  t.equal(fetches, 80, "the newest is still there");
  await verifier.verify(await members[0].data("/example/0/x"));
  t.equal(fetches, 81, "the oldest made room");
});
