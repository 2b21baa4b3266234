// Keys as the attributes of PKCS #11 objects, and back.
import { X509Certificate, createPrivateKey, createPublicKey } from "node:crypto";
import { fromHex, toHex } from "@x/base";
import { PublicKey, type KeyAlgorithm } from "@x/crypto";
import { CURVES, EC_OID, ED25519_OID, curveOf, derElement } from "@x/crypto/internal";
import { TpmError } from "@x/tpm-core";
import { CKA, CKK, CKM, CKO } from "./constants.js";
import { decodeUlong, type Handle, type Template } from "./native.js";
import type { Session } from "./session.js";

export interface PairTemplates {
  readonly publicHalf: Template;
  readonly privateHalf: Template;
}

const KEY_TYPES = { rsa: CKK.RSA, ecdsa: CKK.EC, ed25519: CKK.EC_EDWARDS };
export const GENERATORS = {
  rsa: CKM.RSA_PKCS_KEY_PAIR_GEN,
  ecdsa: CKM.EC_KEY_PAIR_GEN,
  ed25519: CKM.EC_EDWARDS_KEY_PAIR_GEN,
};
/** The other way to name Ed25519: the PrintableString "edwards25519". */
const ED25519_NAME = "130c656477617264733235353139";
const RSA_PUBLIC = { n: CKA.MODULUS, e: CKA.PUBLIC_EXPONENT };
const RSA_PRIVATE = {
  ...RSA_PUBLIC,
  d: CKA.PRIVATE_EXPONENT,
  p: CKA.PRIME_1,
  q: CKA.PRIME_2,
  dp: CKA.EXPONENT_1,
  dq: CKA.EXPONENT_2,
  qi: CKA.COEFFICIENT,
};

/** For a key pair that the token is to make. */
export function generationTemplates(algorithm: KeyAlgorithm, naming: Template): PairTemplates {
  const size: Template =
    algorithm.type === "rsa"
      ? [
          [CKA.MODULUS_BITS, algorithm.bits],
          [CKA.PUBLIC_EXPONENT, Uint8Array.of(1, 0, 1)],
        ]
      : [curveAttribute(algorithm)];
  return pairTemplates(algorithm, [...naming, ...size], naming);
}

/** For a key pair that was made elsewhere. */
export function importTemplates(pkcs8: Uint8Array, { algorithm, spki }: PublicKey, naming: Template): PairTemplates {
  const key = createPrivateKey({ key: Buffer.from(pkcs8), format: "der", type: "pkcs8" });
  const fromJwk = (types: Record<string, number>): Template => {
    const jwk = key.export({ format: "jwk" }) as Record<string, string>;
    return Object.entries(types).map(([field, type]) => [type, Buffer.from(jwk[field]!, "base64url")]);
  };
  if (algorithm.type === "rsa") {
    return pairTemplates(algorithm, [...naming, ...fromJwk(RSA_PUBLIC)], [...naming, ...fromJwk(RSA_PRIVATE)]);
  }
  const common = [...naming, curveAttribute(algorithm)];
  const uncompressed = algorithm.type === "ecdsa" ? 1 + 2 * Math.ceil(algorithm.bits / 8) : 32;
  if (spki.length < uncompressed + 12 || (algorithm.type === "ecdsa" && spki.at(-uncompressed) !== 4)) {
    throw new TpmError("UNSUPPORTED_ALGORITHM", "a token takes no key whose public point is compressed");
  }
  const point = fromHex(derElement("04", toHex(spki.subarray(-uncompressed))));
  // Node writes no JWK for P-224, so the number of an EC key is taken from its SEC1 form.
  const secret: Template =
    algorithm.type === "ecdsa"
      ? [[CKA.VALUE, scalarOf(key.export({ format: "der", type: "sec1" }))]]
      : fromJwk({ d: CKA.VALUE });
  return pairTemplates(algorithm, [...common, [CKA.EC_POINT, point]], [...common, ...secret]);
}

/** SEQUENCE { INTEGER 1, OCTET STRING scalar, ... }, whose length takes one byte or two. */
function scalarOf(sec1: Uint8Array): Uint8Array {
  const start = sec1[1] === 0x81 ? 8 : 7;
  return sec1.subarray(start, start + sec1[start - 1]!);
}

function curveAttribute(algorithm: KeyAlgorithm): Template[number] {
  return [CKA.EC_PARAMS, fromHex(algorithm.type === "ecdsa" ? CURVES[algorithm.curve].oid : ED25519_OID)];
}

function pairTemplates({ type }: KeyAlgorithm, publicPart: Template, privatePart: Template): PairTemplates {
  const common: Template = [
    [CKA.TOKEN, true],
    [CKA.KEY_TYPE, KEY_TYPES[type]],
  ];
  const isRsa = type === "rsa";
  return {
    publicHalf: [
      [CKA.CLASS, CKO.PUBLIC_KEY],
      ...common,
      [CKA.PRIVATE, false],
      [CKA.VERIFY, true],
      [CKA.ENCRYPT, isRsa],
      [CKA.WRAP, false],
      ...publicPart,
    ],
    privateHalf: [
      [CKA.CLASS, CKO.PRIVATE_KEY],
      ...common,
      [CKA.PRIVATE, true],
      [CKA.SENSITIVE, true],
      [CKA.EXTRACTABLE, false],
      [CKA.SIGN, true],
      [CKA.DECRYPT, isRsa],
      [CKA.UNWRAP, false],
      ...privatePart,
    ],
  };
}

/** The public key that a key or certificate object shows. A private EC key usually shows none. */
export function readPublicKey(session: Session, object: Handle): PublicKey | undefined {
  const read = (type: number): Uint8Array | undefined => session.attribute(object, type);
  if (decodeUlong(read(CKA.CLASS)) === CKO.CERTIFICATE) {
    const der = read(CKA.VALUE);
    return der && PublicKey.fromSpki(new X509Certificate(der).publicKey.export({ format: "der", type: "spki" }));
  }
  if (decodeUlong(read(CKA.KEY_TYPE)) === CKK.RSA) {
    const [n, e] = [CKA.MODULUS, CKA.PUBLIC_EXPONENT].map((type) =>
      Buffer.from(read(type) ?? []).toString("base64url"),
    );
    if (!n || !e) return undefined;
    const key = createPublicKey({ format: "jwk", key: { kty: "RSA", n, e } });
    return PublicKey.fromSpki(key.export({ format: "der", type: "spki" }));
  }
  const point = read(CKA.EC_POINT);
  return point && curveKey(toHex(read(CKA.EC_PARAMS) ?? new Uint8Array()), point);
}

/** Some tokens wrap the point in an OCTET STRING and some do not. Either way it comes last. */
function curveKey(parameters: string, point: Uint8Array): PublicKey {
  const spki = (identifier: string, size: number): PublicKey => {
    const bits = derElement("03", `00${toHex(point.subarray(-size))}`);
    return PublicKey.fromSpki(fromHex(derElement("30", derElement("30", identifier) + bits)));
  };
  if (parameters === ED25519_OID || parameters === ED25519_NAME) return spki(ED25519_OID, 32);
  const curve = curveOf(parameters);
  if (curve) return spki(EC_OID + CURVES[curve].oid, 1 + 2 * Math.ceil(CURVES[curve].bits / 8));
  throw new TpmError("UNSUPPORTED_ALGORITHM", "the key is none of: RSA, EC on a NIST P curve, Ed25519");
}
