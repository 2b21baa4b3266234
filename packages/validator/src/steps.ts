import { isPending } from "@x/base";
import { SignatureType, type Certificate, type Name } from "@x/packet";
import { DIGEST_IDENTITY } from "@x/packet/internal";
import { failure, type TrailLink } from "./errors.js";
import { rejectUnidentified, type Approval, type PolicyDecision, type ValidationPolicy } from "./policy.js";
import { anchorProblems, policyFailed, refusalError, tooDeep } from "./refusals.js";
import type { Request } from "./request.js";
import type { TrustAnchors } from "./trust-anchors.js";

/** A packet that the policy has approved, and the way to it from the packet under validation. */
export interface Step {
  readonly request: Request;
  readonly approval: Approval;
  /** It ends with this step's packet. */
  readonly trail: readonly TrailLink[];
}

/** The certificates that are looked for: those of one key whose names start with `prefix`. */
export interface Wanted {
  readonly prefix: Name;
  readonly keyName: Name;
  /** Only renewals of this expired certificate will do. */
  readonly renewalOf?: Certificate;
}

/** Asks the policy about a packet. `below` is the trail up to the packet that this one is to vouch for. */
export async function approve(
  policy: ValidationPolicy,
  request: Request,
  below: readonly TrailLink[] = [],
): Promise<Step> {
  let decision: PolicyDecision;
  try {
    const answer = policy.check(request);
    decision = isPending(answer) ? await answer : answer;
  } catch (cause) {
    decision = policyFailed(cause);
  }
  const { packet, keyLocator } = request;
  const certificate = below.length > 0 ? (packet as Certificate) : undefined;
  const link = { name: packet.name, keyLocator, certificate, rule: decision?.rule };
  const trail = certificate ? [...below, link] : [link];

  const action = decision?.action;
  if (action === "reject") throw refusalError(decision, trail);
  if (action === "digest" && certificate) throw failure("INVALID_SIGNATURE", "a digest cannot certify a key", trail);
  if (action === "verify" || action === "digest" || (action === "accept" && !certificate)) {
    return { request, approval: decision, trail };
  }
  throw failure("POLICY_ERROR", "the policy did not ask for its signature to be verified", trail);
}

/** What a step's KeyLocator asks for. Throws if following it cannot lead to an anchor. */
export function wantedBy({ request, trail }: Step, maxDepth: number, anchors: TrustAnchors): Wanted {
  const { keyLocator, keyName, signature, packet } = request;
  if (signature?.type !== SignatureType.Digest && !keyName && keyLocator?.equals(DIGEST_IDENTITY)) {
    throw failure("INVALID_SIGNATURE", "its KeyLocator claims a digest, but its signature is not one", trail);
  }
  if (!keyLocator || !keyName) throw refusalError(rejectUnidentified(request), trail);
  if (trail.length > maxDepth) throw tooDeep(trail, maxDepth);
  if (trail.length > 1 && trail.slice(0, -1).some((link) => link.keyLocator?.equals(keyLocator))) {
    const selfSigned = keyName.equals((packet as Certificate).keyName);
    const reason = selfSigned ? "it is self-signed but is not a trust anchor" : "its chain of issuers is a circle";
    throw failure("LOOP_DETECTED", reason + anchorProblems(anchors), trail);
  }
  return { prefix: keyLocator, keyName };
}

/** Whether a whole certificate name is wanted, with its issuer id and version. */
export function isExact({ prefix, keyName }: Wanted): boolean {
  return prefix.length === keyName.length + 2;
}
