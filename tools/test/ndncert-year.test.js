// A fleet's year on a simulated clock. A kill is a process that stops at some step, and never takes another.
import { MemoryNetwork } from "@x/face";
import { KeyChain } from "@x/keychain";
import { Data } from "@x/packet";
import { MemoryPibStore } from "@x/pib";
import { MemoryTpmBackend } from "@x/tpm-core";
import { verifyPacket } from "@x/validator";
import t from "tap";
import { randomFrom } from "../fuzz/mutate.js";
import { DAY, HOUR, T0, settle } from "../testing/clock.js";
import { memoryKeyChain } from "../testing/pki.js";
import { CertificateAuthority, MemoryCaStore } from "@x/ndncert/ca";
import { enroll, keepRenewed, pinChallenge } from "@x/ndncert";

const DEVICES = 100;
const random = randomFrom(1);
const never = new Promise(() => undefined);
const time = { now: T0, timers: new Set(), busy: 0 };

/** The clock of one process, whose timers end with it. */
function clockOf(process) {
  const after = (delay, callback, { background } = {}) => {
    const timer = { due: time.now + delay, callback, background, process };
    time.timers.add(timer);
    return () => time.timers.delete(timer);
  };
  return { now: () => time.now, after };
}

/** Background timers fire late, as on a device that sleeps. Those of an exchange fire in their order. */
async function runUntilQuiet() {
  for (;;) {
    for (const timer of [...time.timers]) {
      if (timer.due <= time.now && time.timers.delete(timer) && !timer.process.isDead) timer.callback();
    }
    do await settle();
    while (time.busy > 0);
    const waits = [...time.timers].filter(({ background }) => !background);
    if (waits.length === 0) return;
    time.now = Math.max(time.now, Math.min(...waits.map(({ due }) => due)));
  }
}

/** `target` as a process sees it. It may die just before or just after any of the `risky` calls. */
function mortal(process, target, risky, odds) {
  const survives = (method) => {
    if (!process.isDead && risky.includes(method) && random(odds) === 0) process.kill(method);
    return !process.isDead;
  };
  const call = async (method, args) => {
    if (!survives(method)) return never;
    // Making a key takes real time. Waiting for a packet does not.
    const weight = method === "express" ? 0 : 1;
    time.busy += weight;
    const result = await Promise.resolve(target[method](...args)).finally(() => (time.busy -= weight));
    return survives(method) ? result : never;
  };
  return new Proxy(target, {
    get: (_, key) => (typeof target[key] === "function" ? (...args) => call(key, args) : target[key]),
  });
}

t.test("100 devices stay certified for a year, through two-day outages and kills", async (t) => {
  const steady = clockOf({});
  const network = new MemoryNetwork({ clock: steady });
  const kills = {};
  const newProcess = (face) => ({
    isDead: false,
    kill(step) {
      this.isDead = true;
      kills[step] = (kills[step] ?? 0) + 1;
      void face.close();
    },
  });

  const [store, caKeys] = [new MemoryCaStore(), await memoryKeyChain()];
  const caCertificate = await (await caKeys.createIdentity("/fleet")).defaultCertificate();
  async function startCa(odds) {
    const face = network.face();
    const process = newProcess(face);
    const own = mortal(process, store, odds ? ["saveRequest", "issue"] : [], odds);
    const ca = await CertificateAuthority.open({ name: "/fleet", keyChain: caKeys, store: own, clock: steady });
    await ca.serve(face);
    return Object.assign(process, { ca });
  }

  let server = await startCa();
  const devices = [];
  for (let index = 0; index < DEVICES; index++) {
    const device = {
      identity: `/fleet/${index}`,
      pib: new MemoryPibStore(),
      tpm: new MemoryTpmBackend(),
      newKey: index % 4 === 0,
    };
    device.keyChain = await KeyChain.open({ pib: device.pib, tpm: device.tpm, clock: steady });
    const challenge = pinChallenge(await server.ca.invite(device.identity));
    const { keyChain, identity } = device;
    await enroll({ keyChain, identity, challenge, face: network.face(), ca: caCertificate, clock: steady });
    devices.push(device);
  }
  async function boot(device) {
    const face = network.face();
    const process = (device.process = newProcess(face));
    const clock = clockOf(process);
    const pib = mortal(process, device.pib, ["apply"], 20);
    const tpm = mortal(process, device.tpm, ["createKey", "deleteKey"], 20);
    const options = { face: mortal(process, face, ["express"], 100), clock, ca: caCertificate, newKey: device.newKey };
    device.signer = await keepRenewed({
      ...options,
      identity: device.identity,
      keyChain: await KeyChain.open({ pib, tpm, clock }),
    });
  }

  const faults = [];
  async function signOnce(device) {
    const data = await Data.sign({ name: device.identity }, device.signer);
    if (!device.named?.name.equals(data.signatureInfo.keyLocator)) {
      device.named = (await store.certificate(data.signatureInfo.keyLocator)).certificate;
      if (!(await verifyPacket(data, device.named))) faults.push(`${device.identity} signed with another key`);
    }
    if (!device.named.isValidAt(time.now)) faults.push(`${device.identity} signed with an expired certificate`);
  }

  for (let elapsed = 0; elapsed < 365 * DAY; elapsed += DAY) {
    time.now = T0 + elapsed;
    // Every 23 days, so that the outages drift across the renewals. The first begins as all are due.
    const isOutage = (elapsed + 13 * DAY) % (23 * DAY) < 2 * DAY;
    if (isOutage && !server.isDead) server.kill("outage");
    // Before the day's timers, which is the worst moment.
    if (elapsed > 0) for (const device of devices) await signOnce(device);
    const isDown = (device) => device.process?.isDead ?? true;
    do {
      if (!isOutage && server.isDead) server = await startCa(1000);
      for (const device of devices.filter(isDown)) await boot(device);
      await runUntilQuiet();
      // What was killed starts again an hour later, and those who found the CA gone try again.
      time.now += HOUR;
    } while (devices.some(isDown) || (!isOutage && server.isDead));
  }

  t.same(faults, []);
  const lost = [];
  for (const { keyChain } of devices) {
    for (const { key } of (await keyChain.pib.tree())[0].keys)
      if (!(await keyChain.tpm.hasKey(key.name))) lost.push(key.name);
  }
  t.same(lost, []);
  const issued = (await store.certificates()).length / DEVICES;
  t.ok(issued > 25 && issued < 45, `each got ${issued} certificates`);
  for (const step of ["outage", "express", "createKey", "apply", "saveRequest"])
    t.ok(kills[step] > 1, `${kills[step]} kills at ${step}`);
});
