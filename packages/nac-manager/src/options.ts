import type { DataValidator, NacErrorListener, NacStore } from "@x/nac-core";
import type { AbortOptions, Clock, Face, NameLike, Signer } from "@x/packet";

/** The options of `AccessManager.open()`. `signal` cancels the registration of its prefixes. */
export interface AccessManagerOptions extends AbortOptions {
  /** The data owner's identity. */
  readonly owner: NameLike;
  /** What the members may read. Keys are named under `<owner>/NAC/<dataset>`. */
  readonly dataset: NameLike;
  /** Signs the KEK and the KDKs, as the owner. */
  readonly signer: Signer;
  /** Keeps the members and the private half of every KEK. Without it no content can be read again. */
  readonly store: NacStore;
  /** Where to serve the keys. Leave it out to change the store of a manager that runs elsewhere. */
  readonly face?: Face | undefined;
  /**
   * Judges members' certificates: `addMember` refuses one that does not validate, and `removeRevokedMembers` needs it.
   * It is not called `validator`, which programs share between the roles and which judges key packets.
   */
  readonly memberValidator?: DataValidator | undefined;
  /** The longest that an encryptor goes on with a replaced KEK, in milliseconds. Default one hour; 1,000 at least. */
  readonly kekFreshnessPeriod?: number | undefined;
  /** The size of new KEKs: 2048 (the default) to 4096. */
  readonly kekBits?: number | undefined;
  /**
   * Hears of each Interest that went unanswered because the store or the signer failed, and of each member whom
   * `removeRevokedMembers` could not judge.
   */
  readonly onError?: NacErrorListener | undefined;
  /** Dates the certificate inside each KDK. Default the system's clock. */
  readonly clock?: Pick<Clock, "now"> | undefined;
}

/** The options of `addMember()`. `signal` cancels the validation of the certificate. */
export interface AddMemberOptions extends AbortOptions {
  /** Whether the member may read what was encrypted before. Default true. False rotates the KEK. */
  readonly history?: boolean | undefined;
}

export const MANAGER_OPTIONS = [
  ...["owner", "dataset", "signer", "store", "face", "memberValidator"],
  ...["kekFreshnessPeriod", "kekBits", "onError", "clock", "signal"],
];
