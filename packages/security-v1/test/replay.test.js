import t from "tap";
import { PolicyManager, PolicyVerifier } from "@x/security-v1";
import { T0 } from "../../../tools/testing/clock.js";
import { clock, outcome, party } from "./fixtures.js";

t.test("judging a command as of a later time does not end the replay records of today", async (t) => {
  const [alice, bob] = [await party("/example/alice/ksk-1"), await party("/example/bob/ksk-1")];
  class Both extends PolicyManager {
    checkVerificationPolicy = () => ({ action: "verify", trusted: [alice.certificate, bob.certificate] });
  }
  const verifier = new PolicyVerifier({ policyManager: new Both(), clock });
  const [command, at] = [await alice.command("/today"), T0 + 2 * 3_600_000];
  t.equal(await outcome(verifier.verify(command)), "OK");
  t.equal(await outcome(verifier.verify(await bob.command("/later", at), { at })), "OK");
  t.equal(await outcome(verifier.verify(command)), "POLICY_ERROR");
});
