// What the TPM does with an object.
import { concatBytes } from "@x/base";
import { randomBytes, sha256 } from "@x/crypto";
import { decryptionFailed, ecdsaRawToDer } from "@x/crypto/internal";
import { TpmError, type EncryptionPadding } from "@x/tpm-core";
import type { Connection } from "../chip/connection.js";
import type { Command } from "../tss/commands.js";
import { ALG, ESYS_HANDLE, TPM_HANDLE } from "../tss/constants.js";
import type { Call, Reply } from "../tss/esys.js";
import { EMPTY, WireReader, contentOf, sized, u16, u32 } from "../tss/wire.js";
import { TpmObject, padded, type MarkedCopy } from "./tpm-object.js";

/** A ticket that vouches for nothing, which is enough for a key that is not restricted. */
const NULL_TICKET = concatBytes(u16(0x8024), u32(TPM_HANDLE.null), sized());
/** The most that every TPM takes in one parameter. */
const CHUNK_SIZE = 1024;

const DECRYPTION_SCHEMES: Readonly<Record<EncryptionPadding, Uint8Array>> = {
  oaep: u16(ALG.oaep, ALG.sha256),
  "oaep-sha1": u16(ALG.oaep, ALG.sha1),
  pkcs1: u16(ALG.rsaes),
};

/** A loaded object, with the session that authorises one use of it. */
export interface Authorised {
  readonly connection: Connection;
  readonly object: TpmObject;
  readonly auth: Uint8Array;
  readonly handle: number;
  readonly session: number;
}

/** With a salted session, which is bound to the object's name. */
export async function authorise(connection: Connection, object: TpmObject, auth: Uint8Array): Promise<Authorised> {
  const handle = await connection.load(object);
  return { connection, object, auth, handle, session: await connection.session() };
}

/** Every command on an object goes through here, so that none sends a password that was refused. */
function send(key: Authorised, command: Command, inputs: Call["inputs"] = []): Promise<Reply> {
  const { connection, object, auth, handle, session } = key;
  connection.esys.setAuth(handle, auth);
  const call = { handles: [handle], session, inputs };
  if (object.hasPassword || object.countsTries) return connection.prove(object, auth, command, call);
  return connection.esys.call(command, call);
}

/**
 * Without a session, which would cost more than the signature. Nothing then ties the handle to the key, and after a
 * restart it may be another program's. So unless a resource manager keeps handles apart, a copy of the key is loaded
 * whose password is a random mark: no secret, but wrong for any other key.
 */
async function authoriseQuickly(connection: Connection, key: TpmObject): Promise<Authorised> {
  const { object, mark } = connection.isManaged ? { object: key, mark: EMPTY } : await markedCopy(connection, key);
  return { connection, object, auth: mark, handle: await connection.load(object), session: ESYS_HANDLE.password };
}

async function markedCopy(connection: Connection, key: TpmObject): Promise<MarkedCopy> {
  if (key.markedCopy) return key.markedCopy;
  const mark = randomBytes(16);
  const handles = [await connection.load(key), await connection.parent(key.parent)];
  const call = { handles, session: ESYS_HANDLE.password, inputs: [sized(mark)] };
  const { outputs } = await connection.esys.call("ObjectChangeAuth", call);
  const object = new TpmObject(key.parent, key.publicArea, contentOf(outputs[0]!));
  await connection.slots.evict(key.id);
  await connection.load(object); // Shows that it is a copy of this key.
  return (key.markedCopy = { object, mark });
}

/** Signs as NDN does. With a key pair that is loaded, this is one command. */
export async function sign(
  connection: Connection,
  key: TpmObject,
  auth: Uint8Array,
  input: Uint8Array,
): Promise<Uint8Array> {
  if (key.type === "hmac") return hmac(await authorise(connection, key, auth), input);
  const isUnguarded = !key.hasPassword && !key.countsTries && key.allowsCopy;
  const loaded = await (isUnguarded ? authoriseQuickly(connection, key) : authorise(connection, key, auth));
  return signHash(loaded, sha256(input), u16(key.type === "rsa" ? ALG.rsassa : ALG.ecdsa, ALG.sha256));
}

export async function signHash(key: Authorised, hash: Uint8Array, scheme: Uint8Array): Promise<Uint8Array> {
  const { outputs } = await send(key, "Sign", [sized(hash), scheme, NULL_TICKET]);
  const reader = new WireReader(outputs[0]!.subarray(4));
  const size = Math.ceil(key.object.publicKey!.algorithm.bits / 8);
  const number = (): Uint8Array => padded(reader.sized(), size);
  return key.object.type === "rsa" ? number() : ecdsaRawToDer(concatBytes(number(), number()));
}

/** Checks what can be checked without the TPM. */
export function checkCiphertext({ type, publicKey }: TpmObject, ciphertext: Uint8Array): void {
  if (type !== "rsa") throw new TpmError("UNSUPPORTED_ALGORITHM", `only RSA keys decrypt, and this is an ${type} key`);
  if (ciphertext.length !== Math.ceil(publicKey!.algorithm.bits / 8)) throw decryptionFailed();
}

export async function decrypt(
  key: Authorised,
  ciphertext: Uint8Array,
  padding: EncryptionPadding,
): Promise<Uint8Array> {
  const inputs = [sized(ciphertext), DECRYPTION_SCHEMES[padding], sized()];
  return contentOf((await send(key, "RSA_Decrypt", inputs)).outputs[0]!);
}

export async function unseal(secret: Authorised): Promise<Uint8Array> {
  return contentOf((await send(secret, "Unseal")).outputs[0]!);
}

async function hmac(key: Authorised, input: Uint8Array): Promise<Uint8Array> {
  const { connection, session } = key;
  const { esys } = connection;
  if (input.length <= CHUNK_SIZE) {
    return contentOf((await send(key, "HMAC", [sized(input), ALG.sha256])).outputs[0]!);
  }
  await connection.makeRoom();
  const auth = randomBytes(16);
  const sequence = connection.slots.track((await send(key, "HMAC_Start", [sized(auth), ALG.sha256])).handle);
  esys.setAuth(sequence, auth);
  const handles = [sequence];
  for (let at = 0; at < input.length; at += CHUNK_SIZE) {
    await esys.call("SequenceUpdate", { handles, session, inputs: [sized(input.subarray(at, at + CHUNK_SIZE))] });
  }
  const { outputs } = await esys.call("SequenceComplete", { handles, session, inputs: [sized(), ESYS_HANDLE.null] });
  connection.slots.untrack(sequence);
  return contentOf(outputs[0]!);
}
