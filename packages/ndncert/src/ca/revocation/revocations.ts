import { SharedFetches } from "@x/base";
import type { Certificate, Data, Interest, Name } from "@x/packet";
import { RevocationRecord, type RevocationReason } from "@x/revocation";
import { RevocationResponder, type Standing } from "@x/revocation/internal";
import type { CaKey } from "../ca-key.js";
import type { Settings } from "../settings.js";
import { markAll, markKey, markOf, type Mark } from "./marks.js";

/** Revokes what a CA has issued, and tells validators how each certificate stands. */
export class Revocations {
  readonly #settings: Settings;
  readonly #key: CaKey;
  readonly #responder: RevocationResponder;
  readonly #signing = new SharedFetches<RevocationRecord>();

  constructor(settings: Settings, key: CaKey) {
    this.#settings = settings;
    this.#key = key;
    const { statementPeriod: period, clock } = settings;
    this.#responder = new RevocationResponder({ period, clock, lookUp: (name) => this.#standingOf(name) });
  }

  /** Undefined unless the Interest asks about a certificate that this CA issued. */
  answer(interest: Interest): Promise<Data | undefined> {
    return this.#responder.answer(interest);
  }

  /** The operator's revocation of a certificate, a key or an identity. Returns the unexpired certificates' records. */
  async revoke(name: Name, reason: RevocationReason): Promise<RevocationRecord[]> {
    const { store, clock } = this.#settings;
    const time = Math.floor(clock.now());
    const { identity, keys } = await markAll(store, name, { time, reason });
    const records: RevocationRecord[] = [];
    for (const { certificate } of await store.certificates({ identity, unexpiredAt: time })) {
      if (keys.has(certificate.keyName.id)) records.push((await this.#recordOf(certificate))!);
    }
    return records;
  }

  /** An owner's revocation. It ends one key, so that whoever finds an old key cannot end the present one. */
  async revokeKeyOf(certificate: Certificate, reason: RevocationReason): Promise<RevocationRecord> {
    const { store, clock } = this.#settings;
    await markKey(store, certificate.keyName, { time: Math.floor(clock.now()), reason });
    return (await this.#recordOf(certificate))!;
  }

  async #standingOf(name: Name): Promise<Standing | undefined> {
    const issued = await this.#settings.store.certificate(name);
    if (!issued) return undefined;
    const { certificate } = issued;
    const record = await this.#recordOf(certificate);
    return record ? { record } : { certificate, signer: () => this.#key.issuerOf(certificate) };
  }

  /** The mark decides, and a record is signed when it is first wanted, so a revocation that is cut short still holds. */
  async #recordOf(certificate: Certificate): Promise<RevocationRecord | undefined> {
    const { store } = this.#settings;
    const stored = await store.revocation(certificate.name);
    if (stored) return RevocationRecord.decode(stored);
    const mark = await markOf(store, certificate.keyName);
    return mark && this.#signing.fetch(certificate.name.id, () => this.#sign(certificate, mark));
  }

  async #sign(certificate: Certificate, { time, reason }: Mark): Promise<RevocationRecord> {
    const signer = await this.#key.issuerOf(certificate);
    const record = await RevocationRecord.issue(certificate, signer, { reason, clock: { now: () => time } });
    await this.#settings.store.revoke(certificate.name, record.wire);
    return record;
  }
}
