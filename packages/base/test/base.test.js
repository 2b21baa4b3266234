import { getEventListeners } from "node:events";
import { ByteCache, SharedFetches, checkOptionKeys, nearMiss, pause, unlessAborted } from "@x/base";
import t from "tap";

const never = () => new Promise(() => undefined);

t.test("a wait ends with the work or with the signal, and leaves no listener", async (t) => {
  const controller = new AbortController();
  const { signal } = controller;
  t.equal(await unlessAborted(Promise.resolve(1), signal), 1);
  await t.rejects(unlessAborted(Promise.reject(new Error("failed")), signal), /failed/);
  t.same(getEventListeners(signal, "abort"), []);
  const waiting = unlessAborted(never(), signal, (reason) => new Error(`ended: ${reason}`));
  controller.abort("bored");
  await t.rejects(waiting, /ended: bored/);
  await t.rejects(unlessAborted(1, AbortSignal.abort(new Error("early"))), /early/);
});

t.test("an aborted pause cancels its timer", async (t) => {
  let timers = 0;
  const clock = { after: () => (timers++, () => timers--) };
  const controller = new AbortController();
  const paused = pause(clock, 1000, controller.signal);
  t.equal(timers, 1);
  controller.abort();
  await paused;
  await pause(clock, 1000, controller.signal);
  t.equal(timers, 0);
});

t.test("callers share a fetch, which is aborted only when the last has left", async (t) => {
  const signals = [];
  const start = (signal) => (signals.push(signal), never());
  const fetches = new SharedFetches();
  const callers = [new AbortController(), new AbortController()];
  const waits = callers.map(({ signal }) => fetches.fetch("a", start, signal));
  for (const [index, caller] of callers.entries()) {
    t.equal(signals[0].aborted, false);
    caller.abort(new Error("left"));
    await t.rejects(waits[index], /left/);
  }
  t.same([signals.length, signals[0].aborted, fetches.size], [1, true, 0]);
});

t.test("no result or failure is remembered, and abortAll ends a fetch that ignores its signal", async (t) => {
  const fetches = new SharedFetches();
  await t.rejects(
    fetches.fetch("a", () => Promise.reject(new Error("lost"))),
    /lost/,
  );
  t.equal(await fetches.fetch("a", async () => 1), 1);
  const stuck = fetches.fetch("a", never);
  fetches.abortAll(new Error("closed"));
  await t.rejects(stuck, /closed/);
});

t.test("a byte cache drops its oldest entries, expired ones, and what could never fit", async (t) => {
  const cache = new ByteCache({ maxBytes: 25_000 });
  const keys = () => [...cache.entries()].map(([key]) => key);
  for (const key of ["a", "b", "a", "c"]) cache.set(key, key, 10_000, key === "a" ? 5 : 9);
  cache.set("huge", "", 25_000);
  t.same(keys(), ["a", "c"]);
  t.same([cache.get("a", 4), cache.get("a", 5)], ["a", undefined]);
  cache.dropExpired(9);
  t.same([keys(), cache.bytes], [[], 0]);
});

t.test("a slip is a near miss, and an unrelated word is not", async (t) => {
  const known = ["tpm", "pib", "clock", "anchors", "isRevoked"];
  const slips = { tmp: "tpm", TPM: "tpm", anchor: "anchors", is_revoked: "isRevoked", isRevokd: "isRevoked" };
  for (const [typed, meant] of Object.entries(slips)) t.equal(nearMiss(typed, known), meant);
  for (const word of ["pin", "lock", "block", "port", "tpm", ""]) t.equal(nearMiss(word, known), undefined, word);
});

t.test("misspelt and misplaced options are refused, and other keys pass", async (t) => {
  const keys = { of: "issue()", known: ["signer", "validity"], misplaced: { notAfter: "validity.notAfter" } };
  const check = (options) => () => checkOptionKeys(options, keys);
  t.throws(check({ singer: 1 }), { code: "INVALID_ARGUMENT", message: /no option "singer"; did you mean signer\?/ });
  t.throws(check({ notafter: 1, validity: {} }), /did you mean validity\.notAfter/);
  t.doesNotThrow(check({ port: 1, constructor: 1, singer: undefined }));
  t.doesNotThrow(check({ singer: 1, signer: 2, notAfter: 1, validity: { notAfter: 1 } }));
});
