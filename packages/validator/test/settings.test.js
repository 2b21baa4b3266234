import t from "tap";
import { Validator, acceptAllPolicy, hierarchicalPolicy, offlineFetcher } from "@x/validator";
import { TestClock } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";

const root = await makeParty("/a");
const leaf = await makeParty("/a/b", root);
const [policy, fetcher] = [hierarchicalPolicy(), offlineFetcher([leaf.certificate])];
const create = () => new Validator({ policy, fetcher, anchors: [root.certificate], clock: new TestClock() });

t.test("a validator tells its fetcher and the policy in force", async (t) => {
  const [validator, next] = [create(), acceptAllPolicy()];
  t.equal(validator.fetcher, fetcher);
  t.equal(validator.policy, policy);
  validator.reconfigure({ policy: next });
  t.equal(validator.policy, next);
});

t.test("a new depth limit holds for a chain that is cached, and a bad one is refused", async (t) => {
  const [validator, data] = [create(), await leaf.data("/a/b/c")];
  await validator.validate(data);
  t.throws(() => (validator.maxDepth = 0), { code: "INVALID_ARGUMENT" });
  t.equal(validator.maxDepth, 25);
  validator.maxDepth = 1;
  await t.rejects(validator.validate(data), { code: "EXCEEDED_DEPTH_LIMIT" });
  validator.maxDepth = 2;
  await t.resolves(validator.validate(data));
});
