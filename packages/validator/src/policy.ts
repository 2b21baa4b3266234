import type { HmacKey, PublicKey } from "@x/crypto";
import { SignatureType, type Certificate, type Name, type Packet, type SignatureInfo } from "@x/packet";
import { invalidArgument, type ValidationErrorCode } from "./errors.js";
import type { OwnRecords } from "./replay/own-records.js";

/** What a policy is asked about. Nothing in it is authentic yet. */
export interface PolicyRequest {
  /** The packet or certificate. */
  readonly packet: Packet;
  /** A policy is asked about each certificate of a chain too, except the anchor. */
  readonly kind: "data" | "interest" | "certificate";
  /** The packet's name, for an Interest without its signature components. */
  readonly name: Name;
  /** Undefined for an Interest that is not signed. */
  readonly signature: SignatureInfo | undefined;
  /** The KeyLocator's name; `/localhost/identity/digest-sha256` for a digest; undefined if there is no name. */
  readonly keyLocator: Name | undefined;
  /** The identity that the KeyLocator belongs to; undefined unless that names a key or a certificate. */
  readonly signerIdentity: Name | undefined;
  /** The time that the validation is for, in Unix milliseconds. */
  readonly time: number;
  /** @internal The validator's clock, by which records age whatever `time` is. */
  readonly now?: number | undefined;
  /** @internal The asking validator's own records, which outlast its policies. */
  readonly records?: OwnRecords | undefined;
}

/** A policy's decision to refuse a packet. `reject` makes one. */
export interface Refusal {
  /** Tells a refusal from an approval. */
  readonly action: "reject";
  /** Why, in words that follow the packet's name in the error's message. */
  readonly reason: string;
  /** Default `POLICY_ERROR`. */
  readonly code?: ValidationErrorCode | undefined;
  /** The rule that matched. It goes into the error's trail. */
  readonly rule?: string | undefined;
  /** Why each of the rule's checkers refused. They go into the error's trail. */
  readonly reasons?: readonly string[] | undefined;
  /** Becomes the error's `cause`. */
  readonly cause?: unknown;
}

/** A policy's decision that a packet may pass, and what must be checked first. */
export interface Approval {
  /**
   * - `verify`: the signature must be by `key`, or without one by a certificate that leads to an anchor.
   * - `digest`: a right SHA-256 digest is enough, whoever made it.
   * - `accept`: take the packet with no check at all.
   *
   * A certificate in a chain can only be verified.
   */
  readonly action: "verify" | "digest" | "accept";
  /** The key that must have made the signature. No chain is looked for. */
  readonly key?: PublicKey | HmacKey | undefined;
  /** @internal The certificates that `key` is trusted by, if it is by any. One must not be revoked. */
  readonly keyCertificates?: readonly Certificate[] | undefined;
  /** The rule that matched. It goes into the trail if the packet fails later. */
  readonly rule?: string | undefined;
  /** Judges each certificate that could be the signer's. A KeyLocator may name only the key. */
  readonly checkSigner?: ((signer: Certificate) => Refusal | undefined) | undefined;
  /** Runs last, once the packet is known to be authentic. It is not run for the certificates of a chain. */
  readonly commit?: (() => Refusal | undefined | Promise<Refusal | undefined>) | undefined;
}

/** What a policy answers. */
export type PolicyDecision = Approval | Refusal;

/**
 * Decides who may sign what. All that follows from a decision travels in it, so one policy wraps another by
 * returning that one's decision. A policy that throws refuses the packet.
 *
 * @example
 * const noTests: ValidationPolicy = {
 *   check: (request) => (request.name.at(0)?.equals("test") ? reject("a test packet") : inner.check(request)),
 * };
 */
export interface ValidationPolicy {
  /** Decides on a packet or certificate. A decision on a certificate is cached, so it must not depend on the time. */
  check(request: PolicyRequest): PolicyDecision | Promise<PolicyDecision>;
}

export function checkPolicy(name: string, policy: ValidationPolicy): ValidationPolicy {
  if (typeof policy?.check === "function") return policy;
  throw invalidArgument(`give a policy as \`${name}\`, such as hierarchicalPolicy()`);
}

/** Makes a policy's refusal. */
export function reject(reason: string, details?: Omit<Refusal, "action" | "reason">): Refusal {
  return { ...details, action: "reject", reason };
}

/** The refusal for a request whose `keyLocator` is undefined. */
export function rejectUnlocated({ signature }: PolicyRequest): Refusal {
  if (!signature) return reject("the Interest is not signed", { code: "MALFORMED_SIGNATURE" });
  const reason = signature.keyDigest ? "its KeyLocator is a digest, not a name" : "it has no KeyLocator";
  return reject(reason, { code: "INVALID_KEY_LOCATOR" });
}

/** The refusal for a request whose `signerIdentity` is undefined. */
export function rejectUnidentified(request: PolicyRequest): Refusal {
  if (!request.keyLocator) return rejectUnlocated(request);
  if (request.signature?.type === SignatureType.Digest) return reject("it has a digest where a signature is needed");
  const reason = `its KeyLocator ${request.keyLocator.toString()} names neither a key nor a certificate`;
  return reject(reason, { code: "INVALID_KEY_LOCATOR" });
}
