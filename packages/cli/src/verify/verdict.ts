import { escapeControls, quote } from "@x/base";
import { ContentType, Data, isCertificateName, type Packet } from "@x/packet";
import type { TrailLink, Validated, ValidationError } from "@x/validator";
import { isoTime } from "../certificate-view.js";
import type { Context } from "../context.js";

/** The outcome of validating one packet. */
export interface Verdict {
  /** What was validated. */
  readonly packet: Packet;
  /** The packet, then each certificate as far as validation came. */
  readonly trail: readonly TrailLink[];
  /** Why it was refused. Undefined if it is valid. */
  readonly error?: ValidationError;
}

/** The verdict on a valid packet. */
export function acceptance({ packet, chain }: Validated): Verdict {
  const links = chain.map((certificate) => ({
    name: certificate.name,
    keyLocator: certificate.signatureInfo.keyLocator,
    certificate,
    isAnchor: certificate === chain.at(-1),
  }));
  return { packet, trail: [{ name: packet.name, keyLocator: packet.signatureInfo?.keyLocator }, ...links] };
}

/** The verdict on a refused packet. */
export function refusal(packet: Packet, error: ValidationError): Verdict {
  return { packet, trail: error.trail, error };
}

/** The chain as a tree, each link under the one that it signed. Links that validation did not finish have a "?". */
export function drawVerdict({ packet, trail, error }: Verdict, context: Context): string[] {
  const links = trail.flatMap((link, depth) => {
    const { name, certificate, isAnchor, failure } = link;
    const indent = "    ".repeat(depth);
    const mark = failure ? context.paint("red", "✗") : error ? "?" : context.paint("green", "✓");
    const validity = certificate?.signatureInfo.validity;
    const period = validity ? `until ${isoTime(validity.notAfter)}` : "with no validity period";
    const role = certificate ? `${isAnchor ? "trust anchor" : "certificate"}, ${period}` : kindOf(packet);
    const stem = depth < trail.length - 1 ? "│" : " ";
    return [
      `${depth > 0 ? `${indent.slice(4)}└── ` : ""}${mark} ${context.uri(name)} ${context.paint("dim", `(${role})`)}`,
      ...explain(link).map((line) => `${indent}${stem} ${context.paint("red", escapeControls(line))}`),
    ];
  });
  if (error) return [...links, context.paint("red", `INVALID: ${error.code}`)];
  const caveat = trail.length > 1 ? "" : ": the policy asks for no certificate, so this says nothing of who made it";
  return [...links, context.paint("green", "VALID") + caveat];
}

/** The fields of `verify --json`. */
export function verdictJson({ packet, trail, error }: Verdict, at: number): object {
  return {
    valid: !error,
    name: packet.name,
    kind: kindOf(packet),
    at: isoTime(at),
    error: error && { code: error.code, message: error.message, ...revocationJson(error) },
    chain: trail.map(({ name, keyLocator, certificate, isAnchor = false, rule, failure, reasons = [] }) => {
      const validity = (certificate ?? packet).signatureInfo?.validity;
      const [notBefore, notAfter] = validity ? [isoTime(validity.notBefore), isoTime(validity.notAfter)] : [];
      return { name, keyLocator, notBefore, notAfter, isAnchor, rule, failure, reasons };
    }),
  };
}

function revocationJson({ revocation }: ValidationError): object {
  if (!revocation) return {};
  const { time, reason } = revocation;
  return { revocation: { time: time === undefined ? undefined : isoTime(time), reason } };
}

function explain({ failure, rule, reasons = [] }: TrailLink): string[] {
  if (!failure) return [];
  return [failure, ...(rule === undefined ? [] : [`rule: ${quote(rule)}`]), ...reasons.map((reason) => `- ${reason}`)];
}

function kindOf(packet: Packet): string {
  if (!(packet instanceof Data)) return "Interest";
  return packet.contentType === ContentType.Key && isCertificateName(packet.name) ? "certificate" : "Data";
}
