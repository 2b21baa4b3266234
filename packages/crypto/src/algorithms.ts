import { checkOptionKeys } from "@x/base";
import { CryptoError, invalidArgument } from "./errors.js";

/** The NIST curves that ECDSA keys may lie on. */
export type Curve = "P-224" | "P-256" | "P-384" | "P-521";

/** What kind of key pair to make. The defaults are P-256 and 2048 bits. */
export type KeyParams =
  | {
      /** ECDSA over SHA-256. */
      readonly type: "ecdsa";
      /** Default P-256. Browsers lack P-224. */
      readonly curve?: Curve;
    }
  | {
      /** RSA, the only kind that also decrypts. */
      readonly type: "rsa";
      /** A multiple of 8 from 2048, the default, to 16384. */
      readonly bits?: number;
    }
  | {
      /** Ed25519, which ndn-cxx cannot use. */
      readonly type: "ed25519";
    };

/** What kind of key pair something is. */
export type KeyAlgorithm =
  | {
      /** ECDSA over SHA-256. */
      readonly type: "ecdsa";
      /** The curve that the key lies on. */
      readonly curve: Curve;
      /** The size of the curve. */
      readonly bits: number;
    }
  | {
      /** RSA. */
      readonly type: "rsa";
      /** The size of the modulus. */
      readonly bits: number;
    }
  | {
      /** Ed25519. */
      readonly type: "ed25519";
      /** Always 256. */
      readonly bits: number;
    };

/** The kinds of key that sign: the three kinds of key pair, and a shared secret. */
export type KeyType = KeyParams["type"] | "hmac";

/** How one signature is made or checked. */
export interface OperationOptions {
  /** In Node, run on the thread pool: slower for one operation, faster for many at once. */
  readonly threadPool?: boolean;
}

/** With the words that other libraries have for the same things. Passing over one would make another key. */
export const KEY_PARAM_KEYS = {
  known: ["type", "curve", "bits"],
  misplaced: { keyType: "type", namedCurve: "curve", bit: "bits", keySize: "bits", modulusLength: "bits" },
};

export const MAX_RSA_BITS = 16384;

/** `oid` is the DER element that names the curve; `order` recognises a curve whose parameters are spelt out. */
export const CURVES: Readonly<Record<Curve, { bits: number; oid: string; order: string }>> = {
  "P-224": { bits: 224, oid: "06052b81040021", order: "ffffffffffffffffffffffffffff16a2e0b8f03e13dd29455c5c2a3d" },
  "P-256": {
    bits: 256,
    oid: "06082a8648ce3d030107",
    order: "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551",
  },
  "P-384": {
    bits: 384,
    oid: "06052b81040022",
    order: "ffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973",
  },
  "P-521": {
    bits: 521,
    oid: "06052b81040023",
    order:
      "01fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffa" +
      "51868783bf2f966b7fcc0148f709a5d03bb5c9b8899c47aebb6fb71e91386409",
  },
};

export const EC_OID = "06072a8648ce3d0201";
export const RSA_OID = "06092a864886f70d010101";
export const ED25519_OID = "06032b6570";

/** The curve that DER-encoded EC parameters, given in hex, name or spell out. */
export function curveOf(parameters: string): Curve | undefined {
  return (Object.keys(CURVES) as Curve[]).find(
    (curve) => parameters.startsWith(CURVES[curve].oid) || parameters.includes(CURVES[curve].order),
  );
}

/** Fills in the defaults of key parameters, and refuses those that are unknown or too weak. */
export function resolveKeyParams(params: KeyParams = { type: "ecdsa" }): KeyAlgorithm {
  checkOptionKeys(params, { ...KEY_PARAM_KEYS, of: "a new key", toError: invalidArgument });
  const algorithm = algorithmFor(params);
  // Passing over a size that was asked for would quietly make a weaker key.
  const { bits = algorithm.bits, curve } = params as { bits?: number; curve?: string };
  if (bits === algorithm.bits && (curve === undefined || algorithm.type === "ecdsa")) return algorithm;
  const asked = bits === algorithm.bits ? `curve ${curve}` : `${bits} bits`;
  const advice = 'give bits with type "rsa", and curve with type "ecdsa"';
  throw new CryptoError("INVALID_ARGUMENT", `cannot make this ${algorithm.type} key with ${asked}; ${advice}`);
}

function algorithmFor(params: KeyParams): KeyAlgorithm {
  switch (params.type) {
    case "ecdsa": {
      const curve = params.curve ?? "P-256";
      if (Object.hasOwn(CURVES, curve)) return { type: "ecdsa", curve, bits: CURVES[curve].bits };
      throw new CryptoError("UNSUPPORTED_ALGORITHM", `unknown curve ${curve}; use ${Object.keys(CURVES).join(", ")}`);
    }
    case "rsa": {
      const bits = params.bits ?? 2048;
      if (bits >= 2048 && bits <= MAX_RSA_BITS && bits % 8 === 0) return { type: "rsa", bits };
      throw new CryptoError(
        "INVALID_ARGUMENT",
        `an RSA key needs a multiple of 8 bits from 2048 to ${MAX_RSA_BITS}, not ${bits}`,
      );
    }
    case "ed25519":
      return { type: "ed25519", bits: 256 };
    default: {
      const { type } = params as { type: unknown };
      throw new CryptoError("UNSUPPORTED_ALGORITHM", `unknown key type ${String(type)}; use ecdsa, rsa or ed25519`);
    }
  }
}
