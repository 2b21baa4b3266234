import { CURVES, EC_OID, ED25519_OID, RSA_OID, curveOf, type KeyAlgorithm } from "./algorithms.js";
import * as der from "./asn1.js";
import { CryptoError } from "./errors.js";

/** A private key in the two forms that are written. EC keys name their curve in both. */
export interface KeyEncodings {
  readonly algorithm: KeyAlgorithm;
  readonly pkcs8: Uint8Array;
  /** PKCS #1 for RSA and SEC1 for EC. Ed25519 has no form but PKCS #8. */
  readonly traditional: Uint8Array;
}

/** Reads PKCS #1, SEC1 or PKCS #8, which differ in the type of their second member. */
export function readPrivateKey(input: Uint8Array): KeyEncodings {
  const [version, second, third] = der.membersOf(der.parseDer(input));
  if (!der.isInteger(version)) throw der.malformedKey("it has no version number, so it may be encrypted or public");
  if (der.isInteger(second)) return readRsa(input);
  if (der.isOctets(second)) return readEc(input);

  const [oid, parameters] = der.membersOf(second);
  const inner = der.octetsOf(third);
  switch (der.hexOf(oid)) {
    case RSA_OID:
      return readRsa(inner);
    case EC_OID:
      return readEc(inner, parameters);
    case ED25519_OID: {
      const pkcs8 = wrap([ED25519_OID], inner);
      return { algorithm: { type: "ed25519", bits: 256 }, pkcs8, traditional: pkcs8 };
    }
    default:
      throw new CryptoError("UNSUPPORTED_ALGORITHM", "the private key is not an RSA, EC or Ed25519 key");
  }
}

function readRsa(pkcs1: Uint8Array): KeyEncodings {
  const [, modulus] = der.membersOf(der.parseDer(pkcs1));
  const bits = der.integerOf(modulus).toString(2).length;
  return { algorithm: { type: "rsa", bits }, pkcs8: wrap([RSA_OID, "0500"], pkcs1), traditional: pkcs1.slice() };
}

function readEc(sec1: Uint8Array, outerParameters?: der.Node): KeyEncodings {
  const [, secret, ...optional] = der.membersOf(der.parseDer(sec1));
  const [parameters, point] = [0, 1].map((tag) => optional.find((node) => der.isTagged(node, tag)));
  const curve = curveOf(der.hexOf(outerParameters ?? der.membersOf(parameters)[0]));
  if (!curve) throw new CryptoError("UNSUPPORTED_ALGORITHM", "the private key is not on P-224, P-256, P-384 or P-521");
  const { bits, oid } = CURVES[curve];
  const encode = (...named: der.Node[]): Uint8Array =>
    der.encodeDer(der.sequence(der.integer(1), der.octets(der.octetsOf(secret)), ...named, ...(point ? [point] : [])));
  return {
    algorithm: { type: "ecdsa", curve, bits },
    pkcs8: wrap([EC_OID, oid], encode()),
    traditional: encode(der.tagged(0, der.fromHexDer(oid))),
  };
}

function wrap(algorithm: string[], key: Uint8Array): Uint8Array {
  return der.encodeDer(der.sequence(der.integer(0), der.sequence(...algorithm.map(der.fromHexDer)), der.octets(key)));
}
