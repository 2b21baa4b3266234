import { codeOf } from "@x/base";
import type { Packet } from "@x/packet";
import type { Pib } from "@x/pib";
import { reject, type Refusal } from "@x/validator";
import type { AnyCertificate } from "../any-certificate.js";
import { IdentityManager } from "../identity-manager.js";
import { keyNameOfV1, migratedName } from "../names.js";
import { locate, type Located } from "./locator.js";
import { PolicyManager, type BareKey, type VerificationStep } from "./policy-manager.js";

/** Trusts the keys in a v1 store, or in the PIB of a v2 key chain, to sign any name. It never fetches. */
export class SelfVerifyPolicyManager extends PolicyManager {
  readonly #store: IdentityManager | Pib;

  /** The key of any certificate that is installed in the store is trusted too. */
  constructor(store: IdentityManager | Pib) {
    super();
    this.#store = store;
  }

  /** Trusts the key that the KeyLocator names, within the dates of its certificates. */
  override async checkVerificationPolicy(packet: Packet): Promise<VerificationStep | Refusal> {
    const signer = locate(packet);
    if ("action" in signer) return signer;
    const held = await this.#find(signer).catch((error: unknown) => {
      if (codeOf(error) !== "NOT_FOUND") throw error;
    });
    if (!held) return reject(`its signer ${signer.keyName.toString()} is not a key in the store`);

    // A key with certificates is only as good as they are, however the KeyLocator is spelt.
    const named = held.certificates.filter(({ name }) => signer.keyLocator.isPrefixOf(name));
    const candidates = [named, held.certificates].find(({ length }) => length > 0) ?? [held.key];
    const trusted: (AnyCertificate | BareKey)[] = [];
    for (const candidate of candidates) if (!(await this.#isRevoked(candidate))) trusted.push(candidate);
    if (trusted.length > 0) return { action: "verify", trusted };
    return reject(`its signer ${signer.keyLocator.toString()} is revoked`, { code: "REVOKED_CERT" });
  }

  async #find({ keyName, keyLocator }: Located): Promise<{ key: BareKey; certificates: AnyCertificate[] } | undefined> {
    const store = this.#store;
    const isV1 = keyNameOfV1(keyLocator) !== undefined;
    if (store instanceof IdentityManager) {
      if (!isV1) return undefined;
      return {
        key: { keyName, publicKey: await store.publicKey(keyName) },
        certificates: await store.certificates(keyName),
      };
    }
    // A migrated key still answers for what it signed under its v1 name.
    const key = await store.key(isV1 ? migratedName(keyName) : keyName);
    return { key: { keyName: key.name, publicKey: key.publicKey }, certificates: await key.certificates() };
  }

  async #isRevoked(signer: AnyCertificate | BareKey): Promise<boolean> {
    return this.#store instanceof IdentityManager && this.#store.isRevoked(signer);
  }
}
