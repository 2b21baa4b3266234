// test-vectors/formats/ca-v1: a CA as it was at T0, in each kind of store.
import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import { openKeyChain } from "@x/keychain-node";
import { pinChallenge } from "@x/ndncert";
import { parseCaConfig } from "@x/ndncert/ca";
import { FileEnrolments } from "@x/ndncert/node";
import { Interest, Name } from "@x/packet";
import { networkRevocationCheck } from "@x/revocation";
import { Validator, hierarchicalPolicy } from "@x/validator";
import { DAY, TestClock } from "./clock.js";
import { startCa } from "./ndncert.js";
import { VECTORS, isolated, scratch } from "./scratch.js";

export const SAMPLE = path.join(VECTORS, "formats/ca-v1");

/** Runs the sample's CA on `store`, checks that all it held still works, and closes the store. */
export async function checkCaSample(t, store) {
  const [home, clock] = [scratch(t), new TestClock()];
  const contents = JSON.parse(readFileSync(path.join(SAMPLE, "contents.json"), "utf8"));
  cpSync(path.join(SAMPLE, "keychain"), path.join(home, ".ndn"), { recursive: true });
  const keyChain = await openKeyChain({ ...isolated(home), clock });
  const { options } = parseCaConfig(readFileSync(path.join(SAMPLE, "ca.conf")));
  const world = await startCa(t, { ...options, keyChain, clock, store });

  const issued = (await store.certificates()).map(
    ({ certificate, challenge }) => `${certificate.identity} ${challenge}`,
  );
  t.same(issued, ["/example/stolen pin", "/example/sensor possession", "/example/sensor pin"]);
  t.equal(await store.spend([{ key: "pin-guesses", limit: 1, period: DAY }], clock.now()), false, "a guess is counted");

  const [pending] = await world.ca.pendingPins();
  t.equal(`${pending.identity}`, "/example/waiting");
  await world.face.express(Interest.decode(Buffer.from(contents.answerWithPin, "base64")));
  t.equal((await store.certificates({ identity: pending.identity })).length, 1, "an open request goes on");
  const invited = await world.device("/example/invited");
  await t.resolves(invited.enroll({ challenge: pinChallenge(contents.invitation) }));

  const sensor = await world.device("/example/sensor", { keyChain });
  const enrolments = FileEnrolments.beside(path.join(home, ".ndn/pib.db"));
  const { validity } = await sensor.renew({ ca: undefined, enrolments, force: true });
  t.equal(validity.notAfter - validity.notBefore, 3 * DAY, "the member remembers its CA and its life");

  const isRevoked = networkRevocationCheck(world.face, { clock });
  const validator = new Validator({ policy: hierarchicalPolicy(), anchors: [world.certificate], clock, isRevoked });
  const [{ certificate }] = await store.certificates({ identity: Name.from("/example/stolen") });
  validator.cacheUnverified(certificate);
  const packet = await keyChain.signData({ name: "/example/stolen/reading" }, "id:/example/stolen");
  await t.rejects(validator.validate(packet), { code: "REVOKED_CERT", message: /key.compromise/ });
  await Promise.all([keyChain.close(), store.close()]);
}
