// The validator's random histories, with revocations that come over a network which loses and replays answers.
import t from "tap";
import { FaceError, keySigner } from "@x/packet";
import { RevocationRecord, networkRevocationCheck } from "@x/revocation";
import { RevocationResponder, questionAbout } from "@x/revocation/internal";
import { MINUTE, SECOND } from "../../../tools/testing/clock.js";
import { runHistory } from "../../../tools/testing/validator-model/history.js";
import { CHANGES } from "../../../tools/testing/validator-model/operations.js";
import { World } from "../../../tools/testing/validator-model/world.js";

const HISTORIES = Number(process.env.XSEC_HISTORIES ?? 60);
const MAX_AGE = 5 * MINUTE;

class RevokingWorld extends World {
  /** `well`, `down` or `replaying`. */
  network = "well";
  revokedAt = new Map();
  /** The certificate of the latest question, whose revocation makes for the closest races. */
  lastAsked;
  /** When a certificate's record first reached the validator. The packet that caused the refresh may still pass. */
  #toldAt = new Map();
  /** For each certificate, the last statement that the issuer made, and when the validator last got no good answer. */
  #statements = new Map();
  #failedAt = new Map();

  constructor(random, events, options) {
    super(random);
    this.note = (event) => (events[event] = (events[event] ?? 0) + 1);
    const { clock } = this;
    this.issuers = new RevocationResponder({ clock, lookUp: (name) => this.#standing(name) });
    const face = { express: (interest) => this.#express(interest) };
    this.check = networkRevocationCheck(face, { maxAge: MAX_AGE, retries: 0, clock, ...options });
  }

  isRevoked(...question) {
    return this.check(...question);
  }

  mustBeRefused(certificate) {
    if (this.anchors.has(certificate)) return false;
    const now = this.clock.now();
    return now > this.#toldAt.get(certificate) || now - this.revokedAt.get(certificate) >= MAX_AGE;
  }

  mayBeRefused(certificate) {
    if (this.anchors.has(certificate)) return false;
    return this.revokedAt.has(certificate) || this.clock.now() - this.#failedAt.get(certificate) < SECOND;
  }

  async #standing(name) {
    const certificate = this.certificates.find(({ real }) => real.name.equals(name));
    const signer = keySigner(certificate.signedBy, certificate.locator);
    if (!this.revokedAt.has(certificate)) return { certificate: certificate.real, signer: async () => signer };
    const clock = { now: () => this.revokedAt.get(certificate) };
    return { record: await RevocationRecord.issue(certificate.real, signer, { clock }) };
  }

  async #express(interest) {
    const certificate = this.certificates.find(({ real }) => questionAbout(real).equals(interest.name));
    this.lastAsked = certificate;
    const now = this.clock.now();
    const old = this.#statements.get(certificate);
    if (this.network === "down") {
      this.note("outage");
      this.#failedAt.set(certificate, now);
      throw new FaceError("TIMEOUT", "no Data came");
    }
    if (this.network === "replaying" && old) {
      const isStale = now - Number(old.name.at(-1).toBigInt() / 1000n) >= MAX_AGE;
      if (isStale) this.#failedAt.set(certificate, now);
      if (this.revokedAt.has(certificate)) this.note(`${isStale ? "stale" : "recent"} replay after a revocation`);
      return old;
    }
    const answer = await this.issuers.answer(interest);
    if (!(answer instanceof RevocationRecord)) this.#statements.set(certificate, answer);
    else if (!this.#toldAt.has(certificate)) this.#toldAt.set(certificate, now);
    return answer;
  }
}

const changes = {
  ...CHANGES,
  revoke: {
    weight: 4,
    run(world) {
      const certificate = (world.random.chance(0.5) && world.lastAsked) || world.random.recent(world.certificates);
      if (!world.revokedAt.has(certificate)) world.revokedAt.set(certificate, world.clock.now());
      world.log.push(`  ${certificate.name}`);
    },
  },
  "pass minutes": { weight: 6, run: (world) => world.clock.advance(world.random.pick([1, 2, 3]) * MINUTE) },
  "change the network": {
    weight: 6,
    run(world) {
      world.network = world.random.pick(["well", "well", "down", "replaying", "replaying"]);
      world.log.push(`  ${world.network}`);
    },
  },
};

async function runAll(options) {
  const tally = {};
  const createWorld = (random) => new RevokingWorld(random, tally, options);
  for (let seed = 1; seed <= HISTORIES; seed++) await runHistory(seed, { createWorld, changes, tally });
  return tally;
}

t.test("no revoked certificate passes after maxAge, through outages and replays, and good ones do", async (t) => {
  const tally = await runAll();
  t.comment(JSON.stringify(tally));
  const replays = ["stale replay after a revocation", "recent replay after a revocation"];
  for (const outcome of ["passed", "REVOKED_CERT", "outage", ...replays]) t.ok(tally[outcome] > 0, outcome);
});

t.test("the histories catch a check that believes an answer for too long, or goes on without one", async (t) => {
  await t.rejects(runAll({ maxAge: 2 * MAX_AGE }), /accepted what the model refuses/);
  await t.rejects(runAll({ whenNoAnswer: "accept" }), /accepted what the model refuses/);
});
