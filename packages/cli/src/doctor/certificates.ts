import { messageOf } from "@x/base";
import { Certificate, keyNameOf } from "@x/packet";
import type { KeyNode, PibEntry } from "@x/pib";
import { isoTime } from "../certificate-view.js";
import type { Context } from "../context.js";
import { xsec, type Finding } from "./finding.js";
import type { Store } from "./store.js";

const DAY = 86_400_000;
const SOON = 30 * DAY;

interface Stored extends PibEntry {
  readonly certificate: Certificate;
}

export function* checkCertificates(store: Store, context: Context): Iterable<Finding> {
  for (const node of store.tree.flatMap(({ keys }) => keys)) {
    const readable: Stored[] = [];
    for (const entry of node.certificates) {
      try {
        readable.push({ ...entry, certificate: Certificate.decode(entry.data) });
      } catch (error) {
        const [subject, fix] = [entry.name.toString(), xsec(context, "delete", "-c", entry.name)];
        yield { severity: "error", code: "CERT_DAMAGED", subject, message: messageOf(error), fix };
      }
    }
    for (const stored of readable) {
      const problem = datesProblem(stored.certificate, context.clock.now());
      if (!problem) continue;
      const isExpired = problem.code === "CERT_EXPIRED";
      const successor = successorOf(stored, readable, context.clock.now());
      // A spare one needs nothing if it is a renewal in waiting, or has been renewed: packets may still name it.
      if (!stored.isDefault && !isExpired && (successor || problem.code === "CERT_NOT_YET_VALID")) continue;
      // Only the default one is named in what the key signs.
      const severity = stored.isDefault && problem.code !== "CERT_EXPIRING" ? "error" : "warning";
      const removal = xsec(context, "delete", "-c", stored.name);
      const then = isExpired ? ` && ${removal}` : "";
      const fix =
        !stored.isDefault && isExpired
          ? removal
          : (successor ? xsec(context, "set-default", "-c", successor.name) : renewal(node, stored, store, context)) +
            then;
      yield { severity, subject: stored.name.toString(), ...problem, fix };
    }
  }
}

function datesProblem({ validity }: Certificate, now: number): Pick<Finding, "code" | "message"> | undefined {
  const { notBefore, notAfter } = validity;
  if (notAfter < now) return { code: "CERT_EXPIRED", message: `it expired at ${isoTime(notAfter)}` };
  if (now < notBefore) return { code: "CERT_NOT_YET_VALID", message: `it is not valid before ${isoTime(notBefore)}` };
  if (notAfter - now > SOON) return undefined;
  return { code: "CERT_EXPIRING", message: `it expires soon, at ${isoTime(notAfter)}` };
}

/** A renewal by the same issuer that is installed already. */
function successorOf(stored: Stored, siblings: readonly Stored[], now: number): Stored | undefined {
  const issuer = issuerOf(stored.certificate);
  return siblings.find(({ certificate }) => !datesProblem(certificate, now) && issuerOf(certificate) === issuer);
}

/** The whole round if the issuer's key is at hand, and else its first step. */
export function renewal({ key }: KeyNode, old: Stored | undefined, { tree }: Store, context: Context): string {
  const request = xsec(context, "sign-req", "-k", key.name);
  const issuerKey = old && issuerOf(old.certificate);
  // Renewing a spare certificate, such as the self-signed one, must not displace the one in use.
  const place = old && !old.isDefault ? "-N" : "-K";
  const issuer = tree.find(({ keys }) => keys.some((own) => own.isDefault && own.key.name.id === issuerKey));
  if (!old || !issuer) {
    return `${request} > request.cert # have it signed, then: ${xsec(context, "cert-install", place, "ISSUED.cert")}`;
  }
  const issue = xsec(
    context,
    "cert-gen",
    "-s",
    issuer.identity.name,
    `--issuer-id=${old.certificate.issuerId.toString()}`,
  );
  return `${request} | ${issue} | ${xsec(context, "cert-install", place)}`;
}

/** The id of the name of the key that signed it. */
function issuerOf({ signatureInfo: { keyLocator } }: Certificate): string | undefined {
  return keyLocator && keyNameOf(keyLocator)?.id;
}
