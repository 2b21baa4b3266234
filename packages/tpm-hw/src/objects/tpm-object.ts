import { createPublicKey } from "node:crypto";
import * as asn1 from "asn1js";
import { concatBytes, toHex } from "@x/base";
import { PublicKey, sha256 } from "@x/crypto";
import { ALG, OBJECT, TPM_HANDLE } from "../tss/constants.js";
import { WireReader, damaged, sized, u32 } from "../tss/wire.js";
import { CURVES } from "./templates.js";

const EC_PUBLIC_KEY = "1.2.840.10045.2.1";

export interface MarkedCopy {
  readonly object: TpmObject;
  readonly mark: Uint8Array;
}

/** A key or secret outside the TPM: its private area is encrypted under its parent. */
export class TpmObject {
  /** The handle of the owner hierarchy, which stands for its storage primary key, or that of a persistent key. */
  readonly parent: number;
  readonly publicArea: Uint8Array;
  readonly privateArea: Uint8Array;
  /** Covers the parent and both areas, so that a damaged copy is never mistaken for one that is loaded. */
  readonly id: string;
  readonly type: "ecdsa" | "rsa" | "hmac" | "secret";
  readonly publicKey: PublicKey | undefined;
  readonly hasPassword: boolean;
  readonly hasPolicy: boolean;
  /** Whether a wrong password counts towards the lockout. With other tools' keys it may, even if they have none. */
  readonly countsTries: boolean;
  /** Whether its password is enough to make a copy that has another. */
  readonly allowsCopy: boolean;
  /** Made for the first signature and kept in memory only; see `authoriseQuickly`. */
  markedCopy: MarkedCopy | undefined;

  /** Objects made here are exempt from lockout exactly when they have no password. Those of other tools say so apart. */
  constructor(parent: number, publicArea: Uint8Array, privateArea: Uint8Array, hasPassword?: boolean) {
    this.parent = parent;
    this.publicArea = publicArea;
    this.privateArea = privateArea;
    this.id = toHex(sha256(concatBytes(u32(parent), sized(publicArea), privateArea)));
    const reader = new WireReader(publicArea);
    const [type, , attributes] = [reader.uint(2), reader.uint(2), reader.uint(4), reader.sized()];
    this.countsTries = (attributes & OBJECT.noDa) === 0;
    this.allowsCopy = (attributes & OBJECT.adminWithPolicy) === 0;
    this.hasPassword = hasPassword ?? this.countsTries;
    this.hasPolicy = (attributes & OBJECT.userWithAuth) === 0;
    if (type === ALG.keyedHash) {
      this.type = attributes & OBJECT.sign ? "hmac" : "secret";
    } else {
      this.publicKey = readPublicKey(type, reader);
      this.type = type === ALG.rsa ? "rsa" : "ecdsa";
    }
  }
}

export function isParent(handle: number): boolean {
  return handle === TPM_HANDLE.owner || (handle >= TPM_HANDLE.firstPersistent && handle <= TPM_HANDLE.lastPersistent);
}

/** A big-endian number with zeros in front, which a TPM may leave out. */
export function padded(number: Uint8Array, size: number): Uint8Array {
  return concatBytes(new Uint8Array(Math.max(0, size - number.length)), number.subarray(-size));
}

function readPublicKey(type: number, reader: WireReader): PublicKey {
  if (type !== ALG.rsa && type !== ALG.ecc) throw damaged("it is no RSA, EC or HMAC key");
  if (reader.uint(2) !== ALG.null) throw damaged("it is a storage key, which does not sign");
  skipScheme(reader);
  try {
    return PublicKey.fromSpki(type === ALG.rsa ? readRsa(reader) : readEc(reader));
  } catch (cause) {
    throw damaged("its public key is not valid", cause);
  }
}

function skipScheme(reader: WireReader): void {
  const scheme = reader.uint(2);
  if (scheme !== ALG.null && scheme !== ALG.rsaes) reader.uint(2);
}

function readRsa(reader: WireReader): Uint8Array {
  const [, exponent, modulus] = [reader.uint(2), reader.uint(4), reader.sized()];
  const [n, e] = [modulus, u32(exponent || 65537)].map((number) => Buffer.from(number).toString("base64url"));
  return createPublicKey({ format: "jwk", key: { kty: "RSA", n, e } }).export({ format: "der", type: "spki" });
}

function readEc(reader: WireReader): Uint8Array {
  const id = reader.uint(2);
  const curve = Object.values(CURVES).find((known) => known.id === id);
  if (!curve) throw damaged("its curve is no NIST P curve");
  skipScheme(reader);
  const point = concatBytes(Uint8Array.of(4), padded(reader.sized(), curve.size), padded(reader.sized(), curve.size));
  const algorithm = [EC_PUBLIC_KEY, curve.oid].map((value) => new asn1.ObjectIdentifier({ value }));
  const members = [new asn1.Sequence({ value: algorithm }), new asn1.BitString({ valueHex: point as BufferSource })];
  return new Uint8Array(new asn1.Sequence({ value: members }).toBER());
}
