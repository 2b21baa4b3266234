import { plainBytes } from "@x/base";
import { PublicKey } from "@x/crypto";
import { ContentType, Data, Name, keySigner, systemClock } from "@x/packet";
import type { Clock, NameLike, Signer, SigningKey, ValidityPeriod } from "@x/packet";
import { YEAR, fromText } from "@x/packet/internal";
import { XsecError } from "@x/tlv";
import { decodeContent, encodeContent } from "./certificate-content.js";
import type { CertificateContent, CertificateExtension, SubjectEntry } from "./certificate-content.js";
import { SecurityV1Error } from "./errors.js";
import { certificateNameFor, keyNameOfV1, keyOfCertificateName, signerOf, toV1Uri } from "./names.js";
import { checkKeys } from "./options.js";

/** What the issuer of a v1 certificate may choose. */
export interface IssueV1Options {
  /** By default it starts now and lasts two years. Both ends are rounded down to whole seconds. */
  readonly validity?:
    | {
        /** A Date, or Unix milliseconds. */
        readonly notBefore?: number | Date | undefined;
        /** A Date, or Unix milliseconds. */
        readonly notAfter?: number | Date | undefined;
      }
    | undefined;
  /** By default one entry, 2.5.4.41, with the identity's name. */
  readonly subject?: readonly SubjectEntry[] | undefined;
  /** Default: none. */
  readonly extensions?: readonly CertificateExtension[] | undefined;
  /** What comes before `KEY` in the name. By default the issuer's identity if the key is under it, else the key's. */
  readonly prefix?: NameLike | undefined;
  /** Default: the time in Unix milliseconds. */
  readonly version?: number | bigint | undefined;
  /** Default one hour. */
  readonly freshnessPeriod?: number | undefined;
}

/** The key to certify, and what its certificate says. */
export interface IdentityCertificateFields extends IssueV1Options {
  /** `<identity>/ksk-<n>` or `<identity>/dsk-<n>`. */
  readonly keyName: NameLike;
  /** A key, or its DER SubjectPublicKeyInfo. */
  readonly publicKey: PublicKey | Uint8Array;
}

/** Where the time comes from. */
export interface ClockOption {
  /** Default: the system's. */
  readonly clock?: Pick<Clock, "now"> | undefined;
}

export const MAX_CERTIFICATE_SIZE = 64 * 1024;
const NAME_OID = "2.5.4.41";
const FIELDS = ["keyName", "publicKey", "validity", "subject", "extensions", "prefix", "version", "freshnessPeriod"];
const MISPLACED = { notBefore: "validity.notBefore", notAfter: "validity.notAfter", validityPeriod: "validity" };

/** A security v1 certificate. It is immutable and owns a copy of its bytes; `wire` is its encoding. */
export class IdentityCertificate extends Data {
  readonly #keyName: Name;
  readonly #content: CertificateContent;
  #publicKey: PublicKey | undefined;

  private constructor(wire: Uint8Array) {
    super(wire);
    const refuse = (reason: string): Error =>
      new SecurityV1Error("MALFORMED_CERT", `${this.name.toString()} ${reason}`);
    const keyName = keyOfCertificateName(this.name);
    if (!keyName) throw refuse("is not named <prefix>/KEY/<rest of the key name>/ID-CERT/<version>");
    if (this.contentType !== ContentType.Key) throw refuse(`has ContentType ${this.contentType} instead of KEY (2)`);
    this.#keyName = keyName;
    this.#content = decodeContent(this.content);
  }

  /** Reads an encoded certificate of at most 64 KiB. */
  static override decode(wire: Uint8Array): IdentityCertificate {
    if (wire?.length > MAX_CERTIFICATE_SIZE) {
      throw new SecurityV1Error("LIMIT_EXCEEDED", `a v1 certificate may have ${MAX_CERTIFICATE_SIZE} bytes at most`);
    }
    try {
      return new IdentityCertificate(plainBytes(wire).slice());
    } catch (cause) {
      if (!(cause instanceof XsecError)) throw cause;
      throw new SecurityV1Error("MALFORMED_CERT", `not a valid v1 certificate: ${cause.message}`, { cause });
    }
  }

  /** Reads a file's content: base64, PEM or raw TLV. */
  static override parse(file: Uint8Array | string): IdentityCertificate {
    return IdentityCertificate.decode(fromText(file));
  }

  /** Takes a Data packet as a v1 certificate. */
  static from(data: Data): IdentityCertificate {
    return data instanceof IdentityCertificate ? data : IdentityCertificate.decode(data?.wire);
  }

  /** Certifies a key. Nothing is stored. */
  static async issue(
    fields: IdentityCertificateFields,
    signer: Signer,
    { clock = systemClock }: ClockOption = {},
  ): Promise<IdentityCertificate> {
    checkKeys(fields, "a v1 certificate", FIELDS, MISPLACED);
    checkKeys(fields.validity, "validity", ["notBefore", "notAfter"]);
    for (const extension of fields.extensions ?? [])
      checkKeys(extension, "an extension", ["oid", "critical", "value"], { isCritical: "critical" });
    const now = Math.floor(clock.now());
    const keyName = Name.from(fields.keyName);
    const identity = keyName.slice(0, -1);
    const issuer = signer.keyLocator && signerOf(signer.keyLocator)?.identity;
    const { publicKey, version = now, freshnessPeriod = 3_600_000, extensions = [] } = fields;
    const { subject = [{ oid: NAME_OID, value: toV1Uri(identity) }] } = fields;
    const { prefix = issuer?.isPrefixOf(identity) ? issuer : identity } = fields;
    const { notBefore = now, notAfter = millisecondsOf(notBefore) + 2 * YEAR } = fields.validity ?? {};
    const validity = { notBefore: millisecondsOf(notBefore), notAfter: millisecondsOf(notAfter) };
    const { spki } = publicKey instanceof PublicKey ? publicKey : PublicKey.fromSpki(publicKey);
    const name = certificateNameFor(keyName, Name.from(prefix), version);
    const content = encodeContent({ validity, subject, spki, extensions });
    const data = await Data.sign({ name, contentType: ContentType.Key, freshnessPeriod, content }, signer);
    return IdentityCertificate.from(data);
  }

  /** Certifies a key with itself. `key` is a `PrivateKey`, or a TPM's handle with its `publicKey`. */
  static async selfSign(
    fields: Omit<IdentityCertificateFields, "publicKey">,
    key: SigningKey & {
      /** The key to certify. */
      readonly publicKey: PublicKey;
    },
    options?: ClockOption,
  ): Promise<IdentityCertificate> {
    const keyName = Name.from(fields.keyName);
    const prefix = Name.from(fields.prefix ?? keyName.slice(0, -1));
    const signer = keySigner(key, certificateNameFor(keyName, prefix, 0).slice(0, -1));
    return IdentityCertificate.issue({ ...fields, prefix, publicKey: key.publicKey }, signer, options);
  }

  /** The key's name without its last component. */
  get identity(): Name {
    return this.#keyName.slice(0, -1);
  }

  /** `<identity>/ksk-<n>` or `<identity>/dsk-<n>`. */
  get keyName(): Name {
    return this.#keyName;
  }

  /** The name without its version: what packets signed with this certificate carry. */
  get keyLocator(): Name {
    return this.name.slice(0, -1);
  }

  /** Its ends, in whole seconds. A fraction of a second, as ndn-cpp writes, is passed over. */
  get validity(): ValidityPeriod {
    return this.#content.validity;
  }

  /** What it says of the key's owner. */
  get subject(): readonly SubjectEntry[] {
    return this.#content.subject;
  }

  /** Its extensions, in their order. */
  get extensions(): readonly CertificateExtension[] {
    return this.#content.extensions;
  }

  /** The DER SubjectPublicKeyInfo, as the certificate holds it. */
  get spki(): Uint8Array {
    return this.#content.spki;
  }

  /** Throws a CryptoError for a key of an unknown type. */
  get publicKey(): PublicKey {
    return (this.#publicKey ??= PublicKey.fromSpki(this.spki));
  }

  /** Whether its KeyLocator names its own key. The signature is not checked. */
  get isSelfSigned(): boolean {
    const { keyLocator } = this.signatureInfo;
    return keyLocator !== undefined && keyNameOfV1(keyLocator)?.equals(this.#keyName) === true;
  }

  /** Whether `time`, a Date or Unix milliseconds, lies in the validity period. */
  isValidAt(time: number | Date): boolean {
    return this.validity.notBefore <= millisecondsOf(time) && millisecondsOf(time) <= this.validity.notAfter;
  }
}

function millisecondsOf(time: number | Date): number {
  return time instanceof Date ? time.getTime() : time;
}
