import { checkOptionKeys } from "@x/base";
import type { ComponentLike } from "./component.js";
import type { Description } from "./description.js";
import { invalidArgument } from "./errors.js";
import type { ValidityInput } from "./validity.js";

/** What an issuer may choose. The defaults are those of ndn-cxx. */
export interface IssueOptions {
  /** The component after the key id in the certificate's name. Default `NA`. */
  readonly issuerId?: ComponentLike | undefined;
  /** The last component of the certificate's name. Default: the time in Unix milliseconds. */
  readonly version?: number | bigint | undefined;
  /** How many milliseconds caches treat the certificate as fresh. Default one hour. */
  readonly freshnessPeriod?: number | undefined;
  /** By default it starts one second ago, and ends 365 days after its start. */
  readonly validity?: Partial<ValidityInput> | undefined;
  /** Free text about the subject, such as `{ email: "a@example.org" }`. Default none. */
  readonly description?: Description | undefined;
  /**
   * Custom elements for the SignatureInfo, each a whole TLV of an even type above 31. They replace the signer's
   * elements of the same types. Read one back with `certificate.extension(type)`.
   */
  readonly signatureExtensions?: readonly Uint8Array[] | undefined;
}

const KNOWN = ["issuerId", "version", "freshnessPeriod", "validity", "description", "signatureExtensions"];
const MISPLACED = {
  notBefore: "validity.notBefore",
  notAfter: "validity.notAfter",
  validityPeriod: "validity",
  additionalDescription: "description",
  extensions: "signatureExtensions",
  signatureInfo: "signatureExtensions",
};

/** Refuses a misspelt or misplaced option, which would otherwise leave a certificate valid for longer than was meant. */
export function checkIssueOptions(options: IssueOptions | undefined, of: string, more: readonly string[] = []): void {
  checkOptionKeys(options, { of, known: [...KNOWN, ...more], misplaced: MISPLACED, toError: invalidArgument });
  checkValidityKeys(options?.validity, of);
}

/** The same for a validity period alone. */
export function checkValidityKeys(validity: Partial<ValidityInput> | undefined, of: string): void {
  if (validity instanceof Date || (validity && typeof validity !== "object")) {
    throw invalidArgument(`the validity given to ${of} must be a period, such as { notAfter: date }`);
  }
  checkOptionKeys(validity, {
    of: `the validity given to ${of}`,
    known: ["notBefore", "notAfter"],
    toError: invalidArgument,
  });
}
