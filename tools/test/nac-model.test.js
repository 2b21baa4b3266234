// A removed member never reads content that was made after the encryptor had learnt of the removal.
import { MemoryNacStore } from "@x/nac-core";
import t from "tap";
import { settle } from "../testing/clock.js";
import { Dataset, FRESHNESS, reuseRsaKeys, stepsOf } from "../testing/nac-histories.js";

const STEPS = 40;
// NAC_MODEL_SEEDS=1000 runs more histories.
const SEEDS = Array.from({ length: Number(process.env.NAC_MODEL_SEEDS ?? 12) }, (_, index) => index + 1);
const rewindKeys = reuseRsaKeys(t);
t.setTimeout(SEEDS.length * 50_000);

/**
 * The model. An encryptor has learnt of a removal once refreshKek() was called, once it was restarted, or once a
 * freshness period has passed. It returns each content with the members who must never read it.
 */
async function play(dataset, steps) {
  const [members, removed, made] = [[], [], []];
  for (const { action, pick } of steps) {
    if (action === "encrypt") {
      const barred = removed
        .filter(({ told, at }) => told || dataset.now - at >= FRESHNESS)
        .map(({ member }) => member);
      made.push({ content: await dataset.encrypt(`content ${made.length}`), barred });
    } else if (action === "join") {
      members.push(await dataset.join(pick));
    } else if (action === "remove" || action === "revoke") {
      const [member = await dataset.join(1)] = members.splice(pick % members.length, 1);
      await dataset[action](member);
      removed.push({ member, at: dataset.now, told: false });
    } else {
      await dataset[action](pick);
      if (action === "refresh" || action === "restart") for (const removal of removed) removal.told = true;
    }
    // Sometimes the next step comes while answers are still on their way.
    if (pick % 4 > 0) await settle();
  }
  return { made, removed: removed.map(({ member }) => member) };
}

/** Runs the histories up to the first with a leak, and counts what the removed members could and could not read. */
async function runAll(t, makeOptions) {
  const tally = { leaks: [], lost: [], barred: 0, readBefore: 0 };
  for (const seed of SEEDS) {
    if (tally.leaks.length > 0) break;
    rewindKeys();
    const dataset = await Dataset.open(t, makeOptions());
    const { made, removed } = await play(dataset, stepsOf(seed, STEPS));
    await dataset.heal();
    const read = await dataset.readAll(made.map(({ content }) => content));
    for (const [index, { content, barred }] of made.entries()) {
      const label = `seed ${seed}, content ${index}`;
      if (read[index] !== `content ${index}`) tally.lost.push(label);
      tally.barred += barred.length;
      for (const member of removed) {
        if (!(await dataset.canRead(member, content))) continue;
        if (barred.includes(member)) tally.leaks.push(`${label}: ${member.keyName}`);
        else tally.readBefore++;
      }
    }
  }
  t.comment(`${tally.barred} barred reads, ${tally.leaks.length} leaks`);
  return tally;
}

/** Puts a fault back: the encryptor forgets at each restart that its manager confirms KEKs. */
function forgetfulStore() {
  const store = new MemoryNacStore();
  const add = store.add.bind(store);
  return Object.assign(store, { add: async (key, record) => key.startsWith("confirm-") || add(key, record) });
}

const timeout = SEEDS.length * 15_000;
for (const [title, makeOptions] of Object.entries({
  "by default": () => ({}),
  'with confirmKek "always", even if the store forgets': () => ({ confirmKek: "always", store: forgetfulStore() }),
})) {
  await t.test(`${title}, removed members read nothing new and the others read everything`, { timeout }, async (t) => {
    const { leaks, lost, barred, readBefore } = await runAll(t, makeOptions);
    t.same([leaks, lost], [[], []]);
    t.ok(barred > 50 && readBefore > 50, "the histories have content of both kinds");
  });
}

await t.test("the histories catch an encryptor that forgets confirmation at a restart", { timeout }, async (t) => {
  t.not((await runAll(t, () => ({ store: forgetfulStore() }))).leaks.length, 0);
});
