// What `verify` and `get` share. An option that is added here, or to TRUST_OPTIONS, reaches both.
import type { Face } from "@x/packet";
import { Validator, networkFetcher, offlineFetcher } from "@x/validator";
import { asUsage, timeArgument } from "../arguments.js";
import type { Values } from "../command.js";
import type { Context } from "../context.js";
import { readCertificateFiles } from "./certificate-files.js";
import { REVOCATION_OPTIONS, loadRevocation } from "./revocation.js";
import { TRUST_OPTIONS, loadTrust } from "./trust.js";

/** The options of every command that validates. */
export const VALIDATION_OPTIONS = {
  ...TRUST_OPTIONS,
  ...REVOCATION_OPTIONS,
  cert: { value: "FILE-OR-DIR", repeats: true, help: "certificates that the chain may use; they are not trusted" },
  at: { value: "TIME", help: "judge as of this time: YYYYMMDDhhmmss in UTC, or ISO 8601; default now" },
} as const;

/** Their part of a synopsis. */
export const VALIDATION_USAGE =
  "(--config FILE [--section PATH] | [--schema FILE] --anchor FILE...) [--cert FILE-OR-DIR]... [--at TIME] [--accept-renewals] [--revoked FILE-OR-DIR]... [--check-revocation]";

/** Those of them that cannot be used together. */
export const VALIDATION_CONFLICTS = [
  ["config", "anchor"],
  ["config", "schema"],
] as const;

/** What those options chose. */
export interface Validation {
  /** The time that `--at` gives. */
  readonly at: number | undefined;
  /** With a face, it fetches the certificates that it lacks. It judges as of `at`, or else as time passes. */
  validator(face: Face | undefined, at: number | undefined): Validator;
}

/** Reads every file that the options name, so that a mistake shows before the network is touched. */
export async function loadValidation(values: Values<typeof VALIDATION_OPTIONS>, context: Context): Promise<Validation> {
  const given = values.at === undefined ? undefined : asUsage(() => timeArgument(values.at!, "--at"));
  const trust = await loadTrust(values, context);
  const certificates = await readCertificateFiles(context, values.cert);
  const revocationCheck = await loadRevocation(values, context);
  return {
    at: given,
    validator(face, at) {
      const clock = { now: () => at ?? context.clock.now(), after: context.clock.after.bind(context.clock) };
      const fetcher = face ? networkFetcher(face, { clock }) : offlineFetcher(certificates);
      const validator = new Validator({ ...trust, fetcher, isRevoked: revocationCheck(face), clock });
      // These are tried first, and the network is asked only if they lead nowhere.
      if (face) for (const certificate of certificates) validator.cacheUnverified(certificate);
      return validator;
    },
  };
}
