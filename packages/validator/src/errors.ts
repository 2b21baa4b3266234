import { quote } from "@x/base";
import type { Certificate, Name } from "@x/packet";
import { XsecError } from "@x/tlv";

/** Why a packet was refused. docs/validation.md explains each code. */
export type ValidationErrorCode =
  | "INVALID_SIGNATURE"
  | "MALFORMED_SIGNATURE"
  | "CANNOT_RETRIEVE_CERT"
  | "EXPIRED_CERT"
  | "REVOKED_CERT"
  | "LOOP_DETECTED"
  | "MALFORMED_CERT"
  | "MALFORMED_PACKET"
  | "EXCEEDED_DEPTH_LIMIT"
  | "INVALID_KEY_LOCATOR"
  | "POLICY_ERROR"
  | "ABORTED";

/** One packet on the way from the one under validation towards an anchor. */
export interface TrailLink {
  /** The name of the packet or certificate. */
  readonly name: Name;
  /** The name of its signer, as it gives that. */
  readonly keyLocator?: Name | undefined;
  /** Set on every link but the first, which is the packet itself. */
  readonly certificate?: Certificate | undefined;
  /** Whether the certificate is a trust anchor. */
  readonly isAnchor?: boolean | undefined;
  /** The policy's rule that matched. */
  readonly rule?: string | undefined;
  /** Why each of that rule's checkers refused. */
  readonly reasons?: readonly string[] | undefined;
  /** What went wrong. Exactly one link of a trail has it. */
  readonly failure?: string | undefined;
}

/** What `isRevoked` told about a revocation. */
export interface RevocationDetail {
  /** When the certificate was revoked, in Unix milliseconds. */
  readonly time?: number;
  /** Why, in words for people. */
  readonly reason?: string;
}

/** The refusal of a packet. */
export class ValidationError extends XsecError<ValidationErrorCode> {
  /** Always "ValidationError". */
  override readonly name = "ValidationError";
  /** The packet, then each certificate as far as validation came. Empty if the packet could not be decoded. */
  readonly trail: readonly TrailLink[];
  /** Set when `isRevoked` has answered that a certificate is revoked. */
  declare readonly revocation?: RevocationDetail;

  /** For code that refuses packets on a validator's behalf. */
  constructor(
    code: ValidationErrorCode,
    message: string,
    options?: ErrorOptions & {
      /** How far validation came. Default: empty. */
      trail?: readonly TrailLink[];
      /** When and why the certificate was revoked. */
      revocation?: RevocationDetail;
    },
  ) {
    super(code, message, options);
    this.trail = options?.trail ?? [];
    if (options?.revocation) this.revocation = options.revocation;
  }

  /** The certificates of the trail, the packet's signer first. They are not trusted. */
  get chain(): Certificate[] {
    return this.trail.flatMap(({ certificate }) => certificate ?? []);
  }
}

/** The error for a failure at one link of a trail, by default its last. */
export function failure(
  code: ValidationErrorCode,
  reason: string,
  trail: readonly TrailLink[],
  { at = trail.length - 1, ...options }: ErrorOptions & { at?: number; revocation?: RevocationDetail } = {},
): ValidationError {
  const { name, rule, reasons = [] } = trail[at]!;
  const where = at === 0 ? name.toString() : `${trail[0]!.name.toString()}: certificate ${name.toString()}`;
  const detail = (code === "POLICY_ERROR" && rule !== undefined ? ` (rule ${quote(rule)})` : "") + listOf(reasons);
  const marked = trail.map((link, index) => (index === at ? { ...link, failure: reason } : link));
  return new ValidationError(code, `${where}: ${reason}${detail}`, { ...options, trail: marked });
}

function listOf(reasons: readonly string[]): string {
  return reasons.length === 0 ? "" : `: ${reasons.join("; ")}`;
}

/** A validator, policy or store was given something that it cannot work with. */
export function invalidArgument(message: string): XsecError {
  return new XsecError("INVALID_ARGUMENT", message);
}

export function checkOption(name: string, value: number, minimum: number): number {
  if (typeof value === "number" && value >= minimum) return value;
  throw invalidArgument(`${name} must be a number from ${minimum} up, not ${String(value)}`);
}
