import assert from "node:assert/strict";
import { codeOf } from "@x/base";
import { HmacKey, PrivateKey, randomBytes, type KeyAlgorithm, type PublicKey } from "@x/crypto";
import { Name } from "@x/packet";
import type { KeyHandle, TpmBackend } from "@x/tpm-core";
import { SIMILAR_KEY_NAMES, contractCases, type ContractCase, type Factory } from "./contract.js";

const P256: KeyAlgorithm = { type: "ecdsa", curve: "P-256", bits: 256 };
const RSA: KeyAlgorithm = { type: "rsa", bits: 2048 };
const OPTIONAL: readonly KeyAlgorithm[] = [
  { type: "ecdsa", curve: "P-224", bits: 224 },
  { type: "ecdsa", curve: "P-384", bits: 384 },
  { type: "ecdsa", curve: "P-521", bits: 521 },
  { type: "ed25519", bits: 256 },
];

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

/** A back end may lack an algorithm, but has to say so and store nothing. */
async function unlessUnsupported(backend: TpmBackend, name: Name, add: Promise<KeyHandle>): Promise<boolean> {
  try {
    await add;
    return true;
  } catch (error) {
    if (codeOf(error) !== "UNSUPPORTED_ALGORITHM") throw error;
    assert.equal(await backend.getKey(name), undefined);
    return false;
  }
}

/** What every `TpmBackend` owes. ECDSA P-256 and RSA-2048 are required; other algorithms and export are optional. */
export function tpmBackendContract(create: Factory<TpmBackend>): ContractCase[] {
  return contractCases(create, {
    async "a new back end has a locator and no keys"(backend) {
      assert.match(backend.locator, /^[^:]+:/);
      assert.equal(await backend.getKey(keyName("absent")), undefined);
      assert.equal((await backend.matchesLocator?.("tpm-of-another-kind:")) ?? false, false);
    },

    async "a created key is stored under the name chosen for its public key, and signs"(backend) {
      for (const algorithm of [P256, RSA]) {
        const seen: PublicKey[] = [];
        const handle = await backend.createKey(algorithm, (publicKey) => {
          seen.push(publicKey);
          return keyName(algorithm.type);
        });
        assert.deepEqual(
          seen.map((publicKey) => publicKey.algorithm),
          [algorithm],
        );
        await assertSignsFor(handle, seen[0]);
        await assertSignsFor(await stored(backend, keyName(algorithm.type)), seen[0]);
      }
    },

    async "every other algorithm either works or is refused as unsupported"(backend) {
      for (const algorithm of OPTIONAL) {
        const name = keyName(`${algorithm.type}-${algorithm.bits}`);
        const created = backend.createKey(algorithm, () => name);
        if (!(await unlessUnsupported(backend, name, created))) continue;
        assert.deepEqual((await created).publicKey?.algorithm, algorithm);
        await assertSignsFor(await stored(backend, name), (await created).publicKey);
      }
    },

    async "an HMAC key either works or is refused as unsupported"(backend) {
      const [key, name, input] = [HmacKey.generate(), keyName("hmac"), randomBytes(100)];
      if (!(await unlessUnsupported(backend, name, backend.importKey(name, key)))) return;
      const handle = await stored(backend, name);
      assert.deepEqual([handle.type, handle.publicKey], ["hmac", undefined]);
      assert.ok(await key.verify(input, await handle.sign(input)));
    },

    async "an imported key signs as the original does, and is the same if it can be exported"(backend) {
      for (const algorithm of [P256, RSA]) {
        const key = await PrivateKey.generate(algorithm);
        await backend.importKey(keyName(algorithm.type), key);
        const handle = await stored(backend, keyName(algorithm.type));
        await assertSignsFor(handle, key.publicKey);
        const exported = await handle.export?.();
        if (exported) assert.ok(exported instanceof PrivateKey && exported.publicKey.equals(key.publicKey));
      }
    },

    async "an RSA key decrypts what was encrypted for it and nothing else, and an EC key does not decrypt"(backend) {
      const { publicKey } = await backend.createKey(RSA, () => keyName("rsa"));
      const handle = await stored(backend, keyName("rsa"));
      const secret = randomBytes(32);
      const ciphertext = await publicKey!.encrypt(secret);
      assert.deepEqual([...(await handle.decrypt(ciphertext))], [...secret]);
      ciphertext[100]! ^= 1;
      await assert.rejects(handle.decrypt(ciphertext), { code: "DECRYPTION_FAILED" });
      const ec = await backend.createKey(P256, () => keyName("ec"));
      await assert.rejects(ec.decrypt(ciphertext), { code: "UNSUPPORTED_ALGORITHM" });
    },

    async "a key is never replaced, even by calls that race"(backend) {
      const name = keyName("taken");
      const outcomes = await Promise.allSettled([1, 2, 3].map(() => backend.createKey(P256, () => name)));
      const winners = outcomes.flatMap((outcome) => (outcome.status === "fulfilled" ? [outcome.value] : []));
      const codes = outcomes.flatMap((outcome) => (outcome.status === "rejected" ? [codeOf(outcome.reason)] : []));
      assert.deepEqual(codes, ["KEY_EXISTS", "KEY_EXISTS"]);
      await assert.rejects(backend.importKey(name, await PrivateKey.generate()), { code: "KEY_EXISTS" });
      await assertSignsFor(await stored(backend, name), winners[0]?.publicKey);
    },

    // Generating a key takes long enough to spread creations out, so imports race more closely.
    async "of imports that race for a name, one wins"(backend) {
      const keys = await Promise.all([1, 2, 3].map(() => PrivateKey.generate(P256)));
      const outcomes = await Promise.allSettled(keys.map((key) => backend.importKey(keyName("taken"), key)));
      const codes = outcomes.flatMap((outcome) => (outcome.status === "rejected" ? [codeOf(outcome.reason)] : []));
      assert.deepEqual(codes, ["KEY_EXISTS", "KEY_EXISTS"]);
      const winner = keys[outcomes.findIndex(({ status }) => status === "fulfilled")];
      await assertSignsFor(await stored(backend, keyName("taken")), winner?.publicKey);
    },

    async "names that are alike hold different keys"(backend) {
      const names = SIMILAR_KEY_NAMES.map((uri) => Name.from(uri));
      const created: KeyHandle[] = [];
      for (const name of names) {
        assert.equal(await backend.getKey(name), undefined, `${name.toString()} is taken for another name`);
        created.push(await backend.createKey(P256, () => name));
      }
      await backend.deleteKey(names[0]!);
      for (const [index, name] of [...names.entries()].slice(1)) {
        const { publicKey } = await stored(backend, name);
        assert.ok(publicKey?.equals(created[index]!.publicKey!), `${name.toString()} has another name's key`);
      }
    },

    async "deleting a key frees its name and leaves the others, and an absent key is no error"(backend) {
      await backend.createKey(P256, () => keyName("gone"));
      const kept = await backend.createKey(P256, () => keyName("kept"));
      await backend.deleteKey(keyName("gone"));
      await backend.deleteKey(keyName("gone"));
      assert.equal(await backend.getKey(keyName("gone")), undefined);
      await assertSignsFor(await stored(backend, keyName("kept")), kept.publicKey);
      const next = await backend.createKey(P256, () => keyName("gone"));
      await assertSignsFor(await stored(backend, keyName("gone")), next.publicKey);
    },

    async "many keys sign at once"(backend) {
      const names = Array.from({ length: 8 }, (_, index) => keyName(`k${index}`));
      const handles = await Promise.all(names.map((name) => backend.createKey(P256, () => name)));
      await Promise.all(handles.map((handle) => assertSignsFor(handle, handle.publicKey)));
    },
  });
}
