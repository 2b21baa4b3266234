import { PrivateKey } from "@x/crypto";
import { KeyChain } from "@x/keychain";
import { Certificate, Data, Interest, Name, keySigner } from "@x/packet";
import { MemoryPibStore } from "@x/pib";
import { MemoryTpmBackend } from "@x/tpm-core";
import { T0, TestClock } from "./clock.js";

/**
 * A key with a certificate from `issuer` (self-signed without one), valid for a year from just before T0.
 * Options are those of Certificate.issue, and `params`, `keyId` and `key`. Its KeyLocator is the key's name.
 */
export async function makeParty(identity, issuer, { params, keyId = "k", key, ...options } = {}) {
  key ??= await PrivateKey.generate(params);
  const keyName = Name.from(identity).append("KEY", keyId);
  const signer = keySigner(key, keyName);
  const fields = { keyName, publicKey: key.publicKey, issuerId: issuer ? "ca" : "self", ...options };
  return {
    key,
    keyName,
    signer,
    certificate: await Certificate.issue(fields, issuer?.signer ?? signer, { clock: { now: () => T0 } }),
    data: (name, content = "content") => Data.sign({ name, content }, signer),
    command: (name, signOptions) => Interest.sign({ name }, signer, { time: T0, ...signOptions }),
  };
}

export function memoryKeyChain(options) {
  return KeyChain.open({ pib: new MemoryPibStore(), tpm: new MemoryTpmBackend(), clock: new TestClock(), ...options });
}

/** A copy of `bytes` with one bit changed. A negative index counts from the end. */
export function flipped(bytes, index = -1) {
  const copy = Uint8Array.from(bytes);
  copy[index < 0 ? copy.length + index : index] ^= 1;
  return copy;
}
