// A small network with one long-lived Validator. Each certificate and packet has a plain record beside its bytes.
import { PrivateKey } from "@x/crypto";
import { Certificate, Data, Interest, keySigner } from "@x/packet";
import { Validator, hierarchicalPolicy, offlineFetcher, reject, signedInterestPolicy } from "@x/validator";
import { TestClock } from "../clock.js";

export const ROOT = "/r";
const KEYS = await Promise.all(Array.from({ length: 40 }, () => PrivateKey.generate({ type: "ed25519" })));

/** To try another revocation check, override `isRevoked`, `mustBeRefused` and `mayBeRefused`. */
export class World {
  clock = new TestClock();
  /** Every certificate that was ever issued, oldest first. The network serves them all. */
  certificates = [];
  packets = [];
  anchors = new Set();
  revoked = new Set();
  /** The identity whose certificates the policy refuses, if any. */
  banned;
  /** For each key name, the time of the last command that passed. */
  lastCommands = new Map();
  /** While this is a promise, fetches wait for it. */
  gate;
  log = [];
  #keysUsed = 0;
  #lastTimestamp = 0;

  constructor(random) {
    this.random = random;
    this.acceptRenewals = random.chance(0.6);
    this.answersLater = random.chance(0.5);
  }

  /** Makes the validator, once the first anchor is there. */
  start() {
    const fetch = async (locator) => {
      await this.gate;
      return offlineFetcher(this.certificates.map(({ real }) => real)).fetch(locator);
    };
    this.validator = new Validator({
      ...this.trustSettings(),
      fetcher: { fetch },
      isRevoked: (...question) => this.isRevoked(...question),
      acceptRenewals: this.acceptRenewals,
      maxCachedKeys: this.random.pick([2, 10_000, 10_000]),
      clock: this.clock,
    });
  }

  trustSettings() {
    return { policy: signedInterestPolicy(this.rules()), anchors: [...this.anchors].map(({ real }) => real) };
  }

  rules() {
    const [{ banned }, inner] = [this, hierarchicalPolicy()];
    const isBanned = ({ kind, name }) => kind === "certificate" && String(name.slice(0, -4)) === banned;
    return { check: (request) => (isBanned(request) ? reject("it is banned") : inner.check(request)) };
  }

  /** The validator's `isRevoked`. */
  isRevoked({ name }) {
    const answer = [...this.revoked].some((record) => name.equals(record.name));
    return this.answersLater ? Promise.resolve(answer) : answer;
  }

  /** Whether accepting a chain with this certificate would be a fault. */
  mustBeRefused(certificate) {
    return this.revoked.has(certificate);
  }

  /** Whether the check has a right to refuse it: also while it cannot get an answer. */
  mayBeRefused(certificate) {
    return this.revoked.has(certificate);
  }

  newKey() {
    return KEYS[this.#keysUsed++ % KEYS.length];
  }

  /** Without `issuer`, which is a certificate's record, it is self-signed. */
  async issue({ identity, keyId, key, issuerId, lifetime }, issuer) {
    const [keyName, version] = [`${identity}/KEY/${keyId}`, this.certificates.length + 1];
    const notBefore = Math.floor(this.clock.now() / 1000) * 1000;
    const validity = { notBefore, notAfter: notBefore + lifetime };
    const { signer, ...signature } = this.#signatureBy(issuer ?? { identity, keyName, key, name: keyName });
    const real = await Certificate.issue({ keyName, publicKey: key.publicKey, issuerId, version, validity }, signer);
    const fields = { name: String(real.name), identity, keyId, keyName, key, issuerId, version, issuer, real };
    const record = { ...fields, ...validity, ...signature };
    this.certificates.push(record);
    this.log.push(`  ${record.name} by ${record.locator}, key ${KEYS.indexOf(key)}, for ${lifetime} ms`);
    return record;
  }

  /** A Data packet or a command under `identity`, signed in the name of the certificate `by`. */
  async sign(identity, by, isCommand) {
    const { signer, ...signature } = this.#signatureBy(by);
    const name = `${identity}/n${this.packets.length}`;
    const timestamp = isCommand ? Math.max(this.clock.now(), this.#lastTimestamp + 1) : undefined;
    this.#lastTimestamp = timestamp ?? this.#lastTimestamp;
    const real = await (isCommand ? Interest.sign({ name }, signer, { time: timestamp }) : Data.sign({ name }, signer));
    this.packets.push({ name, identity, timestamp, real, ...signature });
    return this.packets.at(-1);
  }

  /** The KeyLocator names the key or the certificate. Now and then the signature is a forger's. */
  #signatureBy({ identity, keyName, key, name }) {
    const locator = this.random.pick([keyName, name]);
    const signedBy = this.random.chance(0.05) ? this.random.pick(KEYS) : key;
    const signer = keySigner(signedBy, locator);
    return { signer, locator, signedBy, signerIdentity: identity, signerKeyName: keyName };
  }
}
