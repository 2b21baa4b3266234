import type { Certificate, Name } from "@x/packet";

/** A request for a certificate, between its steps. Times here and below are Unix milliseconds. */
export interface StoredRequest {
  /** The request id, in hexadecimal. */
  readonly id: string;
  /** 1 when it is new, and one more with each step. */
  readonly revision: number;
  /** The name that is asked for. */
  readonly identity: Name;
  /** Requests displace only those of their own queue. */
  readonly queue: string;
  /** When `sweep` may drop it. */
  readonly expires: number;
  /** The CA's own record of the request. It holds secrets, and no zero byte. */
  readonly state: string;
}

/** How many requests a queue keeps. Beyond that, those that were saved longest ago are dropped. */
export interface QueueLimits {
  /** In all. */
  readonly total: number;
  /** For one identity. */
  readonly perName: number;
}

/** A code that proves one name, once. */
export interface Invitation {
  /** The code's SHA-256, in hexadecimal. */
  readonly hash: string;
  /** The name that it proves. */
  readonly identity: Name;
  /** When it stops working. */
  readonly expires: number;
}

/** A bound on how often something may happen. */
export interface Quota {
  /** What is counted. It has at most 200 characters, and no zero byte. */
  readonly key: string;
  /** How many times. */
  readonly limit: number;
  /** In milliseconds, from the first time. After that the count starts again. */
  readonly period: number;
}

/** A certificate that the CA issued, and how it came about. */
export interface IssuedCertificate {
  /** The certificate. */
  readonly certificate: Certificate;
  /** Higher for each later certificate. */
  readonly serial: number;
  /** When it was issued. */
  readonly issuedAt: number;
  /** The id of the challenge that was passed. */
  readonly challenge: string;
  /** The name of the certificate that served as proof, if one did. */
  readonly proof: Name | undefined;
}

/** All that changes when a certificate is issued. */
export interface Issuance extends Omit<IssuedCertificate, "serial"> {
  /** The hash of the invitation to use up. It must be for the certificate's identity, and unexpired at `issuedAt`. */
  readonly invitation: string | undefined;
  /** The finished request, to save as `saveRequest` does. */
  readonly request: StoredRequest;
  /** The limits of that request's queue. */
  readonly limits: QueueLimits;
}

/**
 * What came of `CaStore.issue`. Unless it is `issued`, nothing has changed.
 *
 * - `conflict`: the request has moved on or is gone, or a certificate of that name exists.
 * - `no-invitation`: the invitation is used up, expired, unknown or for another name.
 * - `revoked`: there is a revocation of the certificate's key, of the proof, or of the proof's key.
 */
export type IssueResult = "issued" | "conflict" | "no-invitation" | "revoked";

/** Which certificates to list. Every condition that is given must hold. */
export interface CertificateQuery {
  /** Of this key. */
  readonly key?: Name | undefined;
  /** Of exactly this identity, and not of those below it. */
  readonly identity?: Name | undefined;
  /** For which the certificate of this name served as proof. */
  readonly proof?: Name | undefined;
  /** Whose validity ends at this time or later. */
  readonly unexpiredAt?: number | undefined;
  /** With a lower serial than this, for reading in pages. */
  readonly before?: number | undefined;
  /** At most this many. */
  readonly limit?: number | undefined;
}

/** A revocation as the store keeps it. */
export interface StoredRevocation {
  /** The name of a certificate or of a key. */
  readonly name: Name;
  /** Bytes that the store does not read. */
  readonly record: Uint8Array;
}

/**
 * All that a certificate authority remembers. Several processes may share one store, so each method is atomic, and
 * what it wrote is durable when it resolves. `caStoreContract` of `@x/conformance` tests an implementation.
 */
export interface CaStore {
  /** The request of this id, even if it has expired. */
  request(id: string): Promise<StoredRequest | undefined>;
  /** The requests of a queue, the one saved longest ago first. */
  requests(queue: string): Promise<StoredRequest[]>;
  /** Saves a request if the stored one has the revision before, or for revision 1 if there is none. Else false. */
  saveRequest(request: StoredRequest, limits: QueueLimits): Promise<boolean>;

  /** Adds an invitation. */
  addInvitation(invitation: Invitation): Promise<void>;
  /** The unused invitation of this hash, even if it has expired. */
  invitation(hash: string): Promise<Invitation | undefined>;

  /** Counts one against every quota, or against none and gives false if one of them is used up. */
  spend(quotas: readonly Quota[], now: number): Promise<boolean>;
  /** Takes one back from each of these counts, but not below 0. */
  refund(keys: readonly string[]): Promise<void>;

  /** Stores a certificate for good, uses up its invitation and saves its request: all of these or none. */
  issue(issuance: Issuance): Promise<IssueResult>;
  /** The certificate of this name, even if it has expired or is revoked. */
  certificate(name: Name): Promise<IssuedCertificate | undefined>;
  /** Certificates, the newest first. */
  certificates(query?: CertificateQuery): Promise<IssuedCertificate[]>;

  /**
   * Keeps a record for good under the name of a certificate or a key. If there is one already it stays, and the result
   * is false. Every `issue` that this would have refused is either refused or can be listed once this resolves.
   */
  revoke(name: Name, record: Uint8Array): Promise<boolean>;
  /** The record under exactly this name. */
  revocation(name: Name): Promise<Uint8Array | undefined>;
  /** The records of a key and of its certificates, the oldest first. */
  revocations(key: Name): Promise<StoredRevocation[]>;

  /** Drops the requests, invitations and counts that have expired. */
  sweep(now: number): Promise<void>;
  /** Lets go of files and connections. */
  close(): Promise<void>;
}
