import { SerialQueue, messageOf } from "@x/base";
import { PrivateKey } from "@x/crypto";
import { isSamePublicKey } from "@x/crypto/internal";
import { NacError, type NacErrorListener, type NacStore } from "@x/nac-core";
import { KEY_FRESHNESS, checkGiven, checkRange, newKekId, readRsaKey } from "@x/nac-core/internal";
import { Certificate, Name, systemClock } from "@x/packet";
import type { AbortOptions, Clock, Data, Face, NameLike, Registration, Signer } from "@x/packet";
import { Group, type Change } from "./group.js";
import { KeyPackets } from "./key-packets.js";
import { serveKeys } from "./key-server.js";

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
  /** The longest that an encryptor goes on with a replaced KEK, in milliseconds. Default one hour. */
  readonly kekFreshnessPeriod?: number | undefined;
  /** The size of new KEKs: 2048 (the default) to 4096. */
  readonly kekBits?: number | undefined;
  /** Hears of each Interest that went unanswered because the store or the signer failed. */
  readonly onError?: NacErrorListener | undefined;
  readonly clock?: Pick<Clock, "now"> | undefined;
}

export interface AddMemberOptions {
  /** Whether the member may read what was encrypted before. Default true. False rotates the KEK. */
  readonly history?: boolean | undefined;
}

/** Decides who may read one dataset, and serves the keys that let them. */
export class AccessManager implements AsyncDisposable {
  /** `<owner>/NAC/<dataset>`, which encryptors are given. */
  readonly accessPrefix: Name;
  readonly #group: Group;
  readonly #packets: KeyPackets;
  readonly #kekBits: number;
  /** Keeps changes in the order of their calls, though some must make a key first. */
  readonly #changes = new SerialQueue();
  #registrations: Registration[] = [];
  #closing: Promise<void> | undefined;

  private constructor(accessPrefix: Name, group: Group, packets: KeyPackets, kekBits: number) {
    this.accessPrefix = accessPrefix;
    this.#group = group;
    this.#packets = packets;
    this.#kekBits = kekBits;
  }

  /** Goes on from what the store holds of the dataset, or starts it with a KEK and no members. */
  static async open(options: AccessManagerOptions): Promise<AccessManager> {
    checkGiven(options, "signer", "store");
    const { face, clock = systemClock, kekFreshnessPeriod = KEY_FRESHNESS, kekBits = 2048 } = options;
    if (face !== undefined) checkGiven({ face }, "face");
    checkRange("kekFreshnessPeriod", kekFreshnessPeriod, 1000);
    checkRange("kekBits", kekBits, 2048, 4096);
    const accessPrefix = Name.from(options.owner).append("NAC", Name.from(options.dataset));
    const group = await Group.open(options.store, accessPrefix);
    const packets = new KeyPackets(options.signer, clock, kekFreshnessPeriod);
    const manager = new AccessManager(accessPrefix, group, packets, kekBits);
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
   * Lets the holder of an RSA key read the dataset. Adding a member again changes nothing.
   * The certificate is taken on the caller's word, so validate one that came from the network.
   */
  addMember(certificate: Certificate, options: AddMemberOptions = {}): Promise<void> {
    // Guessing at `false` or `{ history: "false" }` would give away all earlier content.
    const { history = true } = options && typeof options === "object" ? options : { history: null };
    return this.#inTurn(async () => {
      if (typeof history !== "boolean") {
        throw new NacError("INVALID_ARGUMENT", "give { history: true } or { history: false }; nobody was added");
      }
      const { keyName, content } = Certificate.from(certificate);
      const { spki } = await readRsaKey(content).catch((cause: unknown) => {
        const message = `${keyName.toString()} cannot be a member: ${messageOf(cause)}. Give the member an RSA key`;
        throw new NacError("UNSUPPORTED_MEMBER_KEY", message, { cause });
      });
      const kek = history ? undefined : await this.#newKek();
      await this.#group.change(() => {
        const known = this.#group.members.get(keyName.id);
        if (!known) return { kek, add: { keyName, spki, firstKek: kek ? this.#group.keks.size : 0 } };
        if (isSamePublicKey(known.spki, spki)) return undefined;
        throw new NacError("MEMBER_EXISTS", `${keyName.toString()} is a member with another key; remove it first`);
      });
    });
  }

  /** Removes a key, or all keys of an identity, and rotates the KEK in the same write. */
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

  /** Waits for the changes under way, and stops serving. The face stays open. */
  close(): Promise<void> {
    return (this.#closing ??= this.#changes.run(async () => {
      await Promise.all(this.#registrations.map((registration) => registration.close()));
    }));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #newKek(): Promise<Change["kek"]> {
    return { id: newKekId(), key: await PrivateKey.generate({ type: "rsa", bits: this.#kekBits }) };
  }

  #read<Result>(look: () => Result): Promise<Result> {
    return this.#inTurn(() => this.#group.sync().then(look));
  }

  async #inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.#closing) throw new NacError("CLOSED", `the manager of ${this.accessPrefix.toString()} has been closed`);
    return this.#changes.run(task);
  }
}

/** Whether `name` is the key's own, its identity's or one of its certificates'. */
function standsFor(name: Name, keyName: Name): boolean {
  if (name.length === keyName.length + 2) return keyName.isPrefixOf(name);
  return (name.length === keyName.length || name.length === keyName.length - 2) && name.isPrefixOf(keyName);
}
