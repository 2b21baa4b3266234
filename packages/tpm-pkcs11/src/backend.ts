import { homedir } from "node:os";
import { SerialQueue, checkOptionKeys, codeOf, escapeControls, plainBytes, toBytes } from "@x/base";
import { HmacKey, PublicKey, sha256, type KeyAlgorithm, type Password, type PrivateKey } from "@x/crypto";
import type { Name } from "@x/packet";
import { TpmError, type KeyHandle, type TpmBackend, type TpmLock } from "@x/tpm-core";
import { formatTokenLocation, parsePkcs11Uri, parseTokenLocation, realPath } from "@x/tpm-core/internal/node";
import { terminalPrompt, tokenFolder, type Pkcs11Uri, type TokenAttributes } from "@x/tpm-core/internal/node";
import { AdoptedKeys } from "./adopted-keys.js";
import { signsForItsPublicKey, tokenKeyHandle } from "./key-handle.js";
import { ID_SIZE, type KeyNaming, type TokenKey } from "./messages.js";
import { readPinFile } from "./pin-file.js";
import { PinLock } from "./pin-lock.js";
import { TokenClient, type Call } from "./token-client.js";
import { inTurn } from "./turn.js";

/** Which token a `Pkcs11TpmBackend` uses, and how it gets the PIN. */
export interface Pkcs11TpmOptions {
  /**
   * What follows `tpm-pkcs11:` in the locator: the rest of an RFC 7512 URI, such as
   * `token=my%20token?module-path=/usr/lib/softhsm/libsofthsm2.so`. It must fit exactly one token.
   */
  readonly location: string;
  /** The user PIN. Default: the file that `pin-source` names, else `XSEC_TPM_PASSWORD`. */
  readonly password?: Password | undefined;
  /** How terminal mode asks for the PIN; undefined is no answer. By default it asks on standard input. */
  readonly prompt?: ((question: string) => Promise<Password | undefined>) | undefined;
  /** Stands in for the user's home folder, under which adopted keys are recorded. */
  readonly home?: string | undefined;
  /** Stands in for `process.env`. The module still reads its own variables from the real one. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
}

const SCHEME = "tpm-pkcs11:";
const MAX_LABEL_SIZE = 254;
const OPTION_KEYS = {
  of: "new Pkcs11TpmBackend()",
  known: ["location", "password", "prompt", "home", "env"],
  misplaced: { pin: "password", uri: "location", locator: "location" },
  toError: (message: string) => new TpmError("INVALID_ARGUMENT", message),
};

/**
 * Private keys inside a PKCS #11 token. The module is first loaded when a key is made, looked for or used.
 *
 * A key's CKA_ID is the first 20 bytes of the SHA-256 of its Name TLV, and its CKA_LABEL is the name as a URI, cut to
 * 254 characters. So any machine that reaches the token finds the key by its name.
 */
export class Pkcs11TpmBackend implements TpmBackend, AsyncDisposable {
  /** Names the token and its module, in one fixed spelling and without `pin-source`. */
  readonly locator: string;
  /** Takes the PIN, and says whether one is still needed. */
  readonly lock: TpmLock;
  readonly #uri: Pkcs11Uri;
  readonly #client: TokenClient;
  readonly #call: Call;
  readonly #adopted: AdoptedKeys;
  readonly #changes = new SerialQueue();
  #closing: Promise<void> | undefined;
  #isClosed = false;

  /** Opens nothing, and creates nothing. */
  constructor(options: Pkcs11TpmOptions) {
    checkOptionKeys(options, OPTION_KEYS);
    if (typeof options?.location !== "string")
      throw OPTION_KEYS.toError('expected options, such as { location: "token=LABEL?module-path=FILE" }');
    const { location, home = homedir(), env = process.env, prompt = terminalPrompt } = options;
    this.#uri = parseTokenLocation(location);
    this.locator = SCHEME + formatTokenLocation(this.#uri);
    this.#client = new TokenClient(this.#uri, this.locator);
    this.#adopted = new AdoptedKeys(tokenFolder(this.#uri, home));

    const { pinSource, token } = this.#uri;
    // The variable may be meant for another device, so the locator's own source comes first.
    const given = options.password ?? (pinSource ? undefined : env.XSEC_TPM_PASSWORD || undefined);
    const fromFile = pinSource ? () => readPinFile(pinSource) : undefined;
    const lock = new PinLock(
      (method, ...args) => (this.#isClosed ? Promise.reject(this.#closed()) : this.#client.call(method, ...args)),
      {
        configured: given === undefined ? fromFile : async () => given,
        ask: () => prompt(`PIN of the token${token.token ? ` ${escapeControls(token.token)}` : ""}: `),
      },
    );
    this.lock = lock;
    this.#call = lock.call;
  }

  /** Whether a locator names the same token. Where both give its label or serial number, the module may have moved. */
  matchesLocator(locator: string): boolean {
    if (!locator.startsWith(SCHEME)) return false;
    try {
      return isSameToken(this.#uri, parseTokenLocation(locator.slice(SCHEME.length)));
    } catch {
      return false;
    }
  }

  /** Without a PIN it goes by the public half, and rejects with `TPM_LOCKED` if the token shows none. */
  async getKey(name: Name): Promise<KeyHandle | undefined> {
    const adopted = await this.#adopted.read(name);
    if (adopted) return (await this.#mayHold(adopted)) ? this.#handleOn(adopted) : undefined;
    const { id } = namingOf(name);
    const spki = await this.#call("find", id).catch(async (error: unknown) => {
      const shown = codeOf(error) === "TPM_LOCKED" && (await this.#call("findWithoutPin", id));
      if (!shown) throw error;
      return shown;
    });
    return spki && this.#handleOn({ id, spki });
  }

  /** Makes a key pair in the token, sensitive and never extractable. */
  createKey(algorithm: KeyAlgorithm, nameFor: (publicKey: PublicKey) => Name): Promise<KeyHandle> {
    return this.#addition(async () => {
      const { id, spki } = await this.#call("generate", algorithm);
      try {
        const name = nameFor(PublicKey.fromSpki(spki));
        const naming = namingOf(name);
        if (this.#adopted.has(name) || !(await this.#call("rename", id, naming))) throw keyExists(name);
        return this.#handleOn({ id: naming.id, spki });
      } catch (error) {
        await this.#call("destroy", id).catch(() => undefined);
        throw error;
      }
    });
  }

  /** Puts a key pair into the token, which never lets it out again. HMAC keys are `UNSUPPORTED_ALGORITHM`. */
  importKey(name: Name, key: PrivateKey | HmacKey): Promise<KeyHandle> {
    if (key instanceof HmacKey) {
      return Promise.reject(new TpmError("UNSUPPORTED_ALGORITHM", `${this.locator} holds key pairs, not HMAC keys`));
    }
    return this.#addition(async () => {
      if (this.#adopted.has(name)) throw keyExists(name);
      const [naming, { spki }] = [namingOf(name), key.publicKey];
      const handle = this.#handleOn({ id: naming.id, spki });
      if (await this.#call("import", key.toPkcs8(), spki, naming)) return handle;

      // An import that was interrupted leaves the private half alone.
      const isWhole = (await this.#call("find", naming.id)) !== undefined;
      if (isWhole || !(await signsForItsPublicKey(handle).catch(() => false))) throw keyExists(name);
      await this.#call("restorePublicHalf", key.toPkcs8(), spki, naming);
      return handle;
    });
  }

  /** `source` is a PKCS #11 URI with `object`, `id` or both. The key signs once as a proof, and the token is not changed. */
  adoptKey(source: string, nameFor: (publicKey: PublicKey) => Name): Promise<KeyHandle> {
    return this.#change(async () => {
      const uri = /^pkcs11:/i.test(source) ? parsePkcs11Uri(source.slice("pkcs11:".length)) : undefined;
      if (!uri?.object.id && !uri?.object.label) {
        throw new TpmError(
          "INVALID_ARGUMENT",
          "name the key in the token by a URI, such as pkcs11:object=LABEL or pkcs11:id=%01",
        );
      }
      const key = await this.#call("identify", uri.token, uri.object);
      const handle = this.#handleOn(key);
      if (!(await signsForItsPublicKey(handle))) {
        throw new TpmError(
          "MALFORMED_KEY",
          "the public key with this id in the token does not belong to the private key",
        );
      }
      const name = nameFor(handle.publicKey!);
      if ((await this.#call("find", namingOf(name).id)) || !(await this.#adopted.add(name, key))) throw keyExists(name);
      return handle;
    });
  }

  /** Unless the key was adopted, rejects if the token is absent or locked, or if an adopted name needs the key. */
  async checkDelete(name: Name): Promise<void> {
    if (this.#adopted.has(name)) return;
    await this.#checkUnshared(name);
    await this.#call("checkAccess");
  }

  /** Destroys a key that was made or imported here. An adopted key is only forgotten. */
  deleteKey(name: Name): Promise<void> {
    return this.#change(async () => {
      if (await this.#adopted.delete(name)) return;
      await this.#checkUnshared(name);
      await this.#call("destroy", namingOf(name).id);
    });
  }

  /** Waits for the changes under way, closes the session, and forgets the PIN. */
  close(): Promise<void> {
    return (this.#closing ??= this.#changes.run(() => {
      this.#isClosed = true;
      return this.#client.close();
    }));
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #change<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.#closing ? Promise.reject(this.#closed()) : this.#changes.run(work);
  }

  #addition<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.#change(async () => {
      // Nobody else should have to wait while a PIN is typed.
      await this.#call("checkAccess");
      return inTurn(tokenFolder(this.#uri, "/"), work);
    });
  }

  /** Without a PIN, the record has to be believed. */
  #mayHold(key: TokenKey): Promise<boolean> {
    return this.#call("holds", key).catch((error: unknown) => {
      if (codeOf(error) !== "TPM_LOCKED") throw error;
      return true;
    });
  }

  async #checkUnshared(name: Name): Promise<void> {
    if (!(await this.#adopted.refersTo(namingOf(name).id))) return;
    const message = `${name.toString()} was also adopted under another name, which would lose its private key`;
    throw new TpmError("INVALID_ARGUMENT", `${message}; delete that key first, or keep both`);
  }

  #handleOn(key: TokenKey): KeyHandle {
    return tokenKeyHandle(this.#call, key);
  }

  #closed(): TpmError {
    return new TpmError("TPM_CLOSED", `${this.locator} has been closed`);
  }
}

function namingOf(name: Name): KeyNaming {
  return {
    id: plainBytes(sha256(name.wire)).slice(0, ID_SIZE),
    label: toBytes(name.toString()).slice(0, MAX_LABEL_SIZE),
  };
}

function isSameToken(one: Pkcs11Uri, other: Pkcs11Uri): boolean {
  const shared = (Object.keys(one.token) as (keyof TokenAttributes)[]).filter((name) => name in other.token);
  if (shared.some((name) => one.token[name] !== other.token[name])) return false;
  // The records of adopted keys are found by the folder.
  if (tokenFolder(one, "/") !== tokenFolder(other, "/")) return false;
  const moduleOf = ({ modulePath, moduleName }: Pkcs11Uri): string | undefined =>
    modulePath ? realPath(modulePath) : moduleName;
  return shared.includes("token") || shared.includes("serial") || moduleOf(one) === moduleOf(other);
}

function keyExists(name: Name): TpmError {
  return new TpmError("KEY_EXISTS", `the private key ${name.toString()} exists already; choose another key id`);
}
