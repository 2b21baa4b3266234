// EncryptedPrivateKeyInfo with PBES2 (RFC 8018). node:crypto can neither set the rounds nor cap them.
import { engine } from "#engine";
import * as der from "./asn1.js";
import type { CbcCipher, Pbkdf2Hash } from "./engine/engine.js";
import { CryptoError } from "./errors.js";

const DEFAULT_ROUNDS = 600_000;
const MAX_ROUNDS = 10_000_000;

const PBES2 = "06092a864886f70d01050d";
const PBKDF2 = "06092a864886f70d01050c";
const HMAC_SHA256 = "06082a864886f70d0209";
const AES_256 = "060960864801650304012a";

const HASHES: Record<string, Pbkdf2Hash> = {
  "06082a864886f70d0207": "SHA-1",
  [HMAC_SHA256]: "SHA-256",
  "06082a864886f70d020a": "SHA-384",
  "06082a864886f70d020b": "SHA-512",
};
const CIPHERS: Record<string, { name: CbcCipher; keySize: number }> = {
  "0609608648016503040102": { name: "AES", keySize: 16 },
  "0609608648016503040116": { name: "AES", keySize: 24 },
  [AES_256]: { name: "AES", keySize: 32 },
  "06082a864886f70d0307": { name: "3DES", keySize: 24 },
};

export async function encryptPkcs8(
  pkcs8: Uint8Array,
  password: Uint8Array,
  rounds: number = DEFAULT_ROUNDS,
): Promise<Uint8Array> {
  checkRounds(rounds);
  const salt = engine.randomBytes(16);
  const iv = engine.randomBytes(16);
  const key = await engine.pbkdf2(password, salt, rounds, 32, "SHA-256");
  const ciphertext = await engine.cbc("AES", key).encrypt(iv, pkcs8);
  key.fill(0);

  const algorithm = (oid: string, parameters: der.Node): der.Node => der.sequence(der.fromHexDer(oid), parameters);
  const hash = algorithm(HMAC_SHA256, der.fromHexDer("0500"));
  const derivation = algorithm(PBKDF2, der.sequence(der.octets(salt), der.integer(rounds), hash));
  const scheme = algorithm(PBES2, der.sequence(derivation, algorithm(AES_256, der.octets(iv))));
  return der.encodeDer(der.sequence(scheme, der.octets(ciphertext)));
}

export async function decryptPkcs8(encrypted: Uint8Array, password: Uint8Array): Promise<Uint8Array> {
  const [scheme, payload] = der.membersOf(der.parseDer(encrypted));
  const [derivation, encryption] = parametersOf(scheme, PBES2, "PBES2");
  const [salt, count, ...optional] = parametersOf(derivation, PBKDF2, "PBKDF2");
  const prf = optional.find((node) => !der.isInteger(node));
  const hash = prf ? HASHES[der.hexOf(der.membersOf(prf)[0])] : "SHA-1";
  const [cipherOid, ivNode] = der.membersOf(encryption);
  const cipher = CIPHERS[der.hexOf(cipherOid)];
  if (!hash || !cipher) throw unsupported("AES-CBC or 3DES with SHA-1, SHA-256, SHA-384 or SHA-512");
  const rounds = Number(der.integerOf(count));
  checkRounds(rounds);
  const [iv, ciphertext] = [der.octetsOf(ivNode), der.octetsOf(payload)];

  const key = await engine.pbkdf2(password, der.octetsOf(salt), rounds, cipher.keySize, hash);
  const cbc = engine.cbc(cipher.name, key);
  try {
    return await cbc.decrypt(iv, ciphertext);
  } catch {
    throw wrongPassword();
  } finally {
    key.fill(0);
  }
}

export function wrongPassword(): CryptoError {
  return new CryptoError("WRONG_PASSWORD", "the password is wrong, or the encrypted key is damaged");
}

function parametersOf(algorithm: der.Node | undefined, expected: string, name: string): (der.Node | undefined)[] {
  const [oid, parameters] = der.membersOf(algorithm);
  if (der.hexOf(oid) !== expected) throw unsupported(name);
  return der.membersOf(parameters);
}

function unsupported(expected: string): CryptoError {
  return new CryptoError("UNSUPPORTED_ALGORITHM", `the private key is not encrypted with ${expected}`);
}

function checkRounds(rounds: number): void {
  if (Number.isInteger(rounds) && rounds >= 1 && rounds <= MAX_ROUNDS) return;
  throw new CryptoError("LIMIT_EXCEEDED", `PBKDF2 may take from 1 to ${MAX_ROUNDS} rounds, not ${rounds}`);
}
