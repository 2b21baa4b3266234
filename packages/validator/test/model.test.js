import { MemoryReplayStore, signedInterestPolicy } from "@x/validator";
import t from "tap";
import { runHistory } from "../../../tools/testing/validator-model/history.js";
import { World } from "../../../tools/testing/validator-model/world.js";

// For a longer search: XSEC_HISTORIES=5000 node packages/validator/test/model.test.js
const HISTORIES = Number(process.env.XSEC_HISTORIES ?? 100);
t.setTimeout(0);

async function runAll(options) {
  const tally = {};
  for (let seed = 1; seed <= HISTORIES; seed++) await runHistory(seed, { ...options, tally });
  return tally;
}

t.test("a long-lived validator agrees with a cacheless model over random histories", async (t) => {
  const tally = await runAll();
  t.comment(JSON.stringify(tally));
  const refusals = ["EXPIRED_CERT", "REVOKED_CERT", "INVALID_SIGNATURE", "POLICY_ERROR", "LOOP_DETECTED"];
  for (const outcome of ["passed", "passed by a renewal", ...refusals]) t.ok(tally[outcome] >= 10, outcome);
});

t.test("the histories catch replay records that are lost at reconfigure", async (t) => {
  class Forgetful extends World {
    trustSettings() {
      const policy = signedInterestPolicy(this.rules(), { store: new MemoryReplayStore() });
      return { ...super.trustSettings(), policy };
    }
  }
  await t.rejects(runAll({ createWorld: (random) => new Forgetful(random) }), /accepted what the model refuses/);
});
