import { concatBytes, plainBytes } from "@x/base";
import { INSPECT, TT } from "./constants.js";
import type { Data } from "./data.js";
import { whileDecoding } from "./errors.js";
import { decodeInterest, type DecodedInterest } from "./interest-decoder.js";
import { encodeInterest, encodeUnsignedInterest, type InterestFields } from "./interest-encoder.js";
import { readSignature, type InterestSignature } from "./interest-signature.js";
import { encodeSignedInterest, type SignInterestOptions } from "./interest-signing.js";
import { Name } from "./name.js";
import { OWN_COPY, refuseSecondCopy } from "./second-copy.js";
import type { SignatureInfo } from "./signature-info.js";
import type { Signer } from "./signer.js";
import { fromText, toText } from "./text-forms.js";

/** The checks that an Interest from `sign` can do without. */
interface Shortcuts {
  /** Its parameters digest was computed here just now. */
  readonly ownDigest?: boolean;
  /** Its signature is well formed, and can be read when it is asked for. Sending needs only the other fields. */
  readonly soundSignature?: boolean;
}

/** An immutable Interest, signed or not. Its byte fields are views of `wire`: read them, never write to them. */
export class Interest {
  readonly #wire: Uint8Array;
  readonly #fields: DecodedInterest;
  #signature: InterestSignature | "unread" | undefined;
  #signedPortion: Uint8Array | undefined;

  private constructor(wire: Uint8Array, { ownDigest, soundSignature }: Shortcuts) {
    this.#wire = wire;
    this.#fields = decodeInterest(wire, ownDigest);
    this.#signature = soundSignature ? "unread" : readSignature(this.#fields);
  }

  /** Reads an Interest TLV. The packet borrows `wire`, so do not change those bytes afterwards. */
  static decode(wire: Uint8Array): Interest {
    return Interest.#read(wire, {});
  }

  static #read(wire: Uint8Array, shortcuts: Shortcuts): Interest {
    try {
      return new Interest(plainBytes(wire), shortcuts);
    } catch (cause) {
      refuseSecondCopy(wire);
      throw whileDecoding("Interest", "MALFORMED_PACKET", cause);
    }
  }

  /** Reads a file's content: base64, PEM or raw TLV. */
  static parse(file: Uint8Array | string): Interest {
    return Interest.decode(fromText(file));
  }

  /** Makes an Interest without a signature. */
  static create(fields: InterestFields): Interest {
    return Interest.decode(encodeUnsignedInterest(fields));
  }

  /** Makes a signed Interest. By default it carries a time and a nonce, against replay. */
  static async sign(fields: InterestFields, signer: Signer, options: SignInterestOptions = {}): Promise<Interest> {
    const wire = await encodeSignedInterest(fields, signer, options);
    return Interest.#read(wire, { ownDigest: true, soundSignature: !givesRawBytes(signer, options) });
  }

  /** The whole packet, as it is sent. */
  get wire(): Uint8Array {
    return this.#wire;
  }

  /** The name as it is sent, with any parameters digest or signature components. */
  get name(): Name {
    return this.#fields.name;
  }

  /** Whether Data with a longer name may answer. */
  get canBePrefix(): boolean {
    return this.#fields.canBePrefix;
  }

  /** Whether caches must leave out Data whose FreshnessPeriod has passed. */
  get mustBeFresh(): boolean {
    return this.#fields.mustBeFresh;
  }

  /** Names towards which forwarders send the Interest. The signature does not cover them. */
  get forwardingHint(): readonly Name[] {
    return this.#fields.forwardingHint;
  }

  /** The four bytes by which forwarders detect loops. They are no guard against replay. */
  get nonce(): Uint8Array | undefined {
    return this.#fields.nonce;
  }

  /** Milliseconds. */
  get lifetime(): number {
    return this.#fields.lifetime;
  }

  /** How many more forwarders it may pass, if that is limited. */
  get hopLimit(): number | undefined {
    return this.#fields.hopLimit;
  }

  /** The value of ApplicationParameters, if there is one. */
  get parameters(): Uint8Array | undefined {
    return this.#fields.parameters;
  }

  /** Undefined, as are the next three, if the Interest has no whole signature. */
  get signatureFormat(): "v0.3" | "v0.2" | undefined {
    return this.#signed?.format;
  }

  /** What the Interest says about its signature. */
  get signatureInfo(): SignatureInfo | undefined {
    return this.#signed?.info;
  }

  /** The signature's bytes. */
  get signatureValue(): Uint8Array | undefined {
    return this.#signed?.value;
  }

  /** The bytes that the signature covers. */
  get signedPortion(): Uint8Array | undefined {
    const parts = this.#signed?.signedParts;
    return parts && (this.#signedPortion ??= concatBytes(...parts));
  }

  /** The name that trust rules see: without the digest (v0.3) or the two signature components (v0.2). */
  get signedName(): Name {
    return this.#signed?.signedName ?? this.name;
  }

  /** Whether `data` has a name that answers this Interest. Freshness is for caches to judge. */
  matches(data: Data): boolean {
    const { name } = this;
    if (name.length === data.name.length + 1 && name.at(-1)?.type === TT.ImplicitDigest) {
      return name.equals(data.fullName);
    }
    return this.canBePrefix ? name.isPrefixOf(data.name) : name.equals(data.name);
  }

  /** The same Interest with a new Nonce, as a retransmission needs. A signature stays valid. */
  withNewNonce(): Interest {
    return Interest.decode(encodeInterest({ ...this.#fields, nonce: undefined }, this.name, this.#fields.tail));
  }

  /** Base64 in 64 columns. */
  toText(): string {
    return toText(this.#wire);
  }

  /** @internal */
  [OWN_COPY](): void {}

  /** @internal */
  [INSPECT](): string {
    return `Interest(${this.name.toString()})`;
  }

  get #signed(): InterestSignature | undefined {
    if (this.#signature === "unread") this.#signature = readSignature(this.#fields);
    return this.#signature;
  }
}

/** Whether bytes of the caller's go into the SignatureInfo. Only decoding shows whether those are sound. */
function givesRawBytes({ keyLocator, signatureExtensions }: Signer, { nonce }: SignInterestOptions): boolean {
  if (signatureExtensions || (nonce !== undefined && nonce !== false)) return true;
  return keyLocator !== undefined && !(keyLocator instanceof Name);
}
