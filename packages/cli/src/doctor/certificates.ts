import { messageOf } from "@x/base";
import type { Context } from "../context.js";
import { chainFault, datesFault, type Fault } from "./certificate-faults.js";
import { amendIfEnrolled } from "./enrolled.js";
import { xsec, type Finding } from "./finding.js";
import { HeldCertificates, certifiesItself, issuerKeyOf, type Held } from "./held-certificates.js";
import { losesFields, renewal } from "./renewal.js";
import type { Store } from "./store.js";

/** Faults by which a certificate fails now. The other codes are warnings, as is any fault of a certificate that is not a default. */
const ERRORS = ["CERT_EXPIRED", "CERT_NOT_YET_VALID", "CHAIN_BROKEN"];

/** `--at` and `--accept-renewals` both need the certificate that a packet names. */
const BEFORE_DELETING = "Keep a copy of it if stored packets name it";

interface Examination {
  readonly held: HeldCertificates;
  readonly store: Store;
  readonly context: Context;
}

/** Looks at the dates of every certificate, and at the chain of each default one. */
export async function* checkCertificates(store: Store, context: Context): AsyncIterable<Finding> {
  const held = new HeldCertificates(store.tree, context.clock.now());
  for (const { entry, error } of held.damaged) {
    const [subject, fix] = [context.uri(entry.name), xsec(context, "delete", "-c", entry.name)];
    yield { severity: "error", code: "CERT_DAMAGED", subject, message: messageOf(error), fix };
  }
  for (const one of issuersFirst(held)) {
    const finding = await (one.isDefault ? examineDefault : examineSpare)(one, { held, store, context });
    const amended = finding && (await amendIfEnrolled(finding, one, context));
    if (amended) yield amended;
  }
}

/** Fixes are run in the order shown, and a certificate must be issued after its issuer's has been renewed. */
function issuersFirst(held: HeldCertificates): Held[] {
  const depths = held.all.map((one) => ({ one, depth: held.depthOf(one) }));
  return depths.sort((a, b) => a.depth - b.depth).map(({ one }) => one);
}

async function examineDefault(one: Held, examination: Examination): Promise<Finding | undefined> {
  const { held, context } = examination;
  const faults = [datesFault(one.certificate, context.clock.now()), await chainFault(one, held, context)];
  const fault = faults.find((found) => found && ERRORS.includes(found.code)) ?? faults.find(Boolean);
  return fault && replacement(one, fault, await successorOf(one, examination), examination);
}

async function examineSpare(one: Held, examination: Examination): Promise<Finding | undefined> {
  const { held, context } = examination;
  const fault = datesFault(one.certificate, context.clock.now());
  if (!fault) return undefined;
  if (fault.code === "CERT_EXPIRED") {
    // While a chain passes through it, that chain is reported in its place.
    if (held.dependentsOf(one).length > 0) return undefined;
    const { name } = one.certificate;
    const [message, fix] = [`${fault.message}. ${BEFORE_DELETING}`, xsec(context, "delete", "-c", name)];
    return { severity: "warning", code: fault.code, subject: context.uri(name), message, fix };
  }
  // It needs nothing if it is a renewal in waiting, or has been renewed: packets may still name it.
  if (fault.code === "CERT_NOT_YET_VALID" || (await successorOf(one, examination))) return undefined;
  return replacement(one, fault, undefined, examination);
}

/** The finding for a certificate that another has to take over from. */
function replacement(old: Held, fault: Fault, successor: Held | undefined, examination: Examination): Finding {
  const { held, store, context } = examination;
  const { name } = old.certificate;
  const isNeeded = held.dependentsOf(old).length > 0;
  const isDeleted = fault.code === "CERT_EXPIRED" && !isNeeded;
  const steps = [
    successor
      ? xsec(context, "set-default", "-c", successor.certificate.name)
      : renewal(old.owner, old, store, context),
    ...(isDeleted ? [xsec(context, "delete", "-c", name)] : []),
  ];
  const notes = [
    fault.message,
    ...(isDeleted ? [BEFORE_DELETING] : []),
    ...(isNeeded ? ["What was issued under it has to be issued again afterwards"] : []),
    ...(!successor && losesFields(old.certificate)
      ? ["It has description entries or custom elements that the fix cannot carry over"]
      : []),
    ...(certifiesItself(old.certificate) ? ["Whoever has it as a trust anchor will need its successor"] : []),
  ];
  return {
    severity: old.isDefault && ERRORS.includes(fault.code) ? "error" : "warning",
    code: fault.code,
    subject: context.uri(name),
    message: notes.join(". "),
    fix: steps.join(" && "),
  };
}

/** A sound renewal by the same issuer that is installed already. */
async function successorOf(old: Held, { held, context }: Examination): Promise<Held | undefined> {
  for (const other of held.ofKey(old.owner.key.name)) {
    if (issuerKeyOf(other.certificate)?.id !== issuerKeyOf(old.certificate)?.id) continue;
    if (!datesFault(other.certificate, context.clock.now()) && !(await chainFault(other, held, context))) return other;
  }
  return undefined;
}
