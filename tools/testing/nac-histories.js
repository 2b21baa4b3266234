// Random histories of a dataset, on a network whose caches replay every KEK that they have ever seen.
import { PrivateKey } from "@x/crypto";
import { EncryptedContent, MemoryNacStore } from "@x/nac-core";
import { Data, Interest, Name, SafeBag } from "@x/packet";
import fc from "fast-check";
import { MINUTE, SECOND } from "./clock.js";
import { ACCESS, alice, carol, nacWorld, owner, text } from "./nac.js";
import { makeParty } from "./pki.js";

export const FRESHNESS = MINUTE;

/** From when another library's manager ran the dataset. Every member knows its private half. */
const oldKek = await Data.sign(
  { name: `${ACCESS}/KEK/old`, contentType: 2, freshnessPeriod: FRESHNESS, content: carol.key.publicKey.spki },
  owner.signer,
);

const WEIGHTS = {
  encrypt: 8,
  join: 3,
  remove: 2,
  revoke: 1,
  rotate: 1,
  refresh: 3,
  wait: 3,
  restart: 2,
  regenerate: 1,
  toggleManager: 1,
  toggleDelay: 1,
};

/** The steps of one history. `pick` makes each step's own choices. */
export function stepsOf(seed, length) {
  const action = fc.constantFrom(...Object.entries(WEIGHTS).flatMap(([name, weight]) => Array(weight).fill(name)));
  return fc.sample(fc.record({ action, pick: fc.nat(999) }), { seed, numRuns: length, unbiased: true });
}

/** The real roles, with members who keep every key that they could ever get. Each action is a method. */
export class Dataset {
  #world;
  #managerStore = new MemoryNacStore();
  #encryptorOptions;
  #keks = [oldKek];
  #replayed;
  #delay = 0;
  #revoked = new Set();
  #joined = 0;
  /** Changes the store, whether or not a manager is serving it. */
  #admin;
  #server;
  #encryptor;

  static async open(t, encryptorOptions) {
    const dataset = new Dataset();
    await dataset.#open(t, encryptorOptions);
    return dataset;
  }

  async #open(t, encryptorOptions) {
    this.#world = nacWorld(t);
    const validate = async ({ keyName }) => {
      if (this.#revoked.has(keyName.id)) throw Object.assign(new Error("it is revoked"), { code: "REVOKED_CERT" });
    };
    this.#admin = await this.#manager([alice], { face: undefined, memberValidator: { validate } });
    await this.toggleManager();
    this.#encryptorOptions = { store: new MemoryNacStore(), face: this.#unreliableFace(), ...encryptorOptions };
    // Without "always", the promise holds from the first sight of the real manager on.
    if (encryptorOptions.confirmKek === "always") this.#replayed = oldKek;
    this.#encryptor = await this.#world.encryptor(this.#encryptorOptions);
    await this.#encryptor.refreshKek();
  }

  get now() {
    return this.#world.clock.now();
  }

  encrypt(plaintext) {
    return this.#encryptor.encrypt(plaintext);
  }

  async join(pick) {
    const member = await makeParty(`/member/${this.#joined++}`, undefined, { key: alice.key });
    await this.#admin.addMember(member.certificate, { history: pick % 3 > 0 });
    return { ...member, hoard: new Map([[oldKek.name.id, carol.key]]) };
  }

  async remove(member) {
    await this.#hoard(member);
    await this.#admin.removeMember(member.keyName);
  }

  async revoke(member) {
    await this.#hoard(member);
    this.#revoked.add(member.keyName.id);
    await this.#admin.removeRevokedMembers();
  }

  rotate() {
    return this.#admin.rotateKek();
  }

  /** Does not wait for the answer, which may be slow or never come. */
  refresh() {
    this.#encryptor.refreshKek().catch(() => undefined);
  }

  wait(pick) {
    return this.#world.clock.advance([SECOND, FRESHNESS / 2, FRESHNESS][pick % 3]);
  }

  async restart(pick) {
    await this.#world.drive(this.#encryptor.close());
    this.#replayed = pick % 2 ? oldKek : this.#keks[pick % this.#keks.length];
    this.#encryptor = await this.#world.encryptor(this.#encryptorOptions);
  }

  regenerate() {
    return this.#encryptor.regenerateCk();
  }

  async toggleManager() {
    await this.#server?.close();
    this.#server = this.#server ? undefined : await this.#manager();
  }

  toggleDelay() {
    this.#delay = this.#delay ? 0 : 20 * SECOND;
  }

  /** Mends the network, so that every content key is published. */
  async heal() {
    this.#delay = 0;
    if (!this.#server) await this.toggleManager();
    await this.#world.clock.advance(2 * FRESHNESS);
    await this.#encryptor.refreshKek();
  }

  /** What a member who was there all the time reads. */
  async readAll(contents) {
    const reader = this.#world.decryptor(alice, { face: this.#world.face() });
    return this.#world.drive(Promise.all(contents.map((content) => reader.decrypt(content).then(text, String))));
  }

  /** Whether the member can unwrap the content's key with any KEK that it ever got, or can get now. */
  async canRead(member, { keyLocator }) {
    const ck = await this.#world.face().express(Interest.create({ name: keyLocator, canBePrefix: true }));
    const { payload } = EncryptedContent.decode(ck.content);
    const kekName = ck.name.slice(keyLocator.length + 1);
    const key = member.hoard.get(kekName.id);
    if (key) return (await key.decrypt(payload)).length === 32;
    const name = Name.from(ACCESS).append("KDK", kekName.at(-1), "ENCRYPTED-BY", member.keyName);
    return this.#world
      .drive(this.#world.face().express(Interest.create({ name, lifetime: SECOND })))
      .then(Boolean, () => false);
  }

  async #hoard(member) {
    for await (const data of this.#admin.packets()) {
      if (!data.name.slice(-member.keyName.length).equals(member.keyName)) continue;
      const { payload, payloadKey } = EncryptedContent.decode(data.content);
      const kekName = Name.from(ACCESS).append("KEK", data.name.at(4));
      member.hoard.set(kekName.id, await SafeBag.decode(payload).open(await member.key.decrypt(payloadKey)));
    }
  }

  #manager(members, options) {
    return this.#world.manager(members, { store: this.#managerStore, kekFreshnessPeriod: FRESHNESS, ...options });
  }

  #unreliableFace() {
    const face = this.#world.face();
    const express = async (interest, options) => {
      if (this.#replayed && interest.matches(this.#replayed)) return this.#replayed;
      const data = await face.express(interest, options);
      this.#keks.push(String(data.name).includes("CURRENT") ? Data.decode(data.content) : data);
      if (this.#delay) await new Promise((resolve) => this.#world.clock.after(this.#delay, resolve));
      return data;
    };
    return { ...face, express };
  }
}

/** Has each history use the same series of KEKs, since making RSA keys would take most of the time. */
export function reuseRsaKeys(t) {
  const [generate, made] = [PrivateKey.generate.bind(PrivateKey), []];
  let next = 0;
  t.capture(PrivateKey, "generate", (params) => (made[next++] ??= generate(params)));
  return () => (next = 0);
}
