import { SerialQueue, equalBytes } from "@x/base";
import { PrivateKey } from "@x/crypto";
import { isSamePublicKey } from "@x/crypto/internal";
import { NacError, type DataValidator, type NacErrorListener } from "@x/nac-core";
import {
  CallsUnderWay,
  KEY_FRESHNESS,
  checkGiven,
  checkKeys,
  checkRange,
  newKekId,
  notify,
} from "@x/nac-core/internal";
import { Certificate, Name, systemClock } from "@x/packet";
import type { AbortOptions, Data, NameLike, Registration } from "@x/packet";
import { Group, type Change } from "./group.js";
import { KeyPackets } from "./key-packets.js";
import { serveKeys } from "./key-server.js";
import { admissibleKey, judgeMembers, stillHolding, type Judgement, type RevokedMembers } from "./member-checks.js";
import { MANAGER_OPTIONS, type AccessManagerOptions, type AddMemberOptions } from "./options.js";

type Settings = Pick<AccessManagerOptions, "memberValidator" | "onError"> & { readonly kekBits: number };

/** Decides who may read one dataset, and serves the keys that let them. */
export class AccessManager implements AsyncDisposable {
  /** `<owner>/NAC/<dataset>`, which encryptors are given. */
  readonly accessPrefix: Name;
  readonly #group: Group;
  readonly #packets: KeyPackets;
  readonly #kekBits: number;
  readonly #validator: DataValidator | undefined;
  readonly #onError: NacErrorListener | undefined;
  readonly #judgements = new CallsUnderWay();
  /** Keeps changes in the order of their calls, though some must make a key first. */
  readonly #changes = new SerialQueue();
  #registrations: Registration[] = [];
  #closing: Promise<void> | undefined;

  private constructor(accessPrefix: Name, group: Group, packets: KeyPackets, settings: Settings) {
    this.accessPrefix = accessPrefix;
    this.#group = group;
    this.#packets = packets;
    this.#kekBits = settings.kekBits;
    this.#validator = settings.memberValidator;
    this.#onError = settings.onError;
  }

  /** Goes on from what the store holds of the dataset, or starts it with a KEK and no members. */
  static async open(options: AccessManagerOptions): Promise<AccessManager> {
    checkKeys("AccessManager.open()", options, MANAGER_OPTIONS);
    checkGiven(options, "signer", "store");
    const { face, memberValidator, onError } = options;
    const { clock = systemClock, kekFreshnessPeriod = KEY_FRESHNESS, kekBits = 2048 } = options;
    if (face !== undefined) checkGiven({ face }, "face");
    if (memberValidator !== undefined) checkGiven({ memberValidator }, "memberValidator");
    checkRange("kekFreshnessPeriod", kekFreshnessPeriod, 1000);
    checkRange("kekBits", kekBits, 2048, 4096);
    const accessPrefix = Name.from(options.owner).append("NAC", Name.from(options.dataset));
    const group = await Group.open(options.store, accessPrefix);
    const packets = new KeyPackets(options.signer, clock, kekFreshnessPeriod);
    const manager = new AccessManager(accessPrefix, group, packets, { kekBits, memberValidator, onError });
    if (!group.current) {
      const kek = await manager.#newKek();
      await group.change(() => (group.current ? undefined : { kek }));
    }
    await packets.kek(group.current!); // A damaged KEK or a broken signer should show now.
    if (face) manager.#registrations = await serveKeys(accessPrefix, group, packets, { ...options, face });
    return manager;
  }

  /** The name of the KEK in force. */
  kekName(): Promise<Name> {
    return this.#read(() => this.#group.current!.name);
  }

  /** The names of the members' keys, in the order in which they were added. */
  members(): Promise<Name[]> {
    return this.#read(() => Array.from(this.#group.members.values(), ({ keyName }) => keyName));
  }

  /**
   * Lets the holder of an RSA key read the dataset. Without a `memberValidator`, the certificate is taken on the
   * caller's word. Membership does not end when it expires. Adding a member again changes no right, but replaces the
   * certificate that `removeRevokedMembers` judges, so do that after a renewal. Later changes wait for the
   * validation, which `signal` can bound.
   */
  addMember(certificate: Certificate, options: AddMemberOptions = {}): Promise<void> {
    // Guessing at `false` or `{ history: "false" }` would give away all earlier content.
    const { history = true } = options && typeof options === "object" ? options : { history: null };
    return this.#inTurn(async () => {
      if (typeof history !== "boolean") {
        throw new NacError("INVALID_ARGUMENT", "give { history: true } or { history: false }; nobody was added");
      }
      checkKeys("addMember()", options, ["history", "signal"]);
      const checked = Certificate.from(certificate);
      const { keyName, wire } = checked;
      const spki = await admissibleKey(checked, this.#validator, options.signal);
      const kek = history ? undefined : await this.#newKek();
      await this.#group.change(() => {
        const known = this.#group.members.get(keyName.id);
        const firstKek = kek ? this.#group.keks.size : 0;
        if (!known) return { kek, add: { keyName, spki, firstKek, certificate: wire } };
        if (!isSamePublicKey(known.spki, spki)) {
          throw new NacError("MEMBER_EXISTS", `${keyName.toString()} is a member with another key; remove it first`);
        }
        if (known.certificate && equalBytes(known.certificate, wire)) return undefined;
        return { add: { ...known, certificate: wire } };
      });
    });
  }

  /** Removes a key, or all keys of an identity, and rotates the KEK in the same write. No match is an error. */
  removeMember(member: NameLike | Certificate): Promise<void> {
    return this.#inTurn(async () => {
      const name = member instanceof Certificate ? member.keyName : Name.from(member);
      const kek = await this.#newKek();
      await this.#group.change(() => {
        const keys = Array.from(this.#group.members.values(), ({ keyName }) => keyName);
        const remove = keys.filter((keyName) => standsFor(name, keyName));
        if (remove.length > 0) return { remove, kek };
        // Silence would let a mistyped name pass for a removal.
        const message = `${name.toString()} is no member of ${this.accessPrefix.toString()}; nothing was changed`;
        throw new NacError("MEMBER_NOT_FOUND", message);
      });
    });
  }

  /**
   * Validates every member's certificate with `memberValidator`, and removes those that it refuses with `REVOKED_CERT`,
   * in one write and with one new KEK. Any other refusal removes nobody: it is listed in `unjudged`, and goes to `onError`.
   */
  async removeRevokedMembers({ signal }: AbortOptions = {}): Promise<RevokedMembers> {
    const validator = this.#validator;
    if (!validator) {
      throw new NacError("INVALID_ARGUMENT", "removeRevokedMembers() needs the option memberValidator of open()");
    }
    // Out of turn, so that a slow network holds up no other removal.
    const judgement = await this.#judgements.run(signal, async (either) =>
      judgeMembers(await this.#read(() => [...this.#group.members.values()]), validator, either),
    );
    const { revoked, unjudged } = judgement.revoked.length > 0 ? await this.#removeRevoked(judgement) : judgement;
    for (const { error } of unjudged) notify(this.#onError, error);
    return { removed: revoked.map(({ keyName }) => keyName), unjudged };
  }

  /** Replaces the KEK, for the same members. */
  rotateKek(): Promise<void> {
    return this.#inTurn(async () => {
      const kek = await this.#newKek();
      await this.#group.change(() => ({ kek }));
    });
  }

  /** The KEK in force, then every KDK that a member may have: what a repository needs to stand in for the manager. */
  async *packets(): AsyncGenerator<Data, void, undefined> {
    const group = this.#group;
    const [keks, members] = await this.#read(() => [[...group.keks.values()], [...group.members.values()]] as const);
    yield await this.#packets.kek(keks.at(-1)!);
    for (const kek of keks) {
      for (const member of members) if (kek.index >= member.firstKek) yield await this.#packets.kdk(kek, member);
    }
  }

  /** Waits for the changes under way, and stops serving. The face and the store stay open. */
  close(): Promise<void> {
    this.#judgements.end(this.#closedError());
    return (this.#closing ??= this.#changes.run(async () => {
      await Promise.all(this.#registrations.map((registration) => registration.close()));
    }));
  }

  /** The same as `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** Answers with the part of the judgement that still held when it was written. */
  #removeRevoked(judgement: Judgement): Promise<Judgement> {
    return this.#inTurn(async () => {
      const kek = await this.#newKek();
      let held = judgement;
      await this.#group.change(() => {
        held = stillHolding(judgement, this.#group.members);
        return held.revoked.length > 0 ? { remove: held.revoked.map(({ keyName }) => keyName), kek } : undefined;
      });
      return held;
    });
  }

  async #newKek(): Promise<Change["kek"]> {
    return { id: newKekId(), key: await PrivateKey.generate({ type: "rsa", bits: this.#kekBits }) };
  }

  #read<Result>(look: () => Result): Promise<Result> {
    return this.#inTurn(() => this.#group.sync().then(look));
  }

  async #inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.#closing) throw this.#closedError();
    return this.#changes.run(task);
  }

  #closedError(): NacError {
    return new NacError("CLOSED", `the manager of ${this.accessPrefix.toString()} has been closed`);
  }
}

/** Whether `name` is the key's own, its identity's or one of its certificates'. */
function standsFor(name: Name, keyName: Name): boolean {
  if (name.length === keyName.length + 2) return keyName.isPrefixOf(name);
  return (name.length === keyName.length || name.length === keyName.length - 2) && name.isPrefixOf(keyName);
}
