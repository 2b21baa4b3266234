import { plainBytes, toBytes } from "@x/base";
import { CryptoError, PrivateKey, type EncryptKeyOptions, type Password } from "@x/crypto";
import { TlvReader, encodeTlv } from "@x/tlv";
import { Certificate } from "./certificate.js";
import { INSPECT, TT, checkPacketSize } from "./constants.js";
import { checkUnknown } from "./element-order.js";
import { PacketError, invalidArgument, malformedPacket, whileDecoding } from "./errors.js";
import { OWN_COPY, refuseSecondCopy } from "./second-copy.js";
import { fromText, toText } from "./text-forms.js";

/** A certificate with its private key under a password: the form in which keys move between machines. */
export class SafeBag {
  /** The whole SafeBag TLV. */
  readonly wire: Uint8Array;
  /** The key's certificate, which anyone can read. */
  readonly certificate: Certificate;
  /** DER EncryptedPrivateKeyInfo. */
  readonly encryptedKey: Uint8Array;

  private constructor(wire: Uint8Array) {
    checkPacketSize(wire.length);
    const reader = TlvReader.single(wire, TT.SafeBag, "a SafeBag").enter();
    if (!reader.next()) throw malformedPacket("it is empty");
    this.wire = wire;
    this.certificate = Certificate.decode(reader.wire);
    if (!reader.next() || reader.type !== TT.EncryptedKey) throw malformedPacket("it has no encrypted key");
    this.encryptedKey = reader.value;
    while (reader.next()) checkUnknown(reader.type);
    Object.freeze(this);
  }

  /** Reads a SafeBag TLV, and keeps a copy. */
  static decode(wire: Uint8Array): SafeBag {
    try {
      return new SafeBag(plainBytes(wire).slice());
    } catch (cause) {
      refuseSecondCopy(wire);
      throw whileDecoding("SafeBag", "MALFORMED_SAFEBAG", cause);
    }
  }

  /** Reads a file's content: base64, PEM or raw TLV. */
  static parse(file: Uint8Array | string): SafeBag {
    return SafeBag.decode(fromText(file));
  }

  /** Encrypts a private key under a password, and packs it with its certificate. The two must fit. */
  static async seal(
    certificate: Certificate,
    privateKey: PrivateKey,
    password: Password,
    options?: EncryptKeyOptions,
  ): Promise<SafeBag> {
    checkKeyFits(certificate, privateKey);
    const bytes = toBytes(password);
    // ndn-cxx stops at a zero byte, and so could never open the bag.
    if (bytes.length === 0 || bytes.includes(0)) {
      throw invalidArgument("a SafeBag's password cannot be empty or hold a zero byte");
    }
    const encryptedKey = await privateKey.toEncryptedPkcs8(bytes, options);
    return new SafeBag(encodeTlv(TT.SafeBag, certificate.wire, encodeTlv(TT.EncryptedKey, encryptedKey)));
  }

  /**
   * Decrypts the private key, and checks that it is the one that the certificate names.
   * Without a password it opens only a bag that ndn-js or PyNDN exported unencrypted.
   */
  async open(password?: Password): Promise<PrivateKey> {
    const privateKey = await (password === undefined
      ? PrivateKey.fromDer(this.encryptedKey).catch((cause: unknown) => {
          throw new CryptoError("WRONG_PASSWORD", "the SafeBag holds no unencrypted key; give its password", { cause });
        })
      : PrivateKey.fromEncryptedPkcs8(this.encryptedKey, password));
    checkKeyFits(this.certificate, privateKey);
    return privateKey;
  }

  /** Base64 in 64 columns, as ndnsec writes it. */
  toText(): string {
    return toText(this.wire);
  }

  /** @internal */
  [OWN_COPY](): void {}

  /** @internal */
  [INSPECT](): string {
    return `SafeBag(${this.certificate.name.toString()})`;
  }
}

/** Throws `KEY_MISMATCH` unless the certificate is of this private key. */
export function checkKeyFits(certificate: Certificate, privateKey: PrivateKey): void {
  if (certificate.publicKey.equals(privateKey.publicKey)) return;
  throw new PacketError("KEY_MISMATCH", `the private key does not belong to ${certificate.name.toString()}`);
}
