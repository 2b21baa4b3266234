import { checkOptionKeys, concatBytes, equalBytes, messageOf, plainBytes } from "@x/base";
import { sha256 } from "@x/crypto";
import { Certificate, ContentType, Data, keyNameOf, systemClock, type Clock, type Name, type Signer } from "@x/packet";
import { fromText, readBlocks } from "@x/packet/internal";
import { encodeInteger, encodeTlv } from "@x/tlv";
import { verifyPacket } from "@x/validator";
import { TT, isTime, readContent } from "./content.js";
import { RevocationError, invalidArgument } from "./errors.js";
import { OWNER, certificateNameOf, recordName } from "./names.js";
import { REASON_CODES, parseReason, reasonOf, type RevocationReason } from "./reasons.js";

const FRESHNESS = 8760 * 3_600_000;
/** What a forwarder carries. A usual record has about 300 bytes. */
const MAX_RECORD_SIZE = 8800;

/** What goes into a new record. */
export interface RevokeOptions {
  /** Default `unspecified`. */
  readonly reason?: RevocationReason | undefined;
  /** Gives the record's time. Default: the system's clock. */
  readonly clock?: Pick<Clock, "now"> | undefined;
}

/**
 * A signed Data packet that ends one certificate for good, in the format of ndnrevoke. It owns a copy of its bytes.
 * Decoding one proves nothing: ask {@link RevocationRecord.revokes}, or give it to `revocationList`.
 */
export class RevocationRecord extends Data {
  /** The certificate that the record is about. */
  readonly certificateName: Name;
  /** The SHA-256 of that certificate's public key. */
  readonly publicKeyHash: Uint8Array;
  /** When the certificate was revoked, in Unix milliseconds. */
  readonly time: number;
  /** The reason as its number in RFC 5280. */
  readonly reasonCode: number;

  private constructor(wire: Uint8Array) {
    super(wire);
    const certificateName = certificateNameOf(this.name);
    if (!certificateName) {
      throw new Error(`${this.name.toString()} is not named <identity>/REVOKE/<id>/<issuer>/<version>/<revoker>`);
    }
    if (this.contentType !== ContentType.Key) throw new Error(`it has ContentType ${this.contentType} instead of 2`);
    const { time, reasonCode, publicKeyHash } = readContent(this.content);
    if (time === undefined || !isTime(time)) throw new Error("it has no time, or an impossible one");
    if (reasonCode === undefined) throw new Error("it has no reason");
    if (publicKeyHash?.length !== 32) throw new Error("it has no 32-byte hash of the public key");
    this.certificateName = certificateName;
    this.publicKeyHash = publicKeyHash;
    this.time = time;
    this.reasonCode = reasonCode;
    Object.freeze(this);
  }

  /** Reads a record's TLV, of 8,800 bytes at most. */
  static override decode(wire: Uint8Array): RevocationRecord {
    return whileReading(() => {
      if (wire.length > MAX_RECORD_SIZE) throw new Error(`it has over ${MAX_RECORD_SIZE} bytes`);
      return new RevocationRecord(plainBytes(wire).slice());
    });
  }

  /** Reads a file's content: base64, PEM or raw TLV. */
  static override parse(file: Uint8Array | string): RevocationRecord {
    return RevocationRecord.decode(whileReading(() => fromText(file)));
  }

  /** As `parse`, for a file that may hold several records, one after another. */
  static parseAll(file: Uint8Array | string): RevocationRecord[] {
    return whileReading(() => readBlocks(file)).map(({ bytes }) => RevocationRecord.decode(bytes));
  }

  /**
   * Revokes a certificate. The signer's key must be the one that issued it, or the certificate's own: a record by any
   * other would count for nothing, so it is refused here.
   */
  static async issue(certificate: Certificate, signer: Signer, options: RevokeOptions = {}): Promise<RevocationRecord> {
    checkOptionKeys(options, { of: "RevocationRecord.issue()", known: ["reason", "clock"], toError: invalidArgument });
    if (typeof signer?.sign !== "function") throw invalidArgument("give a Signer, such as `await keyChain.signer()`");
    const { reason = "unspecified", clock = systemClock } = options;
    const { name, content: publicKey } = (certificate = Certificate.from(certificate));
    const content = concatBytes(
      encodeTlv(TT.Timestamp, encodeInteger(Math.floor(clock.now()))),
      encodeTlv(TT.Reason, encodeInteger(REASON_CODES.get(parseReason(reason))!)),
      encodeTlv(TT.PublicKeyHash, sha256(publicKey)),
    );
    const revoker = isOwner(signer, certificate) ? OWNER : certificate.issuerId;
    const fields = { name: recordName(name, revoker), contentType: ContentType.Key, freshnessPeriod: FRESHNESS };
    return RevocationRecord.decode((await Data.sign({ ...fields, content }, signer)).wire);
  }

  /** The reason by name. A number that has none reads as `unspecified`, and the record counts all the same. */
  get reason(): RevocationReason {
    return reasonOf(this.reasonCode) ?? "unspecified";
  }

  /**
   * Whether this record counts against a certificate: it has its name and its key's hash, and was signed by the
   * certificate's own key or by `issuer`, the certificate whose key signed it. The record's time is not looked at.
   */
  async revokes(certificate: Certificate, issuer?: Certificate): Promise<boolean> {
    if (!isAbout(this, certificate)) return false;
    const revoker = this.name.at(-1)!;
    if (revoker.equals(OWNER) && (await verifyPacket(this, certificate))) return true;
    if (issuer === undefined || !revoker.equals(certificate.issuerId)) return false;
    return (await verifyPacket(this, issuer)) && verifyPacket(certificate, issuer);
  }
}

/** A generous guess at the memory that a decoded record keeps alive. */
export function weightOf({ wire, name, signatureInfo: { keyLocator, extensions } }: RevocationRecord): number {
  // Its signer chooses its shape, and each part costs far more than its bytes.
  return 2000 + wire.length + 16 * (2 * name.length + (keyLocator?.length ?? 0)) + 200 * (extensions?.length ?? 0);
}

export function isAbout(record: RevocationRecord, certificate: Certificate): boolean {
  return (
    record.certificateName.equals(certificate.name) && equalBytes(record.publicKeyHash, sha256(certificate.content))
  );
}

/** Whether the signer has the certificate's own key. Throws unless it has that or the issuer's. */
function isOwner(signer: Signer, certificate: Certificate): boolean {
  const signingKey = signer?.keyLocator && keyNameOf(signer.keyLocator);
  const { keyLocator } = certificate.signatureInfo;
  const issuerKey = keyLocator && keyNameOf(keyLocator);
  if (signingKey?.equals(certificate.keyName)) return true;
  if (issuerKey && signingKey?.equals(issuerKey)) return false;
  throw invalidArgument(
    `${signingKey?.toString() ?? "this signer"} cannot revoke ${certificate.name.toString()}: ` +
      `only its own key or its issuer's${issuerKey ? `, ${issuerKey.toString()},` : ""} can`,
  );
}

function whileReading<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw new RevocationError("MALFORMED_RECORD", `not a valid revocation record: ${messageOf(cause)}`, { cause });
  }
}
