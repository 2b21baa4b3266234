// What can happen in a history. Each is `{ weight, run(world) }`.
import { DAY, HOUR, MINUTE, SECOND } from "../clock.js";
import { ROOT } from "./world.js";

const ISSUERS = { "/r/a": ROOT, "/r/b": ROOT, "/r/a/x": "/r/a" };
const LIFETIMES = [20 * MINUTE, 3 * HOUR, 3 * DAY, 300 * DAY];

const certificatesOf = (world, identity) => world.certificates.filter((record) => record.identity === identity);
const issuerFor = (world, identity) => world.random.recent(certificatesOf(world, ISSUERS[identity]));

export async function addRoot(world, fields) {
  const { random } = world;
  const usual = { keyId: random.pick(["k", "l"]), key: world.newKey(), lifetime: random.pick(LIFETIMES.slice(1)) };
  const root = await world.issue({ ...usual, ...fields, identity: ROOT, issuerId: "self" });
  world.anchors.add(root);
  world.validator?.anchors.add(root.real);
}

export async function enrol(world, identity = world.random.pick(Object.keys(ISSUERS))) {
  const { random } = world;
  const issuer = random.chance(0.1) ? random.pick(world.certificates) : issuerFor(world, identity);
  const fields = { identity, keyId: `k${world.certificates.length}`, key: world.newKey(), issuerId: "ca" };
  await world.issue({ ...fields, lifetime: random.pick(LIFETIMES) }, issuer);
}

/** Certifies a key name again, with its old public key or with a new one. */
async function certifyAgain(world, withNewKey) {
  const { random } = world;
  const { identity, keyId, key, issuerId, issuer } = random.recent(world.certificates);
  const fields = { identity, keyId, key: withNewKey ? world.newKey() : key };
  if (identity === ROOT) return addRoot(world, fields);
  const more = { issuerId: random.chance(0.15) ? "other" : issuerId, lifetime: random.pick(LIFETIMES) };
  await world.issue({ ...fields, ...more }, random.chance(0.6) ? issuer : issuerFor(world, identity));
}

/** These change the world. They also happen while a validation waits for a fetch. */
export const CHANGES = {
  issue: { weight: 4, run: enrol },
  renew: { weight: 6, run: (world) => certifyAgain(world, false) },
  "re-key": { weight: 2, run: (world) => certifyAgain(world, true) },
  revoke: {
    weight: 2,
    run(world) {
      const certificate = world.random.pick(world.certificates);
      world.revoked.add(certificate);
      world.log.push(`  ${certificate.name}`);
    },
  },
  "pass time": {
    weight: 6,
    async run(world) {
      const delay = world.random.pick([SECOND, 50 * SECOND, 4 * MINUTE, 25 * MINUTE, 25 * MINUTE, 2 * HOUR]);
      world.log.push(`  ${delay} ms`);
      await world.clock.advance(delay);
    },
  },
  reconfigure: {
    weight: 3,
    run(world) {
      world.banned = world.random.chance(0.3) ? world.random.pick(Object.keys(ISSUERS)) : undefined;
      world.log.push(`  banned: ${world.banned}`);
      world.validator.reconfigure(world.trustSettings());
    },
  },
  "add an anchor": { weight: 1, run: addRoot },
  "remove or restore an anchor": {
    weight: 2,
    run(world) {
      const root = world.random.pick(certificatesOf(world, ROOT));
      world.log.push(`  ${root.name}`);
      if (world.anchors.delete(root)) return void world.validator.anchors.remove(root.real);
      world.anchors.add(root);
      world.validator.anchors.add(root.real);
    },
  },
  "offer a certificate": {
    weight: 1,
    run: (world) => world.validator.cacheUnverified(world.random.pick(world.certificates).real),
  },
};

function newPacket(world, isCommand) {
  const by = world.random.recent(world.certificates);
  return world.sign(world.random.chance(0.05) ? "/r/b" : by.identity, by, isCommand);
}

/** Each of these returns a packet for the validator. */
export const ARRIVALS = {
  "new Data": { weight: 16, run: (world) => newPacket(world, false) },
  "new command": { weight: 10, run: (world) => newPacket(world, true) },
  "stored Data": { weight: 10, run: (world) => world.random.pick(world.packets) ?? newPacket(world, false) },
  replay: { weight: 10, run: (world) => world.random.recent(world.packets) ?? newPacket(world, true) },
};
