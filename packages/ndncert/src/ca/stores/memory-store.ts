import { Certificate, type Name } from "@x/packet";
import { keyOfRevocation, namesAtStake } from "../revoked.js";
import type { CaStore, CertificateQuery, Invitation, Issuance, IssuedCertificate, IssueResult } from "../store.js";
import type { QueueLimits, Quota, StoredRequest, StoredRevocation } from "../store.js";
import { MemoryQueues } from "./memory-queues.js";

/** As bytes, since a decoded certificate takes several times the memory. */
interface Entry extends Omit<IssuedCertificate, "certificate"> {
  readonly wire: Uint8Array;
  readonly keyId: string;
  readonly notAfter: number;
}

/** A store that lasts as long as the process, for tests and examples. */
export class MemoryCaStore implements CaStore {
  readonly #requests = new MemoryQueues();
  readonly #invitations = new Map<string, Invitation>();
  readonly #counts = new Map<string, { count: number; readonly expires: number }>();
  readonly #certificates = new Map<string, Entry>();
  readonly #byIdentity = new Map<string, Entry[]>();
  readonly #revocations = new Map<string, StoredRevocation>();

  /** {@inheritDoc CaStore.request} */
  async request(id: string): Promise<StoredRequest | undefined> {
    return this.#requests.get(id);
  }

  /** {@inheritDoc CaStore.requests} */
  async requests(queue: string): Promise<StoredRequest[]> {
    return this.#requests.list(queue);
  }

  /** {@inheritDoc CaStore.saveRequest} */
  async saveRequest(request: StoredRequest, limits: QueueLimits): Promise<boolean> {
    if (!this.#requests.isNext(request)) return false;
    this.#requests.put(request, limits);
    return true;
  }

  /** {@inheritDoc CaStore.addInvitation} */
  async addInvitation(invitation: Invitation): Promise<void> {
    this.#invitations.set(invitation.hash, invitation);
  }

  /** {@inheritDoc CaStore.invitation} */
  async invitation(hash: string): Promise<Invitation | undefined> {
    return this.#invitations.get(hash);
  }

  /** {@inheritDoc CaStore.spend} */
  async spend(quotas: readonly Quota[], now: number): Promise<boolean> {
    const counts = quotas.map(({ key, limit, period }) => {
      const known = this.#counts.get(key);
      return { key, limit, ...(known && known.expires > now ? known : { count: 0, expires: now + period }) };
    });
    if (counts.some(({ count, limit }) => count >= limit)) return false;
    for (const { key, count, expires } of counts) this.#counts.set(key, { count: count + 1, expires });
    return true;
  }

  /** {@inheritDoc CaStore.refund} */
  async refund(keys: readonly string[]): Promise<void> {
    for (const key of keys) {
      const known = this.#counts.get(key);
      if (known && known.count > 0) known.count--;
    }
  }

  /** {@inheritDoc CaStore.issue} */
  async issue(issuance: Issuance): Promise<IssueResult> {
    const { certificate, issuedAt, challenge, proof, invitation, request, limits } = issuance;
    const { name, identity, keyName, validity, wire } = certificate;
    if (!this.#requests.isNext(request) || this.#certificates.has(name.id)) return "conflict";
    if (namesAtStake(issuance).some(({ id }) => this.#revocations.has(id))) return "revoked";
    if (invitation !== undefined) {
      const found = this.#invitations.get(invitation);
      if (!found?.identity.equals(identity) || found.expires <= issuedAt) return "no-invitation";
      this.#invitations.delete(invitation);
    }
    const serial = this.#certificates.size + 1;
    const facts = { serial, issuedAt, challenge, proof: proof?.copy() };
    const entry = { ...facts, wire, keyId: keyName.id, notAfter: validity.notAfter };
    this.#certificates.set(name.id, entry);
    const siblings = this.#byIdentity.get(identity.id);
    if (siblings) siblings.push(entry);
    else this.#byIdentity.set(identity.id, [entry]);
    this.#requests.put(request, limits);
    return "issued";
  }

  /** {@inheritDoc CaStore.certificate} */
  async certificate(name: Name): Promise<IssuedCertificate | undefined> {
    const entry = this.#certificates.get(name.id);
    return entry && toIssued(entry);
  }

  /** {@inheritDoc CaStore.certificates} */
  async certificates(query: CertificateQuery = {}): Promise<IssuedCertificate[]> {
    const { key, identity, proof, unexpiredAt = -Infinity, before = Infinity, limit = Infinity } = query;
    const owner = identity ?? key?.slice(0, -2);
    const candidates = owner ? (this.#byIdentity.get(owner.id) ?? []) : [...this.#certificates.values()];
    const found: IssuedCertificate[] = [];
    for (let at = candidates.length - 1; at >= 0 && found.length < limit; at--) {
      const entry = candidates[at]!;
      const hasNames = (!key || entry.keyId === key.id) && (!proof || entry.proof?.equals(proof));
      if (hasNames && entry.notAfter >= unexpiredAt && entry.serial < before) found.push(toIssued(entry));
    }
    return found;
  }

  /** {@inheritDoc CaStore.revoke} */
  async revoke(name: Name, record: Uint8Array): Promise<boolean> {
    if (this.#revocations.has(name.id)) return false;
    this.#revocations.set(name.id, { name: name.copy(), record: new Uint8Array(record) });
    return true;
  }

  /** {@inheritDoc CaStore.revocation} */
  async revocation(name: Name): Promise<Uint8Array | undefined> {
    return this.#revocations.get(name.id)?.record;
  }

  /** {@inheritDoc CaStore.revocations} */
  async revocations(key: Name): Promise<StoredRevocation[]> {
    return [...this.#revocations.values()].filter(({ name }) => keyOfRevocation(name).equals(key));
  }

  /** {@inheritDoc CaStore.sweep} */
  async sweep(now: number): Promise<void> {
    this.#requests.sweep(now);
    for (const table of [this.#invitations, this.#counts]) {
      for (const [key, { expires }] of table) if (expires <= now) table.delete(key);
    }
  }

  /** Does nothing, and the store stays usable. */
  async close(): Promise<void> {}
}

function toIssued({ wire, serial, issuedAt, challenge, proof }: Entry): IssuedCertificate {
  return { certificate: Certificate.decode(wire), serial, issuedAt, challenge, proof };
}
