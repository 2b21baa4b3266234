// Runs one random history, and compares each verdict of a long-lived Validator with the model's.
import { MINUTE, settle } from "../clock.js";
import { accepts } from "./model.js";
import { ARRIVALS, CHANGES, addRoot, enrol } from "./operations.js";
import { World } from "./world.js";

/**
 * The reasons that docs/validation.md gives for refusing a good packet. An excuse with `wait` holds only if the packet
 * passes when it is tried again that much later.
 */
export const EXCUSES = {
  "the expired certificate's own chain is gone": {
    applies: ({ world, packet, view }) => !accepts(world, packet, { ...view, sameIssuerKey: true }),
  },
  "things changed while it waited": { applies: ({ waited }) => waited, wait: MINUTE },
  "a re-made key is looked for once a minute": {
    applies: ({ world: { certificates }, error }) =>
      error.code === "INVALID_SIGNATURE" &&
      certificates.some((a) => certificates.some((b) => a.keyName === b.keyName && a.key !== b.key)),
    wait: MINUTE,
  },
  "a revoked certificate's replacement is looked for once a minute": {
    applies: ({ world: { certificates }, error }) =>
      /it is revoked/.test(error.message) &&
      certificates.some((a) => certificates.some((b) => a !== b && a.keyName === b.keyName)),
    wait: MINUTE,
  },
};

/** Throws at the first wrong verdict, with the history. Adds to `tally` how often each outcome came. */
export async function runHistory(seed, options = {}) {
  const { steps = 80, changes = CHANGES, excuses = EXCUSES, tally = {} } = options;
  const world = (options.createWorld ?? ((random) => new World(random)))(seededRandom(seed));
  await addRoot(world);
  for (const identity of ["/r/a", "/r/b", "/r/a/x"]) await enrol(world, identity);
  await world.start();

  const history = { world, seed, changes, excuses, tally };
  for (let step = 0; step < steps; step++) {
    if (world.random.chance(0.35)) await happen(world, changes);
    else await judge(history, await happen(world, ARRIVALS), world.random.chance(0.3));
  }
  return tally;
}

function happen(world, operations) {
  const name = world.random.pick(Object.entries(operations).flatMap(([key, { weight }]) => Array(weight).fill(key)));
  world.log.push(name);
  return operations[name].run(world);
}

async function judge(history, packet, isSlow, isRetry = false) {
  const { world, seed, excuses, tally } = history;
  const start = world.clock.now();
  const { errors, passed, waited } = await validateCopies(history, packet, isSlow);
  const [error] = errors;
  world.log.push(`  ${packet.name} by ${packet.locator}: ${error?.message ?? "passed"}`);
  const count = (outcome) => (tally[outcome] = (tally[outcome] ?? 0) + 1);
  const fail = (what) => {
    throw new Error(`seed ${seed}: the validator ${what}\n${world.log.join("\n")}`);
  };

  if (passed.length > 0) {
    // Dates are judged as of the start, unless new rules made the validation start again.
    const isRevoked = (certificate) => world.mustBeRefused(certificate);
    const isGood = [start, world.clock.now()].some((time) => accepts(world, packet, { time, isRevoked }));
    if (!isGood) fail("accepted what the model refuses");
    if (packet.timestamp !== undefined && passed.length > 1) fail("accepted a command twice");
    if (packet.timestamp !== undefined) world.lastCommands.set(packet.signerKeyName, packet.timestamp);
    const isRenewed = packet.locator !== packet.signerKeyName && !passed[0].chain[0].name.equals(packet.locator);
    return count(isRenewed ? "passed by a renewal" : "passed");
  }

  const view = { time: world.clock.now(), isRevoked: (certificate) => world.mayBeRefused(certificate) };
  if (!accepts(world, packet, view)) return count(error.code);
  const refusal = { world, packet, view, error, waited };
  const [name, excuse] =
    Object.entries(excuses).find(([, { applies, wait }]) => !(isRetry && wait) && applies(refusal)) ?? [];
  if (!excuse) fail("refused what the model accepts");
  count(name);
  if (!excuse.wait) return;
  await world.clock.advance(excuse.wait);
  await judge(history, packet, false, true);
}

/** Validates one or two copies at once. If `isSlow`, fetches are held while the world changes. */
async function validateCopies({ world, changes }, packet, isSlow) {
  let release;
  world.gate = isSlow ? new Promise((resolve) => (release = resolve)) : undefined;
  let isDone = false;
  const copies = Array.from({ length: world.random.pick([1, 1, 2]) }, () => world.validator.validate(packet.real.wire));
  const outcomes = Promise.allSettled(copies).finally(() => (isDone = true));
  if (isSlow) await settle();
  const waited = isSlow && !isDone;
  for (let left = waited ? 3 : 0; left > 0; left--) await happen(world, changes);
  release?.();
  const settled = await outcomes;
  return {
    passed: settled.flatMap(({ value }) => value ?? []),
    errors: settled.flatMap(({ reason }) => reason ?? []),
    waited,
  };
}

function seededRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  return {
    chance: (probability) => next() < probability,
    pick: (list) => list[Math.floor(next() * list.length)],
    /** Prefers the end of the list. */
    recent: (list) => list[list.length - 1 - Math.floor(next() ** 2 * list.length)],
  };
}
