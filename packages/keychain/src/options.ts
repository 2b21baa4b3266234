// The options that the key chain takes, and the checks that a slip in one is not passed over.
import { checkOptionKeys, type OptionKeys } from "@x/base";
import type { KeyParams } from "@x/crypto";
import { KEY_PARAM_KEYS } from "@x/crypto/internal";
import type { Certificate, Clock, IssueOptions } from "@x/packet";
import type { DefaultOptions, PibStore } from "@x/pib";
import type { CreateKeyParams, KeyIdOptions, TpmBackend } from "@x/tpm-core";
import { KeyChainError } from "./errors.js";

/** What `KeyChain.open` takes. */
export interface KeyChainOptions {
  /** The public information base (PIB), which holds identities, public keys and certificates. */
  readonly pib: PibStore;
  /** Holds the private keys. */
  readonly tpm: TpmBackend;
  /** If the PIB belongs to another TPM, save a copy of it and empty it, rather than fail with `LOCATOR_MISMATCH`. */
  readonly allowReset?: boolean | undefined;
  /** The kind of key to make where a call names none. Default ECDSA on P-256. */
  readonly defaultKeyParams?: KeyParams | undefined;
  /** Gives the time for certificates and signed Interests. Default: the system's clock. */
  readonly clock?: Pick<Clock, "now"> | undefined;
}

/** The kind of key to make, its id, and whether it becomes a default. */
export type CreateKeyOptions = CreateKeyParams & DefaultOptions;

/** The id that an adopted key gets, and whether it becomes a default. */
export type AdoptKeyOptions = KeyIdOptions & DefaultOptions;

/** What `importPrivateKey` takes. */
export interface ImportKeyOptions extends DefaultOptions {
  /** The key's certificates. Without any, it gets a self-signed one. */
  readonly certificates?: readonly Certificate[] | undefined;
}

type Keys = Pick<OptionKeys, "known" | "misplaced">;

const PERIOD: Keys = { known: ["notBefore", "notAfter"] };
const PERIOD_SLIPS = { notBefore: "validity.notBefore", notAfter: "validity.notAfter", validityPeriod: "validity" };

export const OPTIONS = {
  open: { known: ["pib", "tpm", "allowReset", "defaultKeyParams", "clock"] },
  keyParams: KEY_PARAM_KEYS,
  createKey: { ...KEY_PARAM_KEYS, known: [...KEY_PARAM_KEYS.known, "keyId", "keyIdType", "makeDefault"] },
  adoptKey: { known: ["keyId", "keyIdType", "makeDefault"] },
  hmacKey: { known: ["bits"], misplaced: { bit: "bits", keySize: "bits" } },
  importKey: { known: ["certificates", "makeDefault"] },
  makeDefault: { known: ["makeDefault"] },
  issue: {
    known: ["issuerId", "version", "freshnessPeriod", "validity", "description", "signatureExtensions"],
    misplaced: { ...PERIOD_SLIPS, extensions: "signatureExtensions", signatureInfo: "signatureExtensions" },
  },
  signing: { known: ["keyLocator", "validity", "digestAlgorithm"], misplaced: PERIOD_SLIPS },
} satisfies Record<string, Keys>;

export function checkOptions(of: string, options: object | undefined, keys: Keys): void {
  checkOptionKeys(options, { ...keys, of, toError: (message) => new KeyChainError("INVALID_ARGUMENT", message) });
}

/** For options that have a validity period. */
export function checkWithPeriod(of: string, options: Pick<IssueOptions, "validity"> | undefined, keys: Keys): void {
  checkOptions(of, options, keys);
  const validity: unknown = options?.validity ?? {};
  if (typeof validity !== "object" || validity instanceof Date || Array.isArray(validity)) {
    throw new KeyChainError("INVALID_ARGUMENT", `the validity of ${of} must be { notBefore, notAfter }`);
  }
  checkOptions(`the validity of ${of}`, options?.validity, PERIOD);
}
