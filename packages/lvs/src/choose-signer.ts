import { Certificate, keyNameOf, type Name } from "@x/packet";
import { secondCopyProblem } from "@x/packet/internal";
import { LvsError, listed } from "./errors.js";
import { NO_RULE, describeSigners, rulesOf } from "./explain.js";
import type { Matcher, Wanted } from "./matcher.js";
import { otherSigners } from "./signing-loops.js";

export function chooseSigner(
  matcher: Matcher,
  name: Name,
  certificates: Iterable<Certificate>,
  time: number,
): Certificate {
  const refuse = (reason: string): LvsError => new LvsError("NO_SIGNER", `cannot sign ${name.toString()}: ${reason}`);
  const matches = matcher.match(name);
  if (matches.length === 0) throw refuse(NO_RULE);
  const wanted = matcher.wanted(matches);
  const nodes = wanted.length > 0 ? wanted.map(({ by }) => by) : matches.map(({ node }) => node);
  const rules = rulesOf(matcher.paths, nodes);
  if (wanted.length === 0) throw refuse(`it matches ${rules}, for which the schema names no signer`);

  const passedOver: string[] = [];
  for (const certificate of certificates) {
    if (!(certificate instanceof Certificate))
      throw new LvsError("INVALID_ARGUMENT", secondCopyProblem(certificate) ?? "expected Certificate objects");
    const roles = matcher.satisfied(wanted, certificate.name);
    if (roles.length === 0) continue;
    const flaw = flawInDates(certificate, time) ?? flawInIssuer(matcher, certificate, roles);
    if (flaw === undefined) return certificate;
    passedOver.push(`${certificate.name.toString()} ${flaw}`);
  }
  const near = passedOver.length > 0 ? `; ${listed(passedOver, "; ")}` : ", and there is none";
  throw refuse(`${rules} needs a valid certificate of the kind ${describeSigners(matcher.paths, wanted)}${near}`);
}

function flawInDates(certificate: Certificate, time: number): string | undefined {
  if (certificate.isValidAt(time)) return undefined;
  const { notBefore, notAfter } = certificate.validity;
  const utc = (edge: number): string => new Date(edge).toISOString().replace(".000", "");
  return time > notAfter ? `expired at ${utc(notAfter)}` : `is not valid before ${utc(notBefore)}`;
}

/** A key's self-signed certificate usually has a name that fits too, but no validator would take it. */
function flawInIssuer(matcher: Matcher, certificate: Certificate, roles: readonly Wanted[]): string | undefined {
  const isRoot = roles.some(({ node }) => otherSigners(matcher.paths.model, node).length === 0);
  if (isRoot) return undefined;
  const { keyLocator } = certificate.signatureInfo;
  const issuer = keyLocator && keyNameOf(keyLocator);
  if (!issuer) return "names no issuer";
  if (issuer.equals(certificate.keyName)) return "is only self-signed";
  const wanted = matcher.wanted(matcher.match(certificate.name));
  if (matcher.satisfied(wanted, keyLocator, issuer.length + 2).length > 0) return undefined;
  return `was issued by ${keyLocator.toString()}, which the schema does not allow`;
}
