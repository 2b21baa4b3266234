import { SerialQueue } from "@x/base";
import type { KeyChain } from "@x/keychain";
import type { Certificate, Clock, Name, Signer } from "@x/packet";
import type { Key } from "@x/pib";
import { SECOND } from "../time.js";

/** Few enough that a key which signs ten times a second still answers before long. */
const MAX_WAITING = 256;

export interface CaCredential {
  readonly certificate: Certificate;
  readonly signer: Signer;
  /** The same key, for replies to strangers. They take turns, so a renewal never waits for more than one of them. */
  readonly slowSigner: Signer;
  /** Every certificate of the key. Those issued earlier name an older one. */
  readonly certificates: readonly Certificate[];
}

/** Too many strangers wait for a signature. The Interest gets no answer, and its sender tries again. */
export class Overloaded extends Error {}

/** The CA's key and its current certificate. */
export class CaKey {
  readonly #keyChain: KeyChain;
  readonly #identity: Name;
  readonly #keyName: Name | undefined;
  readonly #clock: Clock;
  readonly #turns = new SerialQueue();
  #waiting = 0;
  #cached: { readonly time: number; readonly credential: Promise<CaCredential> } | undefined;

  constructor(keyChain: KeyChain, identity: Name, keyName: Name | undefined, clock: Clock) {
    this.#keyChain = keyChain;
    this.#identity = identity;
    this.#keyName = keyName;
    this.#clock = clock;
  }

  current(): Promise<CaCredential> {
    const time = this.#clock.now();
    if (!this.#cached || Math.abs(time - this.#cached.time) >= SECOND)
      this.#cached = { time, credential: this.#load() };
    return this.#cached.credential;
  }

  async #load(): Promise<CaCredential> {
    const key = await this.#findKey();
    const certificate = await key.defaultCertificate();
    const signer = await this.#keyChain.signer(`cert:${certificate.name.toString()}`);
    const slowSigner = { ...signer, sign: (input: Uint8Array) => this.#inTurn(() => signer.sign(input)) };
    return { certificate, signer, slowSigner, certificates: await key.certificates() };
  }

  async #findKey(): Promise<Key> {
    const identity = await this.#keyChain.pib.identity(this.#identity);
    return this.#keyName ? identity.key(this.#keyName) : identity.defaultKey();
  }

  async #inTurn(sign: () => Promise<Uint8Array>): Promise<Uint8Array> {
    if (this.#waiting >= MAX_WAITING) throw new Overloaded();
    this.#waiting++;
    try {
      return await this.#turns.run(sign);
    } finally {
      this.#waiting--;
    }
  }
}
