// Every change that touches both halves of a key. The order of writes is such that a crash leaves at worst a private
// key that nothing refers to: the TPM first when adding, the PIB first when deleting.
// No lock spans both halves, so another process may add a key while this one deletes it. Each side therefore looks at
// the other half after its last write: at least one of them sees a listed key without its private half, and mends it.
import { codeOf, refuseCopyOf } from "@x/base";
import { PrivateKey, type PublicKey } from "@x/crypto";
import { isSamePublicKey } from "@x/crypto/internal";
import { Certificate, isKeyName, keySigner } from "@x/packet";
import type { Clock, IssueOptions, Name, SigningKey } from "@x/packet";
import { YEAR, completeValidity } from "@x/packet/internal";
import type { DefaultOptions, Key, Pib } from "@x/pib";
import type { CreateKeyParams, KeyIdOptions, Tpm } from "@x/tpm-core";
import { KeyChainError } from "./errors.js";
import { ifPresent } from "./if-present.js";
import type { AdoptKeyOptions } from "./options.js";
import { bind } from "./tpm-binding.js";

const MEND_ROUNDS = 5;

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
    await this.#checkFree(identity, params);
    await bind(this.#pib, this.#tpm);
    const name = await this.#tpm.createKey(identity, params);
    // No other process can be deleting a name that it could not know.
    const isKnownName = params.keyId !== undefined;
    const spare = isKnownName ? await this.#spareOf(name) : undefined;
    const key = await this.#orForget(name, () => this.#list(name, params));
    if (isKnownName) await this.#mend(name, spare);
    return key;
  }

  /** Forgetting an adopted key leaves the original, so a failure loses nothing. */
  async adopt(identity: Name, source: string, options: AdoptKeyOptions): Promise<Key> {
    if (typeof source !== "string" || source === "") {
      throw new KeyChainError("INVALID_ARGUMENT", "expected a PKCS #11 URI or the path of a TSS2 file to adopt");
    }
    await this.#checkFree(identity, options);
    await bind(this.#pib, this.#tpm);
    const name = await this.#tpm.adoptKey(identity, source, options);
    return this.#orForget(name, () => this.#list(name, options));
  }

  /** The private key was there before, so it stays whatever fails. */
  async recover(name: Name, options: DefaultOptions): Promise<Key> {
    checkKeyName(name);
    if (await this.#pib.has("key", name)) throw exists(name);
    await this.#tpm.publicKey(name);
    await bind(this.#pib, this.#tpm);
    return this.#list(name, options);
  }

  /** Either half of the same key may be there already: a crash leaves the private one, and a lost file the public. */
  async import(name: Name, key: PrivateKey, given: readonly Certificate[], options: DefaultOptions): Promise<Key> {
    checkKeyName(name);
    if (!(key instanceof PrivateKey)) {
      refuseCopyOf("@x/crypto", { PrivateKey }, key);
      throw new KeyChainError("INVALID_ARGUMENT", "expected a PrivateKey; read DER with `await PrivateKey.fromDer()`");
    }
    const { spki } = key.publicKey;
    const listed = await ifPresent(this.#pib.key(name));
    const held = (await this.#tpm.hasKey(name)) ? await this.#tpm.publicKey(name) : undefined;
    if ((listed && held) || [listed, held].some((half) => half && !isSamePublicKey(half.spki, spki))) {
      throw exists(name);
    }
    const certificates = given.length > 0 || listed ? given : [await this.selfSign(name, spki, key)];
    const record = (): Promise<Key> => this.#pib.addKey(name, spki, { certificates, makeDefault: options.makeDefault });

    await bind(this.#pib, this.#tpm);
    if (!held) await this.#tpm.importKey(name, key);
    const added = await (held ? record() : this.#orForget(name, record));
    await this.#mend(name, key);
    return added;
  }

  async deleteKey(name: Name): Promise<void> {
    await this.#tpm.checkDelete(name);
    await this.#pib.remove("key", name);
    await this.#deleteUnlisted(name);
  }

  async deleteIdentity(name: Name): Promise<void> {
    const keys = await ifPresent(this.#pib.identity(name).then((identity) => identity.keys()));
    if (!keys) return;
    for (const key of keys) await this.#tpm.checkDelete(key.name);
    await this.#pib.remove("identity", name);
    // One file that cannot be deleted should not leave the others behind.
    const errors: unknown[] = [];
    for (const key of keys) await this.#deleteUnlisted(key.name).catch((error: unknown) => errors.push(error));
    if (errors.length > 0) throw errors[0];
  }

  /** Signs for a key with that same key. The KeyLocator is the key's name, since the certificate has none yet. */
  selfSign(keyName: Name, publicKey: Uint8Array, key: SigningKey, options: IssueOptions = {}): Promise<Certificate> {
    const validity = completeValidity(options.validity, this.#clock.now(), 20 * YEAR);
    const fields = { ...options, issuerId: options.issuerId ?? "self", validity };
    return Certificate.issue({ ...fields, keyName, publicKey }, keySigner(key, keyName), { clock: this.#clock });
  }

  async #checkFree(identity: Name, { keyId }: KeyIdOptions): Promise<void> {
    const wanted = keyId === undefined ? undefined : identity.append("KEY", keyId);
    if (wanted && (await this.#pib.has("key", wanted))) throw exists(wanted);
  }

  /** Records a key pair of the TPM in the PIB, with a self-signed certificate. */
  async #list(name: Name, { makeDefault }: DefaultOptions): Promise<Key> {
    const handle = await this.#tpm.key(name);
    const { spki } = handle.publicKey!;
    return this.#pib.addKey(name, spki, { certificates: [await this.selfSign(name, spki, handle)], makeDefault });
  }

  /** Takes a new private key out again if it could not be recorded, but only if the PIB surely does not list it. */
  async #orForget(name: Name, record: () => Promise<Key>): Promise<Key> {
    try {
      return await record();
    } catch (error) {
      await this.#deleteUnlisted(name).catch(() => undefined);
      throw error;
    }
  }

  async #deleteUnlisted(name: Name): Promise<void> {
    const spare = await this.#spareOf(name, { fresh: true });
    if (await this.#pib.has("key", name)) return;
    await this.#tpm.deleteKey(name);
    if (await this.#pib.has("key", name)) await this.#mend(name, spare);
  }

  /** A copy to mend with. There is none of a key that is damaged or cannot leave its TPM. */
  async #spareOf(name: Name, { fresh = false } = {}): Promise<PrivateKey | undefined> {
    if (fresh && !(await this.#tpm.hasKey(name).catch(() => false))) return undefined;
    const key = await this.#tpm.exportKey(name).catch(() => undefined);
    return key instanceof PrivateKey ? key : undefined;
  }

  /** If a deletion took the private half of a listed key, puts it back, or without a copy completes the deletion. */
  async #mend(name: Name, spare: PrivateKey | undefined): Promise<void> {
    const spares = [spare];
    for (let round = 0; round < MEND_ROUNDS; round++) {
      // The change has been made, so a look that fails must not report it as failed.
      const found = await this.#halves(name).catch(() => undefined);
      if (!found) return;
      const fits = (key: PublicKey | undefined): boolean => !!key && isSamePublicKey(found.listed.spki, key.spki);
      if (fits(found.held)) return;
      const copy = spares.find((key) => fits(key?.publicKey));
      if (!copy) return found.held ? undefined : this.#pib.remove("key", name);
      if (found.held) {
        // A third process put its own key in the gap, and the PIB will refuse that one.
        spares.push(await this.#spareOf(name));
        await this.#tpm.deleteKey(name);
      }
      await this.#tpm.importKey(name, copy).catch((error: unknown) => {
        if (codeOf(error) !== "KEY_EXISTS") throw error;
      });
    }
  }

  /** Rejects if the key is not listed. */
  async #halves(name: Name): Promise<{ listed: Key; held: PublicKey | undefined }> {
    const listed = await this.#pib.key(name);
    return { listed, held: (await this.#tpm.hasKey(name)) ? await this.#tpm.publicKey(name) : undefined };
  }
}

function checkKeyName(name: Name): void {
  if (isKeyName(name)) return;
  throw new KeyChainError("INVALID_ARGUMENT", `${name.toString()} is not a key name, <identity>/KEY/<id>`);
}

function exists(name: Name): KeyChainError {
  return new KeyChainError("KEY_EXISTS", `the key ${name.toString()} exists already; nothing was changed`);
}
