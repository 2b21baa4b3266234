import { ByteCache, SharedFetches, toBase64, toBytes, type ByteCacheLimits } from "@x/base";
import { PublicKey, randomBytes, type PrivateKey } from "@x/crypto";
import { EncryptedContent } from "@x/nac-core";
import { KEY_FRESHNESS, kdkNameOf, keyPairNameOf, signKeyPacket } from "@x/nac-core/internal";
import { Certificate, ContentType, SafeBag, keySigner, type Clock, type Data, type Name, type Signer } from "@x/packet";
import { YEAR } from "@x/packet/internal";
import type { Kek, Member } from "./group.js";

const MIB = 1024 * 1024;
/** The password is random, so rounds add nothing; some builds of OpenSSL refuse fewer. */
const PASSWORD_ROUNDS = 1000;

interface KeyPair {
  readonly key: PrivateKey;
  readonly certificate: Certificate;
}

/** Makes KEK and KDK packets when they are first asked for, so that a change costs the same in a group of any size. */
export class KeyPackets {
  readonly #signer: Signer;
  readonly #clock: Pick<Clock, "now">;
  readonly #kekFreshness: number;
  readonly #pairs = new MadeOnce<KeyPair>({ maxBytes: MIB, maxEntries: 64 }, (pair) => pair.certificate.wire.length);
  readonly #keks = new MadeOnce<Data>({ maxBytes: MIB, maxEntries: 1 }, (data) => data.wire.length);
  readonly #kdks = new MadeOnce<Data>({ maxBytes: 16 * MIB }, (data) => data.wire.length);
  /** Tells apart the memberships of one key name, which may come back with another key. */
  readonly #serials = new WeakMap<Member, number>();
  #nextSerial = 0;

  constructor(signer: Signer, clock: Pick<Clock, "now">, kekFreshness: number) {
    this.#signer = signer;
    this.#clock = clock;
    this.#kekFreshness = kekFreshness;
  }

  kek(kek: Kek): Promise<Data> {
    return this.#keks.get(kek.name.id, async () => {
      const content = (await this.#pair(kek)).key.publicKey.spki;
      const fields = { name: kek.name, contentType: ContentType.Key, freshnessPeriod: this.#kekFreshness, content };
      return signKeyPacket(fields, this.#signer);
    });
  }

  /** The answer to one question about the KEK in force. It is never fresh, as no cache should give it out. */
  async confirmation(name: Name, kek: Kek): Promise<Data> {
    return signKeyPacket({ name, content: (await this.kek(kek)).wire }, this.#signer);
  }

  kdk(kek: Kek, member: Member): Promise<Data> {
    if (!this.#serials.has(member)) this.#serials.set(member, this.#nextSerial++);
    return this.#kdks.get(`${kek.index} ${this.#serials.get(member)}`, async () => {
      const { key, certificate } = await this.#pair(kek);
      // Printable, because ndn-cxx ends a password at a zero byte.
      const password = toBytes(toBase64(randomBytes(24)));
      const bag = await SafeBag.seal(certificate, key, password, { rounds: PASSWORD_ROUNDS });
      const payloadKey = await PublicKey.fromSpki(member.spki).encrypt(password);
      password.fill(0);
      const content = EncryptedContent.create({ payload: bag.wire, payloadKey }).wire;
      const name = kdkNameOf(kek.name, member.keyName);
      return signKeyPacket({ name, freshnessPeriod: KEY_FRESHNESS, content }, this.#signer);
    });
  }

  // A SafeBag needs a certificate, though nobody validates this one: trust comes from the KDK's own signature.
  #pair(kek: Kek): Promise<KeyPair> {
    return this.#pairs.get(kek.name.id, async () => {
      const [key, keyName] = [await kek.privateKey(), keyPairNameOf(kek.name)];
      const validity = { notAfter: this.#clock.now() + 20 * YEAR };
      const fields = { keyName, publicKey: key.publicKey, issuerId: "self", validity };
      return { key, certificate: await Certificate.issue(fields, keySigner(key, keyName), { clock: this.#clock }) };
    });
  }
}

/** Makes a value once for all who ask. A failure is forgotten, so that the next to ask tries again. */
class MadeOnce<Value> {
  readonly #made: ByteCache<Value>;
  readonly #making = new SharedFetches<Value>();
  readonly #sizeOf: (value: Value) => number;

  constructor(limits: ByteCacheLimits, sizeOf: (value: Value) => number) {
    this.#made = new ByteCache(limits);
    this.#sizeOf = sizeOf;
  }

  async get(key: string, make: () => Promise<Value>): Promise<Value> {
    const value = this.#made.get(key) ?? (await this.#making.fetch(key, make));
    this.#made.set(key, value, this.#sizeOf(value));
    return value;
  }
}
