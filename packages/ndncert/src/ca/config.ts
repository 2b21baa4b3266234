import { messageOf, quote } from "@x/base";
import { Certificate, Name } from "@x/packet";
import { SECOND } from "../time.js";
import type { CaChallenge } from "./challenge.js";
import type { GuessLimits } from "./challenges/codes.js";
import { emailCheck, type MailLimits } from "./challenges/email.js";
import { pinCheck } from "./challenges/pin.js";
import { possessionCheck } from "./challenges/possession.js";
import { Section, invalid } from "./config-json.js";
import { smtpMailer } from "./mail.js";
import { checkNamespace, type NameRule, type Namespace, type Redirect } from "./names.js";
import type { CaOptions, RequestLimits } from "./settings.js";

/** What a ca.conf says. */
export interface CaConfig {
  /** For `CertificateAuthority.open`, once you add `keyChain` and `store`. */
  readonly options: Omit<CaOptions, "keyChain" | "store"> & Namespace;
  /** `store`: a PostgreSQL URL, or the path of an SQLite file. */
  readonly store: string | undefined;
  /** `pib`: the locator of the PIB that lists the CA's key. */
  readonly pib: string | undefined;
  /** `tpm`: the locator of the TPM that holds it. */
  readonly tpm: string | undefined;
  /** What the operator should know, such as a challenge that cannot be offered. */
  readonly warnings: readonly string[];
}

const KEYS = [
  ...["ca-prefix", "ca-info", "max-validity-period", "max-suffix-length", "forwarding-hint", "probe-parameters"],
  ...["supported-challenges", "redirect-to", "name-assignment", "certificate"],
  ...["ca-key", "pib", "tpm", "store", "smtp-url", "mail-from", "anchor-list", "serve-prefix", "limits"],
  "statement-period",
];

const LIMIT_KEYS = {
  requests: "requests",
  requestsPerName: "requests-per-name",
  guessesPerDay: "guesses-per-day",
  guessesPerName: "guesses-per-name",
  mailsPerHour: "mails-per-hour",
  mailsPerAddress: "mails-per-address",
};

type Limits = RequestLimits & GuessLimits & MailLimits;

/**
 * Reads the ca.conf of the C++ NDNCERT server, with the keys that xsec adds. A file may have up to 1 MiB.
 *
 * @param credentials - The content of that server's challenge-credential.conf, whose anchors then count too.
 */
export function parseCaConfig(content: Uint8Array | string, credentials?: Uint8Array | string): CaConfig {
  const file = Section.parse(content).checkKeys("ca.conf", KEYS);
  const warnings: string[] = [];
  const limits = readLimits(file);
  const anchors = [...readAnchors(file), ...(credentials === undefined ? [] : readCredentials(credentials))];
  file.requiredText("ca-prefix");
  const options = {
    name: file.read("ca-prefix", toName)!,
    key: file.read("ca-key", toName),
    info: file.text("ca-info"),
    maxValidity: (file.count("max-validity-period") ?? 86_400) * SECOND,
    statementPeriod: (file.count("statement-period") ?? 60) * SECOND,
    maxSuffixLength: file.count("max-suffix-length"),
    forwardingHint: file.read("forwarding-hint", toName),
    servesPrefix: file.flag("serve-prefix"),
    probeKeys: file.list("probe-parameters")?.map((item) => item.requiredText("probe-parameter-key").toLowerCase()),
    nameRules: readNameRules(file),
    redirects: file.list("redirect-to")?.map(readRedirect),
    challenges: readChallenges(file, { limits, anchors, warnings }),
    limits: { requests: limits.requests, requestsPerName: limits.requestsPerName },
  };
  asConfig(() => checkNamespace(options));
  return { options, store: file.text("store"), pib: file.text("pib"), tpm: file.text("tpm"), warnings };
}

function readLimits(file: Section): Limits {
  const section = file.section("limits")?.checkKeys("limits", Object.values(LIMIT_KEYS));
  return Object.fromEntries(Object.entries(LIMIT_KEYS).map(([option, key]) => [option, section?.count(key)]));
}

function readChallenges(
  file: Section,
  { limits, anchors, warnings }: { limits: Limits; anchors: Certificate[]; warnings: string[] },
): CaChallenge[] {
  const { guessesPerDay, guessesPerName, mailsPerHour, mailsPerAddress } = limits;
  const ids = new Set(file.list("supported-challenges")?.map((item) => item.requiredText("challenge").toLowerCase()));
  if (ids.size === 0) throw invalid("supported-challenges must name at least one of pin, email and possession");
  const url = file.text("smtp-url");
  if (url === undefined && ids.delete("email")) {
    if (ids.size === 0) throw invalid("the email challenge needs smtp-url and mail-from");
    warnings.push("the email challenge is not offered, since smtp-url and mail-from are not set");
  }
  if (!ids.has("possession")) warnings.push("nobody can renew, since supported-challenges does not have possession");

  return Array.from(ids, (id) => {
    if (id === "pin") return pinCheck({ guessesPerDay, guessesPerName });
    if (id === "possession") return possessionCheck({ anchors });
    if (id !== "email") throw invalid(`the challenge ${quote(id)} is not one of pin, email and possession`);
    const mailer = asConfig(() => smtpMailer({ url: url!, from: file.requiredText("mail-from") }));
    return emailCheck(mailer, { guessesPerDay, guessesPerName, mailsPerHour, mailsPerAddress });
  });
}

function readNameRules(file: Section): NameRule[] | undefined {
  return file.section("name-assignment")?.entries.map(([kind, format]) => {
    if (typeof format !== "string") throw invalid("each value of name-assignment must be text in quotes");
    return { kind: kind as NameRule["kind"], format };
  });
}

function readRedirect(item: Section): Redirect {
  item.checkKeys("redirect-to", ["ca-prefix", "certificate", "policy-type", "policy-param"]);
  const certificate = readCertificate(item);
  const prefix = item.read("ca-prefix", toName);
  if (prefix && !prefix.equals(certificate.identity)) {
    throw invalid(`the redirect to ${prefix.toString()} has a certificate of ${certificate.identity.toString()}`);
  }
  const kind = item.requiredText("policy-type") as Redirect["kind"];
  return { certificate, kind, match: item.text("policy-param") ?? "" };
}

function readAnchors(file: Section): Certificate[] {
  return file.list("anchor-list")?.map(readCertificate) ?? [];
}

function readCredentials(content: Uint8Array | string): Certificate[] {
  return asConfig(() => readAnchors(Section.parse(content)), "challenge-credential.conf: ");
}

function readCertificate(item: Section): Certificate {
  item.requiredText("certificate");
  return item.read("certificate", (text) => Certificate.parse(text))!;
}

function toName(text: string): Name {
  return Name.from(text.trim());
}

function asConfig<Value>(read: () => Value, where = ""): Value {
  try {
    return read();
  } catch (cause) {
    throw invalid(where + messageOf(cause));
  }
}
