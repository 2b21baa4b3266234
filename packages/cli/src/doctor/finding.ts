import type { Name } from "@x/packet";
import type { Context } from "../context.js";
import type { Store } from "./store.js";

/** One fault, and how to mend it. */
export interface Finding {
  /** An error is something that fails or endangers a key now. */
  readonly severity: "error" | "warning";
  /** Stable, for scripts. */
  readonly code: string;
  /** The name or file that it concerns. */
  readonly subject: string;
  /** What is wrong. */
  readonly message: string;
  /** A line for a POSIX shell. */
  readonly fix: string;
}

/** Looks for one kind of fault, and changes nothing. */
export type Check = (store: Store, context: Context) => Iterable<Finding> | AsyncIterable<Finding>;

/** A shell command, each word quoted if it needs that. */
export function shell(...words: readonly string[]): string {
  const quoted = (word: string): string =>
    /^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return words.map(quoted).join(" ");
}

/** An xsec command for the key chain that is being examined. */
export function xsec(context: Context, ...words: readonly (string | Name)[]): string {
  const { pib, tpm } = context.locators;
  const texts = words.map((word) => (typeof word === "string" ? word : context.uri(word)));
  return shell("xsec", ...(pib ? ["--pib", pib] : []), ...(tpm ? ["--tpm", tpm] : []), ...texts);
}
