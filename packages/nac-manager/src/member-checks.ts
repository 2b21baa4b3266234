import { codeOf, equalBytes, messageOf } from "@x/base";
import { NacError, type DataValidator } from "@x/nac-core";
import { aborted, demandValid, readRsaKey } from "@x/nac-core/internal";
import { Certificate, type Name } from "@x/packet";
import type { Member } from "./group.js";

const JUDGED_AT_A_TIME = 16;

/** What `removeRevokedMembers()` did. */
export interface RevokedMembers {
  /** The names of the keys that were removed. */
  readonly removed: readonly Name[];
  /** The members who are neither known to be good nor known to be revoked. They can still read. */
  readonly unjudged: readonly UnjudgedMember[];
}

/** A member whose certificate did not validate, for another reason than revocation. */
export interface UnjudgedMember {
  /** The name of the member's key. */
  readonly keyName: Name;
  /** Says why. Its `cause` is the validator's error, such as `EXPIRED_CERT`, if it gave one. */
  readonly error: NacError;
}

export interface Judgement {
  readonly revoked: readonly Member[];
  readonly unjudged: readonly UnjudgedMember[];
}

/** The key of a certificate that may become a member's. */
export async function admissibleKey(
  certificate: Certificate,
  validator: DataValidator | undefined,
  signal: AbortSignal | undefined,
): Promise<Uint8Array> {
  const refusal = `${certificate.keyName.toString()} cannot be a member`;
  const { spki } = await readRsaKey(certificate.content).catch((cause: unknown) => {
    throw new NacError("UNSUPPORTED_MEMBER_KEY", `${refusal}: ${messageOf(cause)}. Give the member an RSA key`, {
      cause,
    });
  });
  try {
    if (validator) await demandValid(validator, certificate, signal);
  } catch (cause) {
    if (!signal?.aborted) throw new NacError("MEMBER_NOT_TRUSTED", `${refusal}: ${messageOf(cause)}`, { cause });
  }
  if (signal?.aborted) throw aborted(signal.reason);
  return spki;
}

/** Only REVOKED_CERT counts as revocation, so that an outage or an expiry never empties a group. */
export async function judgeMembers(
  members: readonly Member[],
  validator: DataValidator,
  signal: AbortSignal,
): Promise<Judgement> {
  const objections = new Map<Member, NacError | undefined>();
  const queue = members.values();
  const work = async (): Promise<void> => {
    for (const member of queue) {
      if (signal.aborted) return;
      objections.set(member, await objectionTo(member, validator, signal));
    }
  };
  await Promise.all(Array.from({ length: JUDGED_AT_A_TIME }, work));

  const [revoked, unjudged]: [Member[], UnjudgedMember[]] = [[], []];
  for (const member of members) {
    const error = objections.get(member);
    if (codeOf(error?.cause) === "REVOKED_CERT") revoked.push(member);
    else if (error) unjudged.push({ keyName: member.keyName, error });
  }
  return { revoked, unjudged };
}

/** A revoked member who has left meanwhile needs no removal. One who has another certificate by now was not judged. */
export function stillHolding(judgement: Judgement, members: ReadonlyMap<string, Member>): Judgement {
  const revoked: Member[] = [];
  const unjudged = [...judgement.unjudged];
  for (const judged of judgement.revoked) {
    const { keyName } = judged;
    const member = members.get(keyName.id);
    if (!member) continue;
    if (member.certificate && equalBytes(member.certificate, judged.certificate!)) revoked.push(member);
    else unjudged.push({ keyName, error: inDoubt(keyName, "it was given another certificate during the check") });
  }
  return { revoked, unjudged };
}

function inDoubt(keyName: Name, reason: string, options?: ErrorOptions): NacError {
  return new NacError("MEMBER_NOT_TRUSTED", `cannot tell whether ${keyName.toString()} is revoked: ${reason}`, options);
}

async function objectionTo(
  { keyName, certificate }: Member,
  validator: DataValidator,
  signal: AbortSignal,
): Promise<NacError | undefined> {
  if (!certificate) return inDoubt(keyName, "the store lacks its certificate; give that to addMember()");
  try {
    // Each has a signal of its own, since Node warns of many listeners on one.
    await demandGood(validator, Certificate.decode(certificate), AbortSignal.any([signal]));
    return undefined;
  } catch (cause) {
    return inDoubt(keyName, messageOf(cause), { cause });
  }
}

/** A member outlasts a certificate, and a CA revokes the key. So an expired one is judged again as of its last moment. */
async function demandGood(validator: DataValidator, certificate: Certificate, signal: AbortSignal): Promise<void> {
  try {
    await demandValid(validator, certificate, signal);
  } catch (error) {
    if (codeOf(error) !== "EXPIRED_CERT") throw error;
    const atItsEnd = { signal, at: certificate.validity.notAfter };
    await demandValid({ validate: (data) => validator.validate(data, atItsEnd) }, certificate, signal).catch(
      (earlier: unknown) => {
        if (codeOf(earlier) === "REVOKED_CERT") throw earlier;
      },
    );
    throw error;
  }
}
