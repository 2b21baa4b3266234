import { messageOf, plainBytes, refuseCopyOf } from "@x/base";
import { MAX_PACKET_SIZE, Name, type NameLike } from "@x/packet";
import { TT } from "@x/packet/internal";
import { TlvReader, TlvWriter, isCriticalType, tlvSize } from "@x/tlv";
import { NacError } from "./errors.js";

const ENCRYPTED_CONTENT = 130;
const PAYLOAD = 132;
const IV = 133;
const PAYLOAD_KEY = 134;

/** What `EncryptedContent.create` encodes. */
export interface EncryptedContentFields {
  /** The ciphertext. */
  readonly payload: Uint8Array;
  /** The initialization vector of AES-CBC. */
  readonly iv?: Uint8Array | undefined;
  /** In a KDK, the payload's password under the member's key. */
  readonly payloadKey?: Uint8Array | undefined;
  /** The name of the content key. */
  readonly keyLocator?: NameLike | undefined;
}

/** A ciphertext with what is needed to find its key. Its byte fields are views of `wire`: never write to them. */
export class EncryptedContent {
  /** What goes into the content of a Data packet. */
  readonly wire: Uint8Array;
  /** The ciphertext. */
  readonly payload: Uint8Array;
  /** The initialization vector of AES-CBC. */
  readonly iv: Uint8Array | undefined;
  /** In a KDK, the payload's password under the member's key. */
  readonly payloadKey: Uint8Array | undefined;
  /** The name of the content key. */
  readonly keyLocator: Name | undefined;

  private constructor(wire: Uint8Array, payload: Uint8Array, iv?: Uint8Array, payloadKey?: Uint8Array, name?: Name) {
    this.wire = wire;
    this.payload = payload;
    this.iv = iv;
    this.payloadKey = payloadKey;
    this.keyLocator = name;
    Object.freeze(this);
  }

  /** Encodes a copy of the fields. The result may have 8 MiB at most. */
  static create({ payload, iv, payloadKey, keyLocator }: EncryptedContentFields): EncryptedContent {
    const name = keyLocator === undefined ? undefined : Name.from(keyLocator);
    const length =
      tlvSize(PAYLOAD, plainBytes(payload).length) +
      (iv ? tlvSize(IV, plainBytes(iv).length) : 0) +
      (payloadKey ? tlvSize(PAYLOAD_KEY, plainBytes(payloadKey).length) : 0) +
      (name ? tlvSize(TT.Name, name.value.length) : 0);
    const buffer = bufferToFill(checkSize(tlvSize(ENCRYPTED_CONTENT, length)));
    const wire = new Uint8Array(buffer);
    const writer = new TlvWriter(wire).header(ENCRYPTED_CONTENT, length);
    const write = (type: number, value: Uint8Array): Uint8Array =>
      new Uint8Array(buffer, writer.element(type, value).offset - value.length, value.length);
    const content = new EncryptedContent(
      wire,
      write(PAYLOAD, payload),
      iv && write(IV, iv),
      payloadKey && write(PAYLOAD_KEY, payloadKey),
      name,
    );
    if (name) writer.element(TT.Name, name.value);
    return content;
  }

  /** Reads an EncryptedContent TLV. It borrows `wire`, so do not change those bytes afterwards. */
  static decode(wire: Uint8Array): EncryptedContent {
    refuseCopyOf("@x/nac-core", { EncryptedContent }, wire);
    try {
      return EncryptedContent.#read(plainBytes(wire));
    } catch (cause) {
      if (cause instanceof NacError) throw cause;
      throw new NacError("MALFORMED_CONTENT", `not a valid EncryptedContent: ${messageOf(cause)}`, { cause });
    }
  }

  // The C++ library takes the elements in any order.
  static #read(wire: Uint8Array): EncryptedContent {
    checkSize(wire.length);
    let payload, iv, payloadKey, name;
    for (const reader = TlvReader.single(wire, ENCRYPTED_CONTENT, "an EncryptedContent").enter(); reader.next();) {
      const { type } = reader;
      if (type === PAYLOAD && !payload) payload = reader.value;
      else if (type === IV && !iv) iv = reader.value;
      else if (type === PAYLOAD_KEY && !payloadKey) payloadKey = reader.value;
      else if (type === TT.Name && !name) name = Name.decode(reader.wire);
      else if (type === PAYLOAD || type === PAYLOAD_KEY || isCriticalType(type)) {
        throw new Error(`its element of type ${type} is repeated or unknown`);
      }
    }
    if (!payload) throw new Error("it has no EncryptedPayload");
    return new EncryptedContent(wire, payload, iv, payloadKey, name);
  }
}

/** Node can skip zeroing the memory, all of which the caller overwrites. */
function bufferToFill(size: number): ArrayBufferLike {
  return typeof Buffer === "function" ? Buffer.allocUnsafeSlow(size).buffer : new ArrayBuffer(size);
}

function checkSize(size: number): number {
  if (size <= MAX_PACKET_SIZE) return size;
  throw new NacError("LIMIT_EXCEEDED", `an EncryptedContent may have ${MAX_PACKET_SIZE} bytes, not ${size}; split it`);
}
