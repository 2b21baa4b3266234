import { SharedFetches } from "@x/base";
import { Name } from "@x/packet";
import type { Certificate, Data, Face, Interest, InterestHandler, NameLike, Registration } from "@x/packet";
import type { RevocationRecord, RevokeOptions } from "@x/revocation";
import { parseReason } from "@x/revocation/internal";
import { checkOptions } from "../errors.js";
import { MINUTE } from "../time.js";
import { Announcement } from "./announcement.js";
import { CaKey } from "./ca-key.js";
import { answerCommand, isCommand } from "./commands.js";
import { invite, pendingPins, type InviteOptions, type PendingPin } from "./operator.js";
import { findCertificate } from "./repository.js";
import { Revocations } from "./revocation/revocations.js";
import { settle, type CaOptions, type Settings } from "./settings.js";
import { Overloaded } from "./signing-line.js";
import type { CaStore } from "./store.js";
import { SubjectKeys } from "./subject-keys.js";
import type { Turn } from "./turn.js";

/** An NDNCERT certificate authority. All its state is in the store, so replicas can share the work step by step. */
export class CertificateAuthority implements AsyncDisposable {
  readonly #options: CaOptions;
  readonly #settings: Settings;
  readonly #key: CaKey;
  readonly #announcement: Announcement;
  readonly #revocations: Revocations;
  readonly #subjectKeys = new SubjectKeys();
  readonly #underWay = new SharedFetches<Data | undefined>();
  readonly #registrations: Registration[] = [];
  #lastSweep = -Infinity;

  private constructor(options: CaOptions) {
    this.#options = options;
    this.#settings = settle(options);
    const keyName = options.key === undefined ? undefined : Name.from(options.key);
    this.#key = new CaKey(options.keyChain, this.name, keyName, this.#settings.clock);
    this.#announcement = new Announcement(this.#settings);
    this.#revocations = new Revocations(this.#settings, this.#key);
  }

  /** Checks the options, and that the key can sign. The CA answers nobody until `serve` is called. */
  static async open(options: CaOptions): Promise<CertificateAuthority> {
    const ca = new CertificateAuthority(options);
    await ca.#announcement.packets(await ca.#key.current(), Math.floor(ca.#settings.clock.now()));
    return ca;
  }

  /** The CA's identity. */
  get name(): Name {
    return this.#settings.name;
  }

  /** The store that it was given. */
  get store(): CaStore {
    return this.#settings.store;
  }

  /** The CA's current certificate, which its clients need. */
  async certificate(): Promise<Certificate> {
    return (await this.#key.current()).certificate;
  }

  /** Makes a code that proves this name once, through the pin challenge. */
  invite(name: NameLike, options?: InviteOptions): Promise<string> {
    return invite(this.#settings, name, options);
  }

  /** The requests that wait for you to pass on their PIN. */
  pendingPins(): Promise<PendingPin[]> {
    return pendingPins(this.#settings);
  }

  /**
   * Revokes an identity's keys, or the one key that a key's or a certificate's name stands for, with all their
   * certificates and for good. Keys that were certified by renewal from a revoked one go with it, unless the reason is
   * `superseded`. Resolves to the records of the unexpired certificates. Calling it again does no harm.
   */
  async revoke(name: NameLike, options: Pick<RevokeOptions, "reason"> = {}): Promise<RevocationRecord[]> {
    checkOptions(options, "revoke()", ["reason"]);
    return this.#revocations.revoke(Name.from(name), parseReason(options.reason ?? "unspecified"));
  }

  /** Answers commands, Interests for certificates and questions about revocation on this face until `close`. */
  async serve(face: Pick<Face, "serve">): Promise<void> {
    const { name, prefix, forwardingHint, redirects = [] } = this.#settings;
    const own = prefix.isPrefixOf(forwardingHint) ? [prefix] : [prefix, forwardingHint];
    // ndnd's client fetches the certificate of a redirect by its name alone.
    const certificates = redirects.map(({ certificate }) => certificate.name);
    if (this.#options.servesPrefix !== false) certificates.push(name);

    const serve = async (served: Name, handler: InterestHandler): Promise<void> => {
      const guarded: InterestHandler = (interest) => this.#guard(() => handler(interest));
      // Members register prefixes below the CA's name, and must not lose their Interests to it.
      this.#registrations.push(await face.serve(served, guarded, { childInherit: false }));
    };
    for (const served of certificates)
      await serve(served, async (interest) => findCertificate(await this.#turn(interest)));
    for (const served of own) await serve(served, (interest) => this.#answer(interest));
  }

  /** Withdraws its prefixes. The face, the store and the key chain stay open. */
  async close(): Promise<void> {
    await Promise.all(this.#registrations.splice(0).map((registration) => registration.close()));
  }

  /** The same as `close`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #answer(interest: Interest): Promise<Data | undefined> {
    const turn = await this.#turn(interest);
    const { prefix } = this.#settings;
    if (!prefix.isPrefixOf(interest.name)) return (await this.#revocations.answer(interest)) ?? findCertificate(turn);
    const verb = interest.name.at(prefix.length)?.toString() ?? "";
    if (verb === "INFO") {
      return (await this.#announcement.packets(turn.credential, turn.now)).find((data) => interest.matches(data));
    }
    if (!isCommand(verb)) return undefined;
    // A retransmission that comes while the first is being answered shares that answer.
    return this.#underWay.fetch(interest.name.id, () => answerCommand(turn, verb));
  }

  async #turn(interest: Interest): Promise<Turn> {
    const now = Math.floor(this.#settings.clock.now());
    if (Math.abs(now - this.#lastSweep) >= MINUTE) {
      this.#lastSweep = now;
      this.#subjectKeys.sweep(now);
      await this.store.sweep(now).catch(this.#settings.report);
    }
    const credential = await this.#key.current();
    return {
      interest,
      settings: this.#settings,
      credential,
      subjectKeys: this.#subjectKeys,
      revocations: this.#revocations,
      now,
    };
  }

  /** When the fault is ours there is no answer. The client sends again, perhaps to a replica that is well. */
  async #guard(answer: () => ReturnType<InterestHandler>): Promise<Data | undefined> {
    try {
      return await answer();
    } catch (error) {
      if (error instanceof Overloaded) return undefined;
      if (!this.#options.onError) throw error;
      this.#settings.report(error);
      return undefined;
    }
  }
}
