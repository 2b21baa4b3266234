// The public areas (TPMT_PUBLIC) of what is made in the TPM or brought into it.
import { concatBytes } from "@x/base";
import type { Curve, KeyAlgorithm } from "@x/crypto";
import { TpmError } from "@x/tpm-core";
import { ALG, OBJECT } from "../tss/constants.js";
import { EMPTY, sized, u16, u32 } from "../tss/wire.js";

export const CURVES: Readonly<Record<Curve, { id: number; oid: string; openssl: string; size: number }>> = {
  "P-224": { id: 2, oid: "1.3.132.0.33", openssl: "secp224r1", size: 28 },
  "P-256": { id: 3, oid: "1.2.840.10045.3.1.7", openssl: "prime256v1", size: 32 },
  "P-384": { id: 4, oid: "1.3.132.0.34", openssl: "secp384r1", size: 48 },
  "P-521": { id: 5, oid: "1.3.132.0.35", openssl: "secp521r1", size: 66 },
};

export const AES_128_CFB = u16(ALG.aes, 128, ALG.cfb);
export const FIXED = OBJECT.fixedTpm | OBJECT.fixedParent;
export const MADE_INSIDE = FIXED | OBJECT.sensitiveDataOrigin;

/** What an object is and does. */
export interface Kind {
  /** For messages. */
  readonly title: string;
  readonly type: number;
  readonly uses: number;
  readonly parameters: Uint8Array;
}

/** What it takes to use an object: a password and a policy's digest, each of which may be empty. */
export interface Guard {
  readonly auth: Uint8Array;
  readonly policy?: Uint8Array | undefined;
}

export const SEALED_DATA: Kind = { title: "sealed data", type: ALG.keyedHash, uses: 0, parameters: u16(ALG.null) };

export const HMAC_KEY: Kind = {
  title: "HMAC-SHA256 keys",
  type: ALG.keyedHash,
  uses: OBJECT.sign,
  parameters: u16(ALG.hmac, ALG.sha256),
};

/** No scheme is fixed in the key, so each call chooses its padding. An exponent of 0 means 65537. */
export function keyKind(algorithm: KeyAlgorithm, exponent = 0): Kind {
  switch (algorithm.type) {
    case "rsa": {
      const parameters = concatBytes(u16(ALG.null, ALG.null, algorithm.bits), u32(exponent));
      const title = `RSA keys of ${algorithm.bits} bits${exponent ? ` with exponent ${exponent}` : ""}`;
      return { title, type: ALG.rsa, uses: OBJECT.sign | OBJECT.decrypt, parameters };
    }
    case "ecdsa": {
      const parameters = u16(ALG.null, ALG.null, CURVES[algorithm.curve].id, ALG.null);
      return { title: `ECDSA keys on ${algorithm.curve}`, type: ALG.ecc, uses: OBJECT.sign, parameters };
    }
    default:
      throw new TpmError("UNSUPPORTED_ALGORITHM", `a TPM 2.0 cannot hold ${algorithm.type} keys; use ecdsa or rsa`);
  }
}

/** `unique` is the public key, or empty for the TPM to fill in. */
export function publicArea(
  kind: Kind,
  origin: number,
  { auth, policy = EMPTY }: Guard,
  unique?: Uint8Array,
): Uint8Array {
  const access = policy.length > 0 ? OBJECT.adminWithPolicy : OBJECT.userWithAuth;
  // With no password there is nothing to guess, and without this flag a few power cuts would lock the key out.
  const lockout = auth.length > 0 ? 0 : OBJECT.noDa;
  return concatBytes(
    u16(kind.type, ALG.sha256),
    u32(kind.uses | origin | access | lockout),
    sized(policy),
    kind.parameters,
    unique ?? (kind.type === ALG.ecc ? u16(0, 0) : u16(0)),
  );
}

/** The key that "TSS2 PRIVATE KEY" files mean by the parent 0x40000001. A change here would lose every stored key. */
export const STORAGE_PRIMARY = publicArea(
  {
    title: "the storage primary key",
    type: ALG.ecc,
    uses: OBJECT.restricted | OBJECT.decrypt,
    parameters: concatBytes(AES_128_CFB, u16(ALG.null, CURVES["P-256"].id, ALG.null)),
  },
  MADE_INSIDE,
  { auth: EMPTY },
);

/** The inputs of TPM2_Create and TPM2_CreatePrimary. */
export function creationInputs(template: Uint8Array, auth = EMPTY, data = EMPTY): Uint8Array[] {
  return [sized(sized(auth), sized(data)), sized(template), sized(), u32(0)];
}
