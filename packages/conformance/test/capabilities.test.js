import { tpmBackendContract } from "@x/conformance";
import { PrivateKey } from "@x/crypto";
import { MemoryTpmBackend, TpmError } from "@x/tpm-core";
import t from "tap";

const unsupported = async () => {
  throw new TpmError("UNSUPPORTED_ALGORITHM", "the service cannot do that");
};

/** A key service that makes one kind of key, and neither imports, exports nor decrypts. */
function keyService({ kind = "P-256", ...changes } = {}) {
  const keys = new MemoryTpmBackend();
  const remote = (key) =>
    key && { type: key.type, publicKey: key.publicKey, sign: (input) => key.sign(input), decrypt: unsupported };
  return {
    keys,
    locator: "tpm-service:",
    getKey: async (name) => remote(await keys.getKey(name)),
    async createKey(algorithm, nameFor) {
      if ((algorithm.curve ?? algorithm.type) !== kind) return unsupported();
      const key = await PrivateKey.generate(algorithm);
      return remote(await keys.importKey(nameFor(key.publicKey), key));
    },
    importKey: unsupported,
    deleteKey: (name) => keys.deleteKey(name),
    ...changes,
  };
}

async function failures(create, capabilities, only = /./) {
  const failed = [];
  for (const { title, run } of tpmBackendContract(create, capabilities)) {
    if (only.test(title)) await run().catch(() => failed.push(title));
  }
  return failed;
}

const DECLARED = { algorithms: ["P-256"], import: false, hmac: false, export: false };

t.test("a service with one algorithm and no import passes once that is declared", async (t) => {
  t.equal((await failures(keyService)).length, 5);
  t.same(await failures(keyService, DECLARED), []);
  t.same(await failures(() => keyService({ kind: "ed25519" }), { ...DECLARED, algorithms: ["ed25519"] }), []);
});

t.test("RSA keys must decrypt, unless that is denied", async (t) => {
  const [create, rsa] = [() => keyService({ kind: "rsa" }), { ...DECLARED, algorithms: ["rsa"] }];
  t.equal((await failures(create, rsa, /decrypts/)).length, 1);
  t.same(await failures(create, { ...rsa, decrypt: false }, /decrypts/), []);
});

t.test("what is declared must work, and what is denied must be refused cleanly", async (t) => {
  async function storeAndRefuse(name, key) {
    await this.keys.importKey(name, key);
    return unsupported();
  }
  const memory = () => new MemoryTpmBackend();
  for (const [fault, create, capabilities, title] of [
    ["a missing curve", keyService, { ...DECLARED, algorithms: ["P-256", "P-384"] }, /a created key/],
    ["missing HMAC", keyService, { ...DECLARED, hmac: true }, /HMAC/],
    ["missing export", keyService, { ...DECLARED, export: true }, /a created key/],
    ["a plain error", () => keyService({ importKey: () => Promise.reject(new Error("no")) }), DECLARED, /an imported/],
    ["a refused key that is stored", () => keyService({ importKey: storeAndRefuse }), DECLARED, /an imported/],
    ["an undeclared algorithm", memory, DECLARED, /every other/],
    ["a key that can be read out", memory, DECLARED, /a created key/],
  ]) {
    t.equal((await failures(create, capabilities, title)).length, 1, fault);
  }
});

t.test("a slip in the declaration is refused", async (t) => {
  for (const slip of [{ algorithms: [] }, { algorithms: ["p256"] }, { algorithms: "P-256" }, { exports: false }]) {
    t.throws(() => tpmBackendContract(keyService, slip), { code: "INVALID_ARGUMENT" });
  }
});
