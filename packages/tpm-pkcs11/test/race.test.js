import { fork } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";
import { ensureSofthsm, newToken } from "../../../tools/testing/softhsm.js";

const skip = ensureSofthsm();
const ROUNDS = 15;

await t.test("of processes that make one key at the same moment, exactly one has it", { skip }, async (t) => {
  const { location, env, tool } = newToken(t, { label: "race" });
  const start = () => fork(path.join(import.meta.dirname, "racer.js"), [location, scratch(t)], { env, execArgv: [] });
  const racers = [];
  t.teardown(() => racers.forEach((racer) => racer.kill()));
  const answers = () => Promise.all(racers.map(async (racer) => (await once(racer, "message"))[0]));
  while (racers.length < 3) {
    racers.push(start());
    await once(racers.at(-1), "message");
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const racer of racers) racer.send(`/a/KEY/${round}`);
    t.same((await answers()).sort(), ["KEY_EXISTS", "KEY_EXISTS", "made"]);
  }
  t.equal(tool("--list-objects").match(/Key Object/g).length, 2 * ROUNDS);
});
