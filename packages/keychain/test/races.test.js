// Two key chains on the same stores stand for two processes. One runs whole between two steps of the other.
import t from "tap";
import { PrivateKey } from "@x/crypto";
import { KeyChain } from "@x/keychain";
import { MemoryPibStore } from "@x/pib";
import { MemoryTpmBackend } from "@x/tpm-core";

const NAME = "/a/KEY/1";
const key = await PrivateKey.generate();
const ACTIONS = {
  import: (keyChain) => keyChain.importPrivateKey(NAME, key),
  create: (keyChain) => keyChain.createKey("/a", { keyId: "1" }),
  deleteKey: (keyChain) => keyChain.deleteKey(NAME),
  deleteIdentity: (keyChain) => keyChain.deleteIdentity("/a"),
};
const STARTS = {
  empty: async () => undefined,
  whole: ACTIONS.import,
  "private half only": (keyChain) => keyChain.tpm.importKey(NAME, key),
};

function stepped(store, beforeCall) {
  return new Proxy(store, {
    get: (target, name) =>
      typeof target[name] === "function"
        ? async (...args) => (await beforeCall(), target[name](...args))
        : target[name],
  });
}

/** Undefined once `first` has fewer steps than `step`. */
async function race(start, first, second, step) {
  const [pib, tpm] = [new MemoryPibStore(), new MemoryTpmBackend()];
  const other = await KeyChain.open({ pib, tpm });
  await start(other);
  const errors = [];
  const attempt = (action, keyChain) => action(keyChain).catch(({ code }) => errors.push(code));
  let left = Infinity;
  const beforeCall = () => (left-- === 0 ? attempt(second, other) : undefined);
  const keyChain = await KeyChain.open({ pib: stepped(pib, beforeCall), tpm: stepped(tpm, beforeCall) });
  left = step;
  await attempt(first, keyChain);
  if (left >= 0) return undefined;
  const after = await KeyChain.open({ pib, tpm });
  if (await after.pib.has("key", NAME))
    await attempt((chain) => chain.signBytes(new Uint8Array(1), `key:${NAME}`), after);
  return errors.filter((code) => code !== "KEY_EXISTS");
}

for (const [title, start] of Object.entries(STARTS)) {
  t.test(`${title}: a key that is listed after two changes at once still signs`, async (t) => {
    const faults = [];
    let races = 0;
    for (const first of Object.keys(ACTIONS)) {
      for (const second of Object.keys(ACTIONS)) {
        for (let step = 0, errors; (errors = await race(start, ACTIONS[first], ACTIONS[second], step)); step++) {
          races++;
          if (errors.length > 0) faults.push(`${second} at step ${step} of ${first}: ${errors}`);
        }
      }
    }
    t.same(faults, []);
    t.ok(races > 30);
  });
}

t.test("a stranger that takes the place of a key being added does not end up under its listing", async (t) => {
  const intrude = async (keyChain) => {
    if (await keyChain.pib.has("key", NAME)) return;
    await keyChain.deleteKey(NAME);
    await keyChain.tpm.importKey(NAME, await PrivateKey.generate());
  };
  let step = 0;
  for (let errors; (errors = await race(STARTS.empty, ACTIONS.import, intrude, step)); step++) {
    t.same(errors, [], `step ${step}`);
  }
  t.ok(step > 5);
});
