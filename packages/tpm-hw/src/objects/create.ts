import { createCipheriv, createECDH, createPrivateKey } from "node:crypto";
import * as asn1 from "asn1js";
import { concatBytes } from "@x/base";
import { HmacKey, randomBytes, sha256, type KeyAlgorithm, type PrivateKey } from "@x/crypto";
import { TpmError } from "@x/tpm-core";
import type { Connection } from "../chip/connection.js";
import { ALG, TPM_HANDLE } from "../tss/constants.js";
import { TssFailure } from "../tss/failure.js";
import { EMPTY, contentOf, sized, u16 } from "../tss/wire.js";
import { AES_128_CFB, CURVES, FIXED, HMAC_KEY, MADE_INSIDE, SEALED_DATA } from "./templates.js";
import { creationInputs, keyKind, publicArea, type Guard, type Kind } from "./templates.js";
import { TpmObject, padded } from "./tpm-object.js";

const SHA256_BLOCK_SIZE = 64;

/** A key from outside, in the TPM's terms. */
interface Material {
  readonly kind: Kind;
  readonly unique: Uint8Array;
  readonly secret: Uint8Array;
  readonly seed?: Uint8Array;
}

export async function createKey(connection: Connection, algorithm: KeyAlgorithm, guard: Guard): Promise<TpmObject> {
  const kind = keyKind(algorithm);
  await checkSupport(connection, kind);
  return create(connection, guard, creationInputs(publicArea(kind, MADE_INSIDE, guard), guard.auth));
}

export function sealSecret(connection: Connection, secret: Uint8Array, guard: Guard): Promise<TpmObject> {
  return create(connection, guard, creationInputs(publicArea(SEALED_DATA, FIXED, guard), guard.auth, secret));
}

/** The TPM cannot mark such a key as fixed to it, but no policy made here allows the duplication that would free it. */
export async function importKey(connection: Connection, key: PrivateKey | HmacKey, guard: Guard): Promise<TpmObject> {
  const { kind, unique, secret, seed = EMPTY } = materialOf(key);
  await checkSupport(connection, kind);
  const area = publicArea(kind, 0, guard, unique);
  const sensitive = sized(u16(kind.type), sized(guard.auth), sized(seed), sized(secret));

  // A session encrypts only the first parameter. That is this key, under which the rest travels (part 1, 23.3.2.2).
  const wrappingKey = randomBytes(16);
  const integrity = sized(sha256(concatBytes(sensitive, u16(ALG.sha256), sha256(area))));
  const cipher = createCipheriv("aes-128-cfb", wrappingKey, new Uint8Array(16));
  const duplicate = sized(cipher.update(integrity), cipher.update(sensitive), cipher.final());
  sensitive.fill(0);
  secret.fill(0);

  const inputs = [sized(wrappingKey), sized(area), duplicate, sized(), AES_128_CFB];
  const { parent, outputs } = await underDefaultParent(connection, "Import", inputs);
  return made(connection, new TpmObject(parent, area, contentOf(outputs[0]!)), guard);
}

async function create(connection: Connection, guard: Guard, inputs: Uint8Array[]): Promise<TpmObject> {
  const { parent, outputs } = await underDefaultParent(connection, "Create", inputs);
  return made(connection, new TpmObject(parent, contentOf(outputs[1]!), contentOf(outputs[0]!)), guard);
}

async function underDefaultParent(
  connection: Connection,
  command: "Create" | "Import",
  inputs: Uint8Array[],
): Promise<{ parent: number; outputs: readonly Uint8Array[] }> {
  await connection.parent(TPM_HANDLE.owner); // Or the shared key in its place, which then salts the session too.
  const [parent, session] = [await connection.defaultParent(), await connection.session()];
  return { parent, outputs: (await connection.callOnParent(parent, command, { session, inputs })).outputs };
}

/** The password of an object that we made is no guess. */
function made({ passwords }: Connection, object: TpmObject, { auth }: Guard): TpmObject {
  passwords.assign(object, auth);
  return object;
}

async function checkSupport({ esys }: Connection, { title, type, parameters }: Kind): Promise<void> {
  try {
    await esys.call("TestParms", { inputs: [concatBytes(u16(type), parameters)] });
  } catch (cause) {
    if (!(cause instanceof TssFailure && cause.blamesInput)) throw cause;
    throw unsupported(title, cause);
  }
}

function unsupported(title: string, cause?: unknown): TpmError {
  const message = `this TPM cannot hold ${title}. ECDSA on P-256 and RSA of 2048 bits are always there`;
  return new TpmError("UNSUPPORTED_ALGORITHM", message, { cause });
}

function materialOf(key: PrivateKey | HmacKey): Material {
  if (key instanceof HmacKey) {
    const [bytes, seed] = [key.toBytes(), randomBytes(32)];
    const secret = bytes.length > SHA256_BLOCK_SIZE ? sha256(bytes) : bytes; // As HMAC itself does.
    return { kind: HMAC_KEY, unique: sized(sha256(concatBytes(seed, secret))), secret, seed };
  }
  const { algorithm } = key.publicKey;
  if (algorithm.type !== "ecdsa") return rsaMaterial(key, keyKind(algorithm));
  const { openssl, size } = CURVES[algorithm.curve];
  const [, scalar] = (asn1.fromBER(key.toPkcs1()).result as asn1.Sequence).valueBlock.value;
  const secret = padded((scalar as asn1.OctetString).valueBlock.valueHexView, size);
  const curve = createECDH(openssl);
  curve.setPrivateKey(secret);
  const point = curve.getPublicKey().subarray(1);
  const unique = concatBytes(sized(point.subarray(0, size)), sized(point.subarray(size)));
  return { kind: keyKind(algorithm), unique, secret };
}

function rsaMaterial(key: PrivateKey, usual: Kind): Material {
  const jwk = createPrivateKey({ key: Buffer.from(key.toPkcs8()), format: "der", type: "pkcs8" }).export({
    format: "jwk",
  });
  const [n, e, p] = [jwk.n, jwk.e, jwk.p].map((text) => Buffer.from(text!, "base64url")) as [Buffer, Buffer, Buffer];
  if (e.length > 4) throw unsupported("RSA keys with an exponent of over 32 bits");
  if (p.length !== Math.ceil(n.length / 2)) throw unsupported("RSA keys other than with two primes of equal size");
  const exponent = e.readUIntBE(0, e.length);
  return { kind: exponent === 65537 ? usual : keyKind(key.publicKey.algorithm, exponent), unique: sized(n), secret: p };
}
