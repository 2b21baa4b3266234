import { checkOptionKeys, quote } from "@x/base";
import { LvsError } from "./errors.js";
import type { LvsFunction } from "./functions.js";

/**
 * How a schema is read where the libraries disagree.
 *
 * - `xsec`: a signer's constraints always hold, as in NDNts, and a rule may sign itself, as in ndnd.
 * - `python-ndn`: a signer's constraint is skipped if the signed name has already bound its pattern, which admits
 *   signers that the schema excludes. A rule that signs itself is refused.
 */
export type LvsDialect = "xsec" | "python-ndn";

/** How to load a schema. */
export interface LvsOptions {
  /** The functions that the schema calls, by name, with or without the `$`. `$eq` and `$eq_type` are built in. */
  readonly functions?: Readonly<Record<string, LvsFunction>> | undefined;
  /** Default `xsec`. Choose `python-ndn` only where you need exactly its verdicts. */
  readonly dialect?: LvsDialect | undefined;
}

export const SCHEMA_OPTIONS = ["functions", "dialect"];

export function checkKeys(options: object | undefined, of: string, known: readonly string[]): void {
  checkOptionKeys(options, { of, known, toError: (message) => new LvsError("INVALID_ARGUMENT", message) });
}

export function dialectOf(options: LvsOptions | undefined): LvsDialect {
  const dialect = options?.dialect ?? "xsec";
  if (dialect === "xsec" || dialect === "python-ndn") return dialect;
  throw new LvsError("INVALID_ARGUMENT", `dialect must be "xsec" or "python-ndn", not ${quote(String(dialect))}`);
}
