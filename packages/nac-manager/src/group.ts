// A dataset's state is a numbered series of records, one for each change. A store adds a record only if its number is
// free, so a change is all or nothing, and managers that share a store cannot overwrite each other's removals.
import { SerialQueue } from "@x/base";
import { PrivateKey } from "@x/crypto";
import { NacError, type NacStore } from "@x/nac-core";
import { Records, damagedRecord, tagOf, type RecordFields, type StoredRecord } from "@x/nac-core/internal";
import type { Name } from "@x/packet";

export interface Member {
  readonly keyName: Name;
  readonly spki: Uint8Array;
  /** The index of the oldest KEK that the member may have the KDK of. */
  readonly firstKek: number;
  /** The certificate that the member was last added with. The first release did not store it. */
  readonly certificate: Uint8Array | undefined;
}

export interface Kek {
  readonly name: Name;
  /** 0 for a dataset's first KEK. */
  readonly index: number;
  privateKey(): Promise<PrivateKey>;
}

/** Applied in this order: the removals, the new KEK, the new member. */
export interface Change {
  readonly remove?: readonly Name[] | undefined;
  readonly kek?: { readonly id: string; readonly key: PrivateKey } | undefined;
  readonly add?: Member | undefined;
}

export class Group {
  readonly #records: Records;
  readonly #accessPrefix: Name;
  readonly #keyPrefix: string;
  readonly #queue = new SerialQueue();
  readonly #members = new Map<string, Member>();
  readonly #keks = new Map<string, Kek>();
  #current: Kek | undefined;
  #length = 0;
  #nextSync: Promise<void> | undefined;

  private constructor(store: NacStore, accessPrefix: Name) {
    this.#records = new Records(store);
    this.#accessPrefix = accessPrefix;
    this.#keyPrefix = `group-${tagOf(accessPrefix)}-`;
  }

  static async open(store: NacStore, accessPrefix: Name): Promise<Group> {
    const group = new Group(store, accessPrefix);
    await group.#records.checkWhole();
    const keys = await group.#records.keys(group.#keyPrefix);
    await group.sync();
    // Going on from before a gap could bring a removed member back.
    const next = group.#keyOf(group.#length);
    if (keys.some((key) => key >= next && /-\d{10}$/.test(key))) throw damagedRecord(next, "it is missing");
    return group;
  }

  /** By the ids of their key names. */
  get members(): ReadonlyMap<string, Member> {
    return this.#members;
  }

  /** By the ids of their names, oldest first. */
  get keks(): ReadonlyMap<string, Kek> {
    return this.#keks;
  }

  /** Undefined only until the first change. */
  get current(): Kek | undefined {
    return this.#current;
  }

  /** Reads the changes that other managers have made. Calls that come together share one look at the store. */
  sync(): Promise<void> {
    return (this.#nextSync ??= this.#queue.run(() => {
      this.#nextSync = undefined;
      return this.#catchUp();
    }));
  }

  /** Stores the change that `decide` makes of the latest state. It is asked again if another manager came first. */
  change(decide: () => Change | undefined): Promise<void> {
    return this.#queue.run(async () => {
      await this.#catchUp();
      for (let change = decide(); change; change = decide()) {
        const [length, key] = [this.#length, this.#keyOf(this.#length)];
        const added = await this.#records.add(key, this.#fieldsOf(change));
        await this.#catchUp();
        if (this.#length === length) throw new NacError("STORE_IO", `the store lost the record ${key}`);
        if (added) return;
      }
    });
  }

  async #catchUp(): Promise<void> {
    for (let record; (record = await this.#records.get(this.#keyOf(this.#length))); this.#length++) this.#apply(record);
    // Later removals go to the store that this one was moved to.
    await this.#records.checkNotMoved();
  }

  #keyOf(index: number): string {
    return this.#keyPrefix + String(index).padStart(10, "0");
  }

  #fieldsOf({ remove, kek, add }: Change): RecordFields {
    return {
      accessPrefix: this.#accessPrefix,
      sequence: this.#length,
      remove,
      kek: kek && this.#accessPrefix.append("KEK", kek.id),
      privateKey: kek?.key.toPkcs8(),
      add: add?.keyName,
      publicKey: add?.spki,
      firstKek: add?.firstKek,
      certificate: add?.certificate,
    };
  }

  /** Reads the whole record before it changes anything. */
  #apply(record: StoredRecord): void {
    if (!record.name("accessPrefix").equals(this.#accessPrefix) || record.count("sequence") !== this.#length) {
      throw record.damaged("it was written under another name");
    }
    const removed = record.has("remove") ? record.names("remove") : [];
    const member = record.has("add") || record.has("publicKey") ? readMember(record) : undefined;
    const needsKek = !member || !this.#current || removed.length > 0 || record.has("privateKey");
    const kek = needsKek ? readKek(record, this.#keks.size) : undefined;
    if (removed.some(({ id }) => !this.#members.has(id))) throw record.damaged("it removes a key that is no member");

    for (const { id } of removed) this.#members.delete(id);
    if (kek) this.#keks.set(kek.name.id, (this.#current = kek));
    if (member) this.#members.set(member.keyName.id, member);
  }
}

function readMember(record: StoredRecord): Member {
  return {
    keyName: record.name("add"),
    spki: record.bytes("publicKey"),
    firstKek: record.count("firstKek"),
    certificate: record.has("certificate") ? record.bytes("certificate") : undefined,
  };
}

function readKek(record: StoredRecord, index: number): Kek {
  const pkcs8 = record.bytes("privateKey");
  const privateKey = (): Promise<PrivateKey> =>
    PrivateKey.fromDer(pkcs8).catch(() => Promise.reject(record.damaged("its private key is unreadable")));
  return { name: record.name("kek"), index, privateKey };
}
