import assert from "node:assert/strict";
import { constants, createHash, createPublicKey, publicEncrypt, verify, type KeyObject } from "node:crypto";
import { codeOf, toHex } from "@x/base";
import { PrivateKey, randomBytes, sha256, type PublicKey } from "@x/crypto";
import { XsecError } from "@x/tlv";
import type { KeyVault, WrappedKey } from "@x/tpm-core";
import { contractCases, type ContractCase, type Factory } from "./contract.js";

const SIGNATURE_PADDINGS = [
  ["pkcs1", { padding: constants.RSA_PKCS1_PADDING }],
  ["pss", { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: constants.RSA_PSS_SALTLEN_DIGEST }],
] as const;
const ENCRYPTION_PADDINGS = [
  ["oaep", { padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: "sha256" }],
  ["oaep-sha1", { padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: "sha1" }],
  ["pkcs1", { padding: constants.RSA_PKCS1_PADDING }],
] as const;

const nodeKey = ({ spki }: PublicKey): KeyObject =>
  createPublicKey({ key: Buffer.from(spki), format: "der", type: "spki" });
const assertSame = (actual: Uint8Array, expected: Uint8Array): void => assert.equal(toHex(actual), toHex(expected));

async function assertWorks(vault: KeyVault, { wrapped, publicKey }: WrappedKey, password?: string): Promise<void> {
  const [key, message] = [nodeKey(publicKey), randomBytes(40)];
  for (const algorithm of ["sha1", "sha256"]) {
    for (const [padding, options] of SIGNATURE_PADDINGS) {
      const signature = await vault.signHash(
        wrapped,
        createHash(algorithm).update(message).digest(),
        padding,
        password,
      );
      assert.ok(verify(algorithm, message, { key, ...options }, signature), `${padding} over ${algorithm}`);
    }
  }
  for (const [padding, options] of ENCRYPTION_PADDINGS) {
    assertSame(await vault.decrypt(wrapped, publicEncrypt({ key, ...options }, message), padding, password), message);
  }
}

/** What every `KeyVault` owes; only PCRs are optional. It gives one wrong password, which a TPM counts. */
export function keyVaultContract(create: Factory<KeyVault>): ContractCase[] {
  return contractCases(create, {
    async "a secret of 1 to 128 bytes comes back, and does not show in its wrapped form"(vault) {
      for (const secret of [Uint8Array.of(0), randomBytes(32), randomBytes(128)]) {
        const wrapped = await vault.wrapSecret(secret);
        assertSame(await vault.unwrapSecret(wrapped), secret);
        if (secret.length > 1) assert.ok(!Buffer.from(wrapped).includes(Buffer.from(secret)));
      }
      for (const size of [0, 129])
        await assert.rejects(vault.wrapSecret(randomBytes(size)), { code: "INVALID_ARGUMENT" });
    },

    async "the password must be given if and only if one was set"(vault) {
      const [secret, password] = [randomBytes(32), "long ".repeat(20)];
      const wrapped = await vault.wrapSecret(secret, { password });
      await assert.rejects(vault.unwrapSecret(wrapped), { code: "TPM_LOCKED" });
      await assert.rejects(vault.unwrapSecret(wrapped, `${password}!`), { code: "WRONG_PASSWORD" });
      assertSame(await vault.unwrapSecret(wrapped, password), secret);
      await assert.rejects(vault.unwrapSecret(await vault.wrapSecret(secret), password), { code: "WRONG_PASSWORD" });
      await assert.rejects(vault.wrapSecret(secret, { password: "" }), { code: "INVALID_ARGUMENT" });
    },

    async "wrapped bytes that were changed, cut short or extended are refused"(vault) {
      const wrapped = await vault.wrapSecret(randomBytes(32));
      const changed = [0, wrapped.length >> 1, wrapped.length - 1].map((at) => wrapped.with(at, wrapped[at]! ^ 1));
      for (const bad of [...changed, wrapped.subarray(0, -1), Uint8Array.of(...wrapped, 0), new Uint8Array()]) {
        await assert.rejects(vault.unwrapSecret(bad), XsecError);
      }
    },

    async "a created key signs and decrypts with every padding"(vault) {
      const key = await vault.createRsaKey(2048);
      assert.deepEqual(key.publicKey.algorithm, { type: "rsa", bits: 2048 });
      await assertWorks(vault, key);
    },

    async "an imported key works as the original, under its password"(vault) {
      const original = await PrivateKey.generate({ type: "rsa" });
      const key = await vault.importRsaKey(original, { password: "open" });
      assert.ok(key.publicKey.equals(original.publicKey));
      await assertWorks(vault, key, "open");
      await assert.rejects(vault.signHash(key.wrapped, randomBytes(32), "pkcs1"), { code: "TPM_LOCKED" });
      await assert.rejects(vault.importRsaKey(await PrivateKey.generate()), { code: "UNSUPPORTED_ALGORITHM" });
    },

    async "a key cannot be unwrapped as a secret, nor a secret used as a key"(vault) {
      await assert.rejects(vault.unwrapSecret((await vault.createRsaKey(2048)).wrapped), XsecError);
      await assert.rejects(
        vault.signHash(await vault.wrapSecret(randomBytes(32)), randomBytes(32), "pkcs1"),
        XsecError,
      );
    },

    async "a bad hash, padding or ciphertext is refused"(vault) {
      const { wrapped, publicKey } = await vault.createRsaKey(2048);
      await assert.rejects(vault.signHash(wrapped, randomBytes(48), "pkcs1"), { code: "INVALID_ARGUMENT" });
      await assert.rejects(vault.signHash(wrapped, randomBytes(32), "none" as "pss"), { code: "INVALID_ARGUMENT" });
      const ciphertext = await publicKey.encrypt(randomBytes(32));
      await assert.rejects(vault.decrypt(wrapped, ciphertext, "none" as "oaep"), { code: "INVALID_ARGUMENT" });
      for (const bad of [ciphertext, ciphertext.subarray(1), new Uint8Array(256).fill(0xff)]) {
        await assert.rejects(vault.decrypt(wrapped, bad, "oaep"), { code: "DECRYPTION_FAILED" });
      }
    },

    async "a counter reaches the value asked for, never goes down, and does not overshoot in a race"({ counters }) {
      const [counter, other] = [await counters.create(), await counters.create()];
      const [start, otherStart] = [await counters.read(counter), await counters.read(other)];
      await Promise.all([1, 2, 3].map(() => counters.advance(counter, start + 2n)));
      await counters.advance(counter, start);
      assert.deepEqual([await counters.read(counter), await counters.read(other)], [start + 2n, otherStart]);
      for (const id of [counter, counter, other]) await counters.delete(id);
      await assert.rejects(counters.read(counter), { code: "STALE_VERSION" });
    },

    async "a secret or key works until its counter passes its version, or is deleted"(vault) {
      const [secret, counter] = [randomBytes(32), await vault.counters.create()];
      const value = await vault.counters.read(counter);
      const old = await vault.wrapSecret(secret, { version: { counter, value } });
      const key = await vault.createRsaKey(2048, { version: { counter, value } });
      const next = await vault.wrapSecret(secret, { version: { counter, value: value + 1n } });
      for (const wrapped of [old, next]) assertSame(await vault.unwrapSecret(wrapped), secret);
      assert.ok(await key.publicKey.verify(secret, await vault.signHash(key.wrapped, sha256(secret), "pkcs1")));

      await vault.counters.advance(counter, value + 1n);
      await assert.rejects(vault.unwrapSecret(old), { code: "STALE_VERSION" });
      await assert.rejects(vault.signHash(key.wrapped, sha256(secret), "pkcs1"), { code: "STALE_VERSION" });
      assertSame(await vault.unwrapSecret(next), secret);
      await vault.counters.delete(counter);
      await assert.rejects(vault.unwrapSecret(next), { code: "STALE_VERSION" });
    },

    async "a secret bound to PCRs that stay the same comes back, unless PCRs are refused as unsupported"(vault) {
      const secret = randomBytes(32);
      await assert.rejects(vault.wrapSecret(secret, { pcrs: [24] }), { code: "INVALID_ARGUMENT" });
      const wrapped = await vault.wrapSecret(secret, { pcrs: [0, 7] }).catch((error: unknown) => {
        if (codeOf(error) !== "UNSUPPORTED_PROTECTION") throw error;
      });
      if (wrapped) assertSame(await vault.unwrapSecret(wrapped), secret);
    },

    async "many secrets are wrapped and unwrapped at once"(vault) {
      const secrets = Array.from({ length: 8 }, () => randomBytes(32));
      const opened = await Promise.all(
        secrets.map(async (secret) => vault.unwrapSecret(await vault.wrapSecret(secret))),
      );
      assert.deepEqual(opened.map(toHex), secrets.map(toHex));
    },
  });
}
