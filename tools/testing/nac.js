import { MemoryNetwork } from "@x/face";
import { MemoryNacStore } from "@x/nac-core";
import { Decryptor } from "@x/nac-decryptor";
import { Encryptor } from "@x/nac-encryptor";
import { AccessManager } from "@x/nac-manager";
import { Validator, hierarchicalPolicy } from "@x/validator";
import { SECOND, TestClock, settle } from "./clock.js";
import { makeParty } from "./pki.js";

/** A validator that trusts what the owner and the producer have certified. */
export const validatorOf = (options) =>
  new Validator({ policy: hierarchicalPolicy(), anchors: [owner.certificate, producer.certificate], ...options });

export const ACCESS = "/owner/NAC/notes";
export const RSA = { params: { type: "rsa" } };
export const text = (bytes) => Buffer.from(bytes).toString();

export const [owner, producer, alice, bob, carol] = await Promise.all([
  makeParty("/owner"),
  makeParty("/producer"),
  ...["/alice", "/bob", "/carol"].map((identity) => makeParty(identity, undefined, RSA)),
]);

/** Waits for something that the thread pool or the disk takes part in. The test's own time limit ends it. */
export async function until(condition) {
  while (!(await condition())) await settle();
}

/** A store that passes everything on, except while `failing[method]` is set. */
export function faultyStore(store = new MemoryNacStore()) {
  const faulty = { failing: {} };
  for (const method of ["get", "add", "delete", "keys"]) {
    faulty[method] = async (...args) => {
      if (faulty.failing[method]) throw new Error("the disk is full");
      return store[method](...args);
    };
  }
  return faulty;
}

/** The roles of access control on an in-memory network, under a test clock. All of it closes with the test. */
export function nacWorld(t) {
  const clock = new TestClock();
  const network = new MemoryNetwork({ clock });
  const validator = validatorOf({ clock });
  const [errors, asked, roles] = [[], [], []];
  let answering = 0;
  t.teardown(async () => {
    for (const role of roles) await role.close();
    await network.close();
  });

  const counted = (handler) => async (interest) => {
    answering++;
    try {
      return await handler(interest);
    } finally {
      answering--;
    }
  };
  const face = () => {
    const inner = network.face();
    return {
      express: (interest, options) => (asked.push(interest), inner.express(interest, options)),
      serve: (prefix, handler, options) => inner.serve(prefix, counted(handler), options),
    };
  };
  const keep = (role) => (roles.push(role), role);
  const shared = () => ({ face: face(), validator, clock, onError: (error) => errors.push(error) });

  return {
    clock,
    network,
    face,
    /** What the roles reported, and every Interest that they sent. */
    errors,
    asked,
    askedFor: (part) => asked.filter(({ name }) => String(name).includes(part)),

    async manager(members = [], options) {
      const defaults = { owner: "/owner", dataset: "/notes", signer: owner.signer, store: new MemoryNacStore() };
      const manager = keep(await AccessManager.open({ ...shared(), ...defaults, ...options }));
      for (const { certificate } of members) await manager.addMember(certificate);
      return manager;
    },

    async encryptor(options) {
      const names = { accessPrefix: ACCESS, ckPrefix: "/producer" };
      const store = new MemoryNacStore();
      return keep(await Encryptor.open({ ...shared(), ...names, signer: producer.signer, store, ...options }));
    },

    decryptor: ({ key, keyName }, options) => keep(new Decryptor({ ...shared(), key, keyName, ...options })),

    /** Serves these packets, as a repository would. */
    repository: (prefix, packets) => face().serve(prefix, (interest) => packets.find((data) => interest.matches(data))),

    /** Moves time on until the promise settles, but never while somebody is working on an answer. */
    async drive(promise) {
      let done = false;
      promise.finally(() => (done = true)).catch(() => undefined);
      await until(async () => {
        await settle();
        if (!done && answering === 0) await clock.advance(SECOND);
        return done;
      });
      return promise;
    },
  };
}
