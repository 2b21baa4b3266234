import type { Certificate, Name } from "@x/packet";
import type { ChallengeParameters } from "../protocol/fields.js";
import type { CaStore } from "./store.js";

/** What a challenge keeps between steps. It goes to the store, since the next step may reach another replica. */
export type ChallengeState = Readonly<Record<string, string>>;

/** One message of a requester, whose signature has been checked. */
export interface ChallengeStep {
  /** The name that is asked for. The CA has checked that it may issue it, but not that the requester deserves it. */
  readonly identity: Name;
  /** The key to certify. */
  readonly keyName: Name;
  /** What the requester sent. */
  readonly parameters: ReadonlyMap<string, Uint8Array>;
  /** What the step before kept. Undefined in the first step. */
  readonly state: ChallengeState | undefined;
  /** Unix milliseconds. */
  readonly now: number;
  /** The CA's store, for quotas and look-ups. */
  readonly store: CaStore;
  /** The CA's current certificate. */
  readonly caCertificate: Certificate;
  /** Whether the CA's rules for names give `identity` to this email address. */
  isNameOf(address: string): boolean;
}

/** The requester has proved the name. */
export interface ChallengePassed {
  /** Always true. */
  readonly passed: true;
  /** The certificate that served as proof. Nothing is issued if it or its key is revoked by then. */
  readonly proof?: Name | undefined;
  /** The hash of the invitation that served as proof. It is used up as the certificate is stored. */
  readonly invitation?: string | undefined;
}

/** The requester has to send more. */
export interface ChallengeContinues {
  /** False, or left out. */
  readonly passed?: false;
  /** What the requester is told, such as `need-code`. */
  readonly status: string;
  /** Sent along with the status. */
  readonly parameters?: ChallengeParameters | undefined;
  /** What to keep for the next step. Default: what was kept before. */
  readonly state?: ChallengeState | undefined;
  /** Whether this step uses up a try. */
  readonly isWrong?: boolean | undefined;
  /** Work that must happen only once, such as sending a mail. It runs once the step is stored, and may refuse. */
  readonly afterwards?: (() => Promise<void>) | undefined;
}

/** A CA's side of one way to prove a right to a name. */
export interface CaChallenge {
  /** What clients call it: lower-case letters, digits and hyphens. */
  readonly id: string;
  /** How many wrong answers end a request. */
  readonly tries: number;
  /** How long the whole challenge may take, in milliseconds. */
  readonly timeLimit: number;
  /** Judges one message, or throws a `Refusal`. It may run twice for one message, if that reaches two replicas. */
  step(step: ChallengeStep): ChallengePassed | ChallengeContinues | Promise<ChallengePassed | ChallengeContinues>;
}
