import { sessionCrypto } from "#session-crypto";
import { concatBytes, equalBytes } from "@x/base";
import { randomBytes } from "@x/crypto";
import { encodeTlv } from "@x/tlv";
import { malformed } from "../errors.js";
import { readMessage } from "./fields.js";
import { TT } from "./numbers.js";
import { TAG_SIZE, type EcdhKey, type Sealed } from "./session-crypto.js";

/** An IV is a part that is fixed for each sender, and then a big-endian count of the blocks that it has sent. */
const FIXED_SIZE = 8;
const IV_SIZE = 12;
const BLOCK_SIZE = 16;

export interface SessionState {
  readonly key: Uint8Array;
  readonly requestId: Uint8Array;
  /** The IV of the next message to send. */
  readonly ownIv: Uint8Array;
  /** The lowest IV that the peer may use next. */
  readonly peerIv: Uint8Array | undefined;
}

export function generateEcdhKey(): Promise<EcdhKey> {
  return sessionCrypto.generateEcdhKey();
}

/** Seals and opens the CHALLENGE messages of one request. */
export class Session {
  #state: SessionState;

  constructor(state: SessionState) {
    this.#state = state;
  }

  static async agree(own: EcdhKey, peer: Uint8Array, salt: Uint8Array, requestId: Uint8Array): Promise<Session> {
    const key = await own.deriveKey(peer, salt, requestId).catch((cause: unknown) => {
      throw malformed("the ECDH key is not a point on P-256", { cause });
    });
    const ownIv = concatBytes(randomBytes(FIXED_SIZE), new Uint8Array(IV_SIZE - FIXED_SIZE));
    return new Session({ key, requestId, ownIv, peerIv: undefined });
  }

  get state(): SessionState {
    return this.#state;
  }

  async seal(plaintext: Uint8Array): Promise<Uint8Array> {
    const { key, requestId, ownIv } = this.#state;
    this.#state = { ...this.#state, ownIv: ivAfter(ownIv, plaintext) };
    const { tag, ciphertext } = await sessionCrypto.encrypt(key, ownIv, plaintext, requestId);
    return concatBytes(
      encodeTlv(TT.InitializationVector, ownIv),
      encodeTlv(TT.AuthenticationTag, tag),
      encodeTlv(TT.EncryptedPayload, ciphertext),
    );
  }

  /** Whether the IV is the peer's, and unused. The first counter may be any, since ndnd's does not start at 0. */
  isNext({ iv }: Sealed): boolean {
    const { ownIv, peerIv } = this.#state;
    if (hasSameSender(iv, ownIv)) return false;
    return peerIv === undefined || (hasSameSender(iv, peerIv) && counterOf(iv) >= counterOf(peerIv));
  }

  async open(sealed: Sealed): Promise<Uint8Array> {
    if (!this.isNext(sealed)) throw malformed("the sealed message is replayed or out of order");
    const { key, requestId } = this.#state;
    const plaintext = await sessionCrypto.decrypt(key, sealed, requestId).catch((cause: unknown) => {
      throw malformed("the sealed message does not open with this request's key", { cause });
    });
    this.#state = { ...this.#state, peerIv: ivAfter(sealed.iv, plaintext) };
    return plaintext;
  }
}

export function decodeSealed(bytes: Uint8Array): Sealed {
  const known = [TT.InitializationVector, TT.AuthenticationTag, TT.EncryptedPayload];
  return readMessage("the sealed message", bytes, known, (fields) => ({
    iv: fields.one(TT.InitializationVector, IV_SIZE),
    tag: fields.one(TT.AuthenticationTag, TAG_SIZE),
    ciphertext: fields.one(TT.EncryptedPayload),
  }));
}

function hasSameSender(a: Uint8Array, b: Uint8Array): boolean {
  return equalBytes(a.subarray(0, FIXED_SIZE), b.subarray(0, FIXED_SIZE));
}

function counterOf(iv: Uint8Array): number {
  return new DataView(iv.buffer, iv.byteOffset).getUint32(FIXED_SIZE);
}

function ivAfter(iv: Uint8Array, message: Uint8Array): Uint8Array {
  const counter = counterOf(iv) + Math.max(1, Math.ceil(message.length / BLOCK_SIZE));
  if (counter > 0xffffffff) throw malformed("the IV counter has run out");
  const next = new Uint8Array(iv);
  new DataView(next.buffer).setUint32(FIXED_SIZE, counter);
  return next;
}
