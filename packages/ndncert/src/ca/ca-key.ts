import type { KeyChain } from "@x/keychain";
import { keyNameOf, type Certificate, type Clock, type Name, type Signer } from "@x/packet";
import type { Key } from "@x/pib";
import { SECOND } from "../time.js";
import { SigningLine } from "./signing-line.js";

export interface CaCredential {
  readonly certificate: Certificate;
  readonly signer: Signer;
  /** The same key, for replies to strangers. They take turns, so a renewal never waits for more than one of them. */
  readonly slowSigner: Signer;
  /** Every certificate of the key. Those issued earlier name an older one. */
  readonly certificates: readonly Certificate[];
}

/** The CA's key and its current certificate. */
export class CaKey {
  readonly #keyChain: KeyChain;
  readonly #identity: Name;
  readonly #keyName: Name | undefined;
  readonly #clock: Clock;
  // Apart, so that strangers cannot crowd out validators' questions, nor the other way round.
  readonly #strangers = new SigningLine();
  readonly #questions = new SigningLine();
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

  /** The key that issued a certificate, which may be a former one. Validators take no other key's word about it. */
  async issuerOf(issued: Certificate): Promise<Signer> {
    const { certificate, signer } = await this.current();
    const keyName = keyNameOf(issued.signatureInfo.keyLocator!)!;
    const isCurrent = keyName.equals(certificate.keyName);
    return this.#questions.join(isCurrent ? signer : await this.#keyChain.signer(`key:${keyName.toString()}`));
  }

  async #load(): Promise<CaCredential> {
    const key = await this.#findKey();
    const certificate = await key.defaultCertificate();
    const signer = await this.#keyChain.signer(`cert:${certificate.name.toString()}`);
    const slowSigner = this.#strangers.join(signer);
    return { certificate, signer, slowSigner, certificates: await key.certificates() };
  }

  async #findKey(): Promise<Key> {
    const identity = await this.#keyChain.pib.identity(this.#identity);
    return this.#keyName ? identity.key(this.#keyName) : identity.defaultKey();
  }
}
