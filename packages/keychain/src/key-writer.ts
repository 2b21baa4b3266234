// Every change that touches both halves of a key. The order of writes is such that a crash leaves at worst a private
// key that nothing refers to: the TPM first when adding, the PIB first when deleting.
import type { PrivateKey } from "@x/crypto";
import { isSamePublicKey } from "@x/crypto/internal";
import { Certificate, isKeyName, keySigner } from "@x/packet";
import type { Clock, IssueOptions, Name, SigningKey } from "@x/packet";
import { YEAR } from "@x/packet/internal";
import type { DefaultOptions, Key, Pib } from "@x/pib";
import type { CreateKeyParams, Tpm } from "@x/tpm-core";
import { KeyChainError } from "./errors.js";
import { bind } from "./tpm-binding.js";

export class KeyWriter {
  readonly #pib: Pib;
  readonly #tpm: Tpm;
  readonly #clock: Pick<Clock, "now">;

  constructor(pib: Pib, tpm: Tpm, clock: Pick<Clock, "now">) {
    this.#pib = pib;
    this.#tpm = tpm;
    this.#clock = clock;
  }

  async create(identity: Name, params: CreateKeyParams & DefaultOptions): Promise<Key> {
    if (params.keyId !== undefined) {
      const wanted = identity.append("KEY", params.keyId);
      if (await this.#pib.has("key", wanted)) throw exists(wanted);
    }
    await bind(this.#pib, this.#tpm);
    const name = await this.#tpm.createKey(identity, params);
    return this.#orForget(name, async () => {
      const handle = await this.#tpm.key(name);
      const { spki } = handle.publicKey!;
      const certificates = [await this.selfSign(name, spki, handle)];
      return this.#pib.addKey(name, spki, { certificates, makeDefault: params.makeDefault });
    });
  }

  /** Either half of the same key may be there already: a crash leaves the private one, and a lost file the public. */
  async import(name: Name, key: PrivateKey, given: readonly Certificate[], options: DefaultOptions): Promise<Key> {
    if (!isKeyName(name)) {
      throw new KeyChainError("INVALID_ARGUMENT", `${name.toString()} is not a key name, <identity>/KEY/<id>`);
    }
    const { spki } = key.publicKey;
    const listed = (await this.#pib.has("key", name)) ? await this.#pib.key(name) : undefined;
    const held = (await this.#tpm.hasKey(name)) ? await this.#tpm.publicKey(name) : undefined;
    if ((listed && held) || [listed, held].some((half) => half && !isSamePublicKey(half.spki, spki))) {
      throw exists(name);
    }
    const certificates = given.length > 0 || listed ? given : [await this.selfSign(name, spki, key)];
    const record = (): Promise<Key> => this.#pib.addKey(name, spki, { certificates, makeDefault: options.makeDefault });

    await bind(this.#pib, this.#tpm);
    if (held) return record();
    await this.#tpm.importKey(name, key);
    return this.#orForget(name, record);
  }

  async deleteKey(name: Name): Promise<void> {
    await this.#pib.remove("key", name);
    await this.#tpm.deleteKey(name);
  }

  async deleteIdentity(name: Name): Promise<void> {
    if (!(await this.#pib.has("identity", name))) return;
    const keys = await (await this.#pib.identity(name)).keys();
    await this.#pib.remove("identity", name);
    // One file that cannot be deleted should not leave the others behind.
    const outcomes = await Promise.allSettled(keys.map((key) => this.#tpm.deleteKey(key.name)));
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  }

  /** Signs for a key with that same key. The KeyLocator is the key's name, since the certificate has none yet. */
  selfSign(keyName: Name, publicKey: Uint8Array, key: SigningKey, options: IssueOptions = {}): Promise<Certificate> {
    const { notBefore = this.#clock.now() - 1000, notAfter = notBefore + 20 * YEAR } = options.validity ?? {};
    const fields = { ...options, issuerId: options.issuerId ?? "self", validity: { notBefore, notAfter } };
    return Certificate.issue({ ...fields, keyName, publicKey }, keySigner(key, keyName), { clock: this.#clock });
  }

  /** Takes a new private key out again if it could not be recorded, but only if the PIB surely does not list it. */
  async #orForget(name: Name, record: () => Promise<Key>): Promise<Key> {
    try {
      return await record();
    } catch (error) {
      const listed = await this.#pib.has("key", name).catch(() => true);
      if (!listed) await this.#tpm.deleteKey(name).catch(() => undefined);
      throw error;
    }
  }
}

function exists(name: Name): KeyChainError {
  return new KeyChainError("KEY_EXISTS", `the key ${name.toString()} exists already; nothing was changed`);
}
