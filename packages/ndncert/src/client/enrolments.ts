import type { Certificate, Name } from "@x/packet";

/** What is needed to renew an identity's certificate. */
export interface Enrolment {
  /** Who enrolled. */
  readonly identity: Name;
  /** The certificate of the CA that issued. */
  readonly ca: Certificate;
  /** The life that was asked for, in milliseconds. Undefined means as long as the CA allows. */
  readonly validity?: number | undefined;
}

/** Remembers where identities enrolled. `FileEnrolments` of `@x/ndncert/node` is the one that the command uses. */
export interface Enrolments {
  /** The enrolment of this certificate's identity at the CA key that its KeyLocator names. */
  find(certificate: Certificate): Promise<Enrolment | undefined>;
  /** Adds an enrolment, or replaces that of the same identity and CA key. */
  save(enrolment: Enrolment): Promise<void>;
}
