import { plainBytes } from "@x/base";
import { PublicKey } from "@x/crypto";
import { systemClock, type Clock } from "./clock.js";
import { Component } from "./component.js";
import { ContentType, TT } from "./constants.js";
import { Data } from "./data.js";
import { encodeDescription, readDescription, type Description } from "./description.js";
import { PacketError, invalidArgument, malformedPacket, whileDecoding } from "./errors.js";
import { checkIssueOptions, type IssueOptions } from "./issue-options.js";
import { isCertificateName, isKeyName } from "./key-names.js";
import { Name, type NameLike } from "./name.js";
import { refuseSecondCopy } from "./second-copy.js";
import { findExtension } from "./signature-info.js";
import type { Signer } from "./signer.js";
import { CERTIFICATE_LABEL, fromText, readBlocks, withLabel } from "./text-forms.js";
import { completeValidity, type ValidityPeriod } from "./validity.js";

/** What `Certificate.issue` certifies, and the issuer's choices. */
export interface CertificateFields extends IssueOptions {
  /** The subject's key name, `<identity>/KEY/<id>`. */
  readonly keyName: NameLike;
  /** A key, or its DER SubjectPublicKeyInfo. */
  readonly publicKey: PublicKey | Uint8Array;
}

/** 365 days in milliseconds. */
export const YEAR = 365 * 24 * 3_600_000;
const NEVER_VALID: ValidityPeriod = Object.freeze({ notBefore: 0, notAfter: -1 });

/** A Data packet that binds a key name to a public key. Unlike other packets it owns a copy of its bytes. */
export class Certificate extends Data {
  readonly #keyName: Name;
  readonly #identity: Name;
  readonly #validity: ValidityPeriod;
  readonly #description: Description;
  #publicKey: PublicKey | undefined;

  private constructor(wire: Uint8Array) {
    super(wire);
    const { name, signatureInfo } = this;
    const refuse = (reason: string): PacketError => malformedPacket(`${name.toString()} ${reason}`);
    if (!isCertificateName(name)) throw refuse("is not named <identity>/KEY/<id>/<issuer>/<version>");
    if (this.contentType !== ContentType.Key) throw refuse(`has ContentType ${this.contentType} instead of KEY (2)`);
    if (this.freshnessPeriod === 0) throw refuse("has no FreshnessPeriod");
    this.#keyName = name.slice(0, -2);
    this.#identity = name.slice(0, -4);
    this.#validity = signatureInfo.validity ?? NEVER_VALID;
    this.#description = readDescription(signatureInfo.extensions);
  }

  /** Reads a certificate's Data TLV, and keeps a copy. It checks the form, not the signature. */
  static override decode(wire: Uint8Array): Certificate {
    try {
      return new Certificate(plainBytes(wire).slice());
    } catch (cause) {
      refuseSecondCopy(wire);
      throw whileDecoding("certificate", "MALFORMED_CERT", cause);
    }
  }

  /** Reads a file's content: base64, PEM or raw TLV. */
  static override parse(file: Uint8Array | string): Certificate {
    return Certificate.decode(fromText(file, CERTIFICATE_LABEL));
  }

  /** As `parse`, but the file may hold up to 10,000 certificates, such as files joined with `cat`. */
  static parseAll(file: Uint8Array | string): Certificate[] {
    const blocks = readBlocks(file);
    const labelled = withLabel(blocks, CERTIFICATE_LABEL);
    return (labelled.length > 0 ? labelled : blocks).map(({ bytes }) => Certificate.decode(bytes));
  }

  /** Takes a Data packet as a certificate. */
  static from(data: Data): Certificate {
    return data instanceof Certificate ? data : Certificate.decode(data?.wire);
  }

  /** Makes a certificate for a public key. Whether the key's holder deserves the name is for the caller to decide. */
  static async issue(
    fields: CertificateFields,
    signer: Signer,
    {
      clock = systemClock,
    }: {
      /** Gives the default version and start of validity. Default: the real time. */
      readonly clock?: Pick<Clock, "now">;
    } = {},
  ): Promise<Certificate> {
    checkIssueOptions(fields, "Certificate.issue()", ["keyName", "publicKey"]);
    const keyName = Name.from(fields.keyName);
    if (!isKeyName(keyName)) {
      throw invalidArgument(`${keyName.toString()} is not a key name, <identity>/KEY/<id>`);
    }
    const now = Math.floor(clock.now());
    const { publicKey, issuerId = "NA", version = now, freshnessPeriod = 3_600_000 } = fields;
    // A KeyLocator with such a certificate's name would read as a key of another identity.
    if (Component.from(issuerId).equals("KEY")) throw invalidArgument("an issuer id cannot be KEY");
    const data = await Data.sign(
      {
        name: keyName.append(issuerId, Component.version(version)),
        contentType: ContentType.Key,
        freshnessPeriod,
        content: (publicKey instanceof PublicKey ? publicKey : PublicKey.fromSpki(publicKey)).spki,
        validity: completeValidity(fields.validity ?? signer.validity, now, YEAR),
        signatureExtensions: extensionsOf(fields),
      },
      signer,
    );
    return Certificate.from(data);
  }

  /** The subject's identity: the name up to `KEY`. */
  get identity(): Name {
    return this.#identity;
  }

  /** The name of the certified key. */
  get keyName(): Name {
    return this.#keyName;
  }

  /** The component after the key id, which the issuer chose. It proves nothing about who that was. */
  get issuerId(): Component {
    return this.name.at(-2)!;
  }

  /**
   * When the certificate is valid. PyNDN made certificates with no period, which can be read and stored but are never
   * valid: their period here is an empty one, and their `signatureInfo.validity` is undefined.
   */
  get validity(): ValidityPeriod {
    return this.#validity;
  }

  /** The issuer's free text about the subject. Empty if there is none. */
  get description(): Description {
    return this.#description;
  }

  /** Throws a CryptoError if `content`, which holds the key's DER, is not a key of a known type. */
  get publicKey(): PublicKey {
    return (this.#publicKey ??= PublicKey.fromSpki(this.content));
  }

  /** The value of the first custom element of this TLV type in the SignatureInfo, if there is one. */
  extension(type: number): Uint8Array | undefined {
    return findExtension(this.signatureInfo.extensions, type)?.value;
  }

  /** Whether `time`, a Date or Unix milliseconds, lies in the validity period. */
  isValidAt(time: number | Date): boolean {
    const at = Number(time);
    return this.#validity.notBefore <= at && at <= this.#validity.notAfter;
  }
}

function extensionsOf({ description = {}, signatureExtensions = [] }: IssueOptions): Uint8Array[] {
  const described = encodeDescription(description);
  if (described.length > 0 && findExtension(signatureExtensions, TT.AdditionalDescription)) {
    throw invalidArgument("give `description` or an AdditionalDescription element, not both");
  }
  return [...described, ...signatureExtensions];
}
