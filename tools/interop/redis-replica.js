// One replica of a service, for redis.test.js: it answers each command from its parent with what became of it.
import { Certificate, Interest } from "@x/packet";
import { RedisReplayStore } from "@x/replay-redis";
import { Validator, hierarchicalPolicy, signedInterestPolicy } from "@x/validator";
import { TestClock } from "../testing/clock.js";

const [url, anchor] = process.argv.slice(2);
const store = await RedisReplayStore.connect({ url, timeout: 30_000 });
const policy = signedInterestPolicy(hierarchicalPolicy(), { store });
const validator = new Validator({ policy, anchors: [Certificate.parse(anchor)], clock: new TestClock() });

process.on("message", (text) => {
  validator.validate(Interest.parse(text)).then(
    () => process.send("accepted"),
    ({ message }) => process.send(message.includes("it is a replay") ? "replay" : message),
  );
});
process.on("disconnect", () => store.close());
process.send("ready");
