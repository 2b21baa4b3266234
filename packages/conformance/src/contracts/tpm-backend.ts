import assert from "node:assert/strict";
import { XsecError, checkOptionKeys, codeOf } from "@x/base";
import { HmacKey, PrivateKey, randomBytes, type KeyAlgorithm, type PublicKey } from "@x/crypto";
import { Name } from "@x/packet";
import type { KeyHandle, TpmBackend } from "@x/tpm-core";
import { SIMILAR_KEY_NAMES, contractCases, type ContractCase, type Factory } from "./contract.js";

/** A kind of key pair: ECDSA on a curve, RSA-2048, or Ed25519. */
export type TpmAlgorithm = "P-224" | "P-256" | "P-384" | "P-521" | "rsa" | "ed25519";

/** What a back end supports. What is declared must work, and what is denied must be refused cleanly. */
export interface TpmCapabilities {
  /** All the kinds of key pair that it makes. By default P-256 and RSA must work, and the others may. */
  readonly algorithms?: readonly TpmAlgorithm[] | undefined;
  /** Whether it imports key pairs of those kinds. Default true. */
  readonly import?: boolean | undefined;
  /** Whether its RSA keys decrypt. Default true. */
  readonly decrypt?: boolean | undefined;
  /** Whether it imports HMAC keys. By default it may. */
  readonly hmac?: boolean | undefined;
  /** Whether its private keys can be read out. By default they may be. */
  readonly export?: boolean | undefined;
}

const P256: KeyAlgorithm = { type: "ecdsa", curve: "P-256", bits: 256 };
const RSA: KeyAlgorithm = { type: "rsa", bits: 2048 };
const ALGORITHMS: Readonly<Record<TpmAlgorithm, KeyAlgorithm>> = {
  "P-256": P256,
  rsa: RSA,
  "P-224": { type: "ecdsa", curve: "P-224", bits: 224 },
  "P-384": { type: "ecdsa", curve: "P-384", bits: 384 },
  "P-521": { type: "ecdsa", curve: "P-521", bits: 521 },
  ed25519: { type: "ed25519", bits: 256 },
};
const NAMES = Object.keys(ALGORITHMS) as TpmAlgorithm[];

const keyName = (id: string): Name => Name.from("/contract/KEY").append(id);

async function stored(backend: TpmBackend, name: Name): Promise<KeyHandle> {
  const handle = await backend.getKey(name);
  assert.ok(handle, `${name.toString()} is missing`);
  return handle;
}

async function assertSignsFor(handle: KeyHandle, publicKey: PublicKey | undefined): Promise<void> {
  assert.ok(publicKey && handle.publicKey?.equals(publicKey), "the handle has another public key");
  assert.equal(handle.type, publicKey.type);
  // Longer than a TPM can hash in one command, and empty.
  for (const input of [randomBytes(5000), new Uint8Array()]) {
    assert.ok(await publicKey.verify(input, await handle.sign(input)), "the signature does not verify");
  }
}

/** True if it must work, false if it must be refused, and undefined if either will do. */
type Expectation = boolean | undefined;

/** Whether the key was added. A back end that refuses has to say so with the right code, and store nothing. */
async function adds(
  backend: TpmBackend,
  name: Name,
  expected: Expectation,
  add: () => Promise<KeyHandle>,
): Promise<KeyHandle | undefined> {
  let handle: KeyHandle;
  try {
    handle = await add();
  } catch (error) {
    if (expected === true || codeOf(error) !== "UNSUPPORTED_ALGORITHM") throw error;
    assert.equal(await backend.getKey(name), undefined, `${name.toString()} was refused, but is stored`);
    return undefined;
  }
  assert.ok(expected !== false, `${name.toString()} was accepted, though it is declared unsupported`);
  return handle;
}

async function assertExports(handle: KeyHandle, expected: Expectation): Promise<void> {
  if (expected !== undefined) assert.equal(handle.export !== undefined, expected, "`export` is not as declared");
  const exported = await handle.export?.();
  if (exported) assert.ok(exported instanceof PrivateKey && exported.publicKey.equals(handle.publicKey!));
}

function checkCapabilities(capabilities: TpmCapabilities): void {
  checkOptionKeys(capabilities, {
    of: "tpmBackendContract()",
    known: ["algorithms", "import", "decrypt", "hmac", "export"],
  });
  const { algorithms = NAMES } = capabilities;
  if (
    Array.isArray(algorithms) &&
    algorithms.length > 0 &&
    algorithms.every((name: TpmAlgorithm) => NAMES.includes(name))
  )
    return;
  throw new XsecError("INVALID_ARGUMENT", `algorithms must list at least one of ${NAMES.join(", ")}`);
}

/**
 * What every `TpmBackend` owes. Without `capabilities`, it must make and import ECDSA P-256 and RSA-2048 keys. A refusal
 * is clean if it has the code `UNSUPPORTED_ALGORITHM` and stores nothing.
 */
export function tpmBackendContract(create: Factory<TpmBackend>, capabilities: TpmCapabilities = {}): ContractCase[] {
  checkCapabilities(capabilities);
  const { algorithms, import: imports = true, decrypt: decrypts = true } = capabilities;
  const required = NAMES.filter((name) => (algorithms ?? ["P-256", "rsa"]).includes(name)).map(
    (name) => ALGORITHMS[name],
  );
  const others = Object.values(ALGORITHMS).filter((algorithm) => !required.includes(algorithm));
  const expectOthers: Expectation = algorithms ? false : undefined;
  // For the cases that need any key at all. RSA keys are slow to make.
  const usual = required.find(({ type }) => type !== "rsa") ?? RSA;
  const nameOf = ({ type, bits }: KeyAlgorithm): Name => keyName(`${type}-${bits}`);

  return contractCases(create, {
    async "a new back end has a locator and no keys"(backend) {
      assert.match(backend.locator, /^[^:]+:/);
      assert.equal(await backend.getKey(keyName("absent")), undefined);
      assert.equal((await backend.matchesLocator?.("tpm-of-another-kind:")) ?? false, false);
    },

    async "a created key is stored under the name chosen for its public key, and signs"(backend) {
      for (const algorithm of required) {
        const seen: PublicKey[] = [];
        const handle = await backend.createKey(algorithm, (publicKey) => {
          seen.push(publicKey);
          return nameOf(algorithm);
        });
        assert.deepEqual(
          seen.map((publicKey) => publicKey.algorithm),
          [algorithm],
        );
        await assertSignsFor(handle, seen[0]);
        await assertSignsFor(await stored(backend, nameOf(algorithm)), seen[0]);
        await assertExports(handle, capabilities.export);
      }
    },

    async "every other algorithm either works or is refused as unsupported"(backend) {
      for (const algorithm of others) {
        const name = nameOf(algorithm);
        const created = await adds(backend, name, expectOthers, () => backend.createKey(algorithm, () => name));
        if (!created) continue;
        assert.deepEqual(created.publicKey?.algorithm, algorithm);
        await assertSignsFor(await stored(backend, name), created.publicKey);
      }
    },

    async "an HMAC key either works or is refused as unsupported"(backend) {
      const [key, name, input] = [HmacKey.generate(), keyName("hmac"), randomBytes(100)];
      if (!(await adds(backend, name, capabilities.hmac, () => backend.importKey(name, key)))) return;
      const handle = await stored(backend, name);
      assert.deepEqual([handle.type, handle.publicKey], ["hmac", undefined]);
      assert.ok(await key.verify(input, await handle.sign(input)));
    },

    async "an imported key signs as the original does, and is the same if it can be exported"(backend) {
      for (const algorithm of algorithms ? [...required, ...others] : required) {
        const [key, name] = [await PrivateKey.generate(algorithm), nameOf(algorithm)];
        const expected = imports && required.includes(algorithm);
        if (!(await adds(backend, name, expected, () => backend.importKey(name, key)))) continue;
        const handle = await stored(backend, name);
        await assertSignsFor(handle, key.publicKey);
        await assertExports(handle, capabilities.export);
      }
    },

    async "an RSA key decrypts what was encrypted for it and nothing else, and an EC key does not decrypt"(backend) {
      if (usual !== RSA) {
        const other = await backend.createKey(usual, () => keyName("ec"));
        await assert.rejects(other.decrypt(randomBytes(256)), { code: "UNSUPPORTED_ALGORITHM" });
      }
      if (!required.includes(RSA)) return;
      const { publicKey } = await backend.createKey(RSA, () => keyName("rsa"));
      const handle = await stored(backend, keyName("rsa"));
      const secret = randomBytes(32);
      const ciphertext = await publicKey!.encrypt(secret);
      if (!decrypts) return assert.rejects(handle.decrypt(ciphertext), { code: "UNSUPPORTED_ALGORITHM" });
      assert.deepEqual([...(await handle.decrypt(ciphertext))], [...secret]);
      ciphertext[100]! ^= 1;
      await assert.rejects(handle.decrypt(ciphertext), { code: "DECRYPTION_FAILED" });
    },

    async "a key is never replaced, even by calls that race"(backend) {
      const name = keyName("taken");
      const outcomes = await Promise.allSettled([1, 2, 3].map(() => backend.createKey(usual, () => name)));
      const winners = outcomes.flatMap((outcome) => (outcome.status === "fulfilled" ? [outcome.value] : []));
      const codes = outcomes.flatMap((outcome) => (outcome.status === "rejected" ? [codeOf(outcome.reason)] : []));
      assert.deepEqual(codes, ["KEY_EXISTS", "KEY_EXISTS"]);
      const code = imports ? "KEY_EXISTS" : /^(?:KEY_EXISTS|UNSUPPORTED_ALGORITHM)$/;
      await assert.rejects(backend.importKey(name, await PrivateKey.generate(usual)), { code });
      await assertSignsFor(await stored(backend, name), winners[0]?.publicKey);
    },

    // Generating a key takes long enough to spread creations out, so imports race more closely.
    async "of imports that race for a name, one wins"(backend) {
      const keys = await Promise.all([1, 2, 3].map(() => PrivateKey.generate(usual)));
      const outcomes = await Promise.allSettled(keys.map((key) => backend.importKey(keyName("taken"), key)));
      const codes = outcomes.flatMap((outcome) => (outcome.status === "rejected" ? [codeOf(outcome.reason)] : []));
      if (!imports) return assert.deepEqual(codes, Array(3).fill("UNSUPPORTED_ALGORITHM"));
      assert.deepEqual(codes, ["KEY_EXISTS", "KEY_EXISTS"]);
      const winner = keys[outcomes.findIndex(({ status }) => status === "fulfilled")];
      await assertSignsFor(await stored(backend, keyName("taken")), winner?.publicKey);
    },

    async "names that are alike hold different keys"(backend) {
      const names = SIMILAR_KEY_NAMES.map((uri) => Name.from(uri));
      const created: KeyHandle[] = [];
      for (const name of names) {
        assert.equal(await backend.getKey(name), undefined, `${name.toString()} is taken for another name`);
        created.push(await backend.createKey(usual, () => name));
      }
      await backend.deleteKey(names[0]!);
      for (const [index, name] of [...names.entries()].slice(1)) {
        const { publicKey } = await stored(backend, name);
        assert.ok(publicKey?.equals(created[index]!.publicKey!), `${name.toString()} has another name's key`);
      }
    },

    async "deleting a key frees its name and leaves the others, and an absent key is no error"(backend) {
      await backend.createKey(usual, () => keyName("gone"));
      const kept = await backend.createKey(usual, () => keyName("kept"));
      await backend.deleteKey(keyName("gone"));
      await backend.deleteKey(keyName("gone"));
      assert.equal(await backend.getKey(keyName("gone")), undefined);
      await assertSignsFor(await stored(backend, keyName("kept")), kept.publicKey);
      const next = await backend.createKey(usual, () => keyName("gone"));
      await assertSignsFor(await stored(backend, keyName("gone")), next.publicKey);
    },

    async "many keys sign at once"(backend) {
      const names = Array.from({ length: 8 }, (_, index) => keyName(`k${index}`));
      const handles = await Promise.all(names.map((name) => backend.createKey(usual, () => name)));
      await Promise.all(handles.map((handle) => assertSignsFor(handle, handle.publicKey)));
    },
  });
}
