// What every key vault checks, so that all refuse the same things in the same words. Not part of the public API.
import { plainBytes, quote, toBytes } from "@x/base";
import type { Password, PrivateKey } from "@x/crypto";
import { TpmError } from "./errors.js";
import type { EncryptionPadding, Protection, SignaturePadding } from "./key-vault.js";

const MAX_SECRET_SIZE = 128;
const MAX_COUNTER_STEPS = 1000n;
const PCR_COUNT = 24;

const invalid = (message: string): TpmError => new TpmError("INVALID_ARGUMENT", message);

/** What is wrong with an object of options, if anything. One that was ignored would silently protect less. */
export function optionsFault(what: string, options: unknown, known: readonly string[]): string | undefined {
  const choices = known.join(", ");
  if (Object.prototype.toString.call(options) !== "[object Object]")
    return `expected an object with some of ${choices}`;
  const unknown = Object.keys(options as object).find((name) => !known.includes(name));
  return unknown === undefined ? undefined : `unknown ${what} ${quote(unknown)}; use ${choices}`;
}

export function checkOptions(options: unknown, known: readonly string[]): void {
  const fault = optionsFault("option", options, known);
  if (fault) throw invalid(fault);
}

export function checkProtection(protection: Protection = {}): Protection {
  checkOptions(protection, ["password", "pcrs", "version"]);
  return protection;
}

export function checkSecret(secret: Uint8Array): void {
  const { length } = plainBytes(secret);
  if (length < 1 || length > MAX_SECRET_SIZE)
    throw invalid(`a vault wraps 1 to ${MAX_SECRET_SIZE} bytes, not ${length}`);
}

export function checkRsaKey(key: PrivateKey): void {
  if (key.type !== "rsa") throw new TpmError("UNSUPPORTED_ALGORITHM", `expected an RSA key, not an ${key.type} key`);
}

/** The algorithm that made a hash, going by its size. */
export function checkHash(hash: Uint8Array, padding: SignaturePadding): "sha1" | "sha256" {
  checkChoice(padding, ["pkcs1", "pss"]);
  const { length } = plainBytes(hash);
  if (length === 20 || length === 32) return length === 20 ? "sha1" : "sha256";
  throw invalid(`a hash to sign has 20 bytes (SHA-1) or 32 (SHA-256), not ${length}`);
}

export function checkEncryptionPadding(padding: EncryptionPadding): void {
  checkChoice(padding, ["oaep", "oaep-sha1", "pkcs1"]);
}

function checkChoice(padding: string, choices: readonly string[]): void {
  if (!choices.includes(padding)) throw invalid(`unknown padding ${quote(String(padding))}; use ${choices.join(", ")}`);
}

/** PCR numbers as a set of bits. */
export function pcrMask(pcrs: readonly number[] = []): number {
  const isPcr = (pcr: number): boolean => Number.isInteger(pcr) && pcr >= 0 && pcr < PCR_COUNT;
  if (Array.isArray(pcrs) && pcrs.every(isPcr)) return pcrs.reduce<number>((mask, pcr: number) => mask | (1 << pcr), 0);
  throw invalid(`pcrs must be a list of numbers from 0 to ${PCR_COUNT - 1}`);
}

export function pcrsIn(mask: number): number[] {
  return Array.from({ length: PCR_COUNT }, (_, pcr) => pcr).filter((pcr) => mask & (1 << pcr));
}

/** A copy of the password. An empty one is refused, since it would look like protection and give none. */
export function passwordBytes(password: Password): Uint8Array {
  const bytes = toBytes(password).slice();
  if (bytes.some((byte) => byte !== 0)) return bytes;
  throw invalid("a password cannot be empty; leave it out to go without one");
}

/** A password is refused where none was set: else what was wrapped without it could pass for the real thing. */
export function checkPasswordGiven(isNeeded: boolean, password: Password | undefined): void {
  if (isNeeded && password === undefined) throw new TpmError("TPM_LOCKED", "this was sealed with a password; give it");
  if (!isNeeded && password !== undefined) {
    throw new TpmError("WRONG_PASSWORD", "a password was given, but this was sealed without one; leave it out");
  }
}

/** Each step is a write to the device, so a wild value must not wear it out. */
export function checkCounterSteps(from: bigint, to: bigint): void {
  if (to - from > MAX_COUNTER_STEPS) throw invalid(`a counter advances by ${MAX_COUNTER_STEPS} at most in one call`);
}

export function staleVersion(cause?: unknown): TpmError {
  const message = "this is an older version of data that has since been updated; open the newest sealed blob";
  return new TpmError("STALE_VERSION", message, { cause });
}

export function counterGone(cause?: unknown): TpmError {
  const message = "the version counter of this data is gone: the data was destroyed, or its blob is damaged";
  return new TpmError("STALE_VERSION", message, { cause });
}
