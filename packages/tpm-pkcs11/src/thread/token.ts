import { BoundedMap, codeOf, toBytes, toHex } from "@x/base";
import { PublicKey, randomBytes, type KeyAlgorithm } from "@x/crypto";
import { decryptionFailed } from "@x/crypto/internal";
import { TpmError } from "@x/tpm-core";
import type { TokenAttributes } from "@x/tpm-core/internal/node";
import {
  ID_SIZE,
  unpackKey,
  type KeyAddress,
  type KeyNaming,
  type PackedKey,
  type TokenCalls,
  type TokenKey,
} from "../messages.js";
import { CallError, attempt } from "./call-error.js";
import type { Connection } from "./connection.js";
import { CKA, CKM, CKO } from "./constants.js";
import { GENERATORS, generationTemplates, importTemplates, readPublicKey } from "./key-attributes.js";
import {
  addressOf,
  addressTemplate,
  findObjects,
  findPrivateKey,
  fittingPrivateKeys,
  onceSettled,
  publicHalves,
} from "./key-search.js";
import { hasAttributes, textOf } from "./module.js";
import type { Handle } from "./native.js";
import type { Session } from "./session.js";

const SIGNING = { rsa: CKM.RSA_PKCS, ecdsa: CKM.ECDSA, ed25519: CKM.EDDSA };
const REMEMBERED_KEYS = 1024;

interface FoundKey {
  readonly session: Session;
  readonly object: Handle;
  readonly type: KeyAlgorithm["type"];
  readonly wantsPinEachTime: boolean;
}

/** All that a back end asks of its token. `TokenCalls` describes the methods. */
export class Token implements TokenCalls {
  readonly #connection: Connection;
  readonly #opened = new BoundedMap<PackedKey, FoundKey>(REMEMBERED_KEYS);

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  isLocked(): boolean {
    return this.#connection.isLocked();
  }

  unlock(pin: Uint8Array): void {
    this.#connection.unlock(pin);
  }

  checkAccess(): void {
    this.#connection.loggedIn();
  }

  find(id: Uint8Array): Uint8Array | undefined {
    const session = this.#connection.loggedIn();
    const look = (): (Uint8Array | undefined)[] =>
      findObjects(session, CKO.PRIVATE_KEY, { id }).map((key) => publicHalves(session, key)[0]?.spki);
    return onceSettled(look, (found) => found.length <= 1)[0];
  }

  findWithoutPin(id: Uint8Array): Uint8Array | undefined {
    const session = this.#connection.open();
    return onceSettled(() => {
      const [publicKey] = findObjects(session, CKO.PUBLIC_KEY, { id });
      return publicKey === undefined ? undefined : readPublicKey(session, publicKey)?.spki;
    });
  }

  holds(key: TokenKey): boolean {
    return fittingPrivateKeys(this.#connection.loggedIn(), key).length > 0;
  }

  identify(token: TokenAttributes, address: KeyAddress): TokenKey {
    if (!hasAttributes(this.#connection.open().slot, token)) {
      throw new TpmError("INVALID_ARGUMENT", "the key's URI names another token than the locator does");
    }
    const session = this.#connection.loggedIn();
    const found = findObjects(session, CKO.PRIVATE_KEY, address);
    if (found.length === 0) {
      const others = list(session, findObjects(session, CKO.PRIVATE_KEY, {}));
      throw new TpmError("KEY_NOT_FOUND", `no private key fits the URI; the token has ${others || "none at all"}`);
    }
    if (found.length > 1) throw new TpmError("INVALID_ARGUMENT", `several keys fit the URI: ${list(session, found)}`);
    const [publicKey] = publicHalves(session, found[0]!);
    if (publicKey) return { ...addressOf(session, found[0]!), spki: publicKey.spki };
    throw new TpmError("KEY_NOT_FOUND", "the token has no public key or certificate with the id of this private key");
  }

  generate(algorithm: KeyAlgorithm): { id: Uint8Array; spki: Uint8Array } {
    const session = this.#connection.loggedIn();
    const id = randomBytes(ID_SIZE);
    const naming = addressTemplate({ id, label: toBytes("xsec: not yet named") });
    const { publicHalf, privateHalf } = generationTemplates(algorithm, naming);
    const { publicKey, privateKey } = session.generate(GENERATORS[algorithm.type], publicHalf, privateHalf);
    return orDestroy(session, [publicKey, privateKey], () => {
      checkProtected(session, privateKey);
      const made = readPublicKey(session, publicKey);
      if (made?.algorithm.bits === algorithm.bits) return { id, spki: made.spki };
      throw new TpmError(
        "UNSUPPORTED_ALGORITHM",
        `the token does not make ${algorithm.type} keys of ${algorithm.bits} bits`,
      );
    });
  }

  rename(id: Uint8Array, naming: KeyNaming): boolean {
    const session = this.#connection.loggedIn();
    if (!this.#makeRoom(session, naming.id)) return false;
    const halves = [CKO.PRIVATE_KEY, CKO.PUBLIC_KEY].flatMap((half) => findObjects(session, half, { id }));
    if (halves.length !== 2) throw new TpmError("KEY_NOT_FOUND", "the new key was deleted from the token");
    return orDestroy(session, halves, () => {
      session.change(halves[0]!, addressTemplate(naming));
      if (!isAlone(session, naming.id)) return false;
      session.change(halves[1]!, addressTemplate(naming));
      return true;
    });
  }

  import(pkcs8: Uint8Array, spki: Uint8Array, naming: KeyNaming): boolean {
    const session = this.#connection.loggedIn();
    const { publicHalf, privateHalf } = importTemplates(pkcs8, PublicKey.fromSpki(spki), addressTemplate(naming));
    pkcs8.fill(0);
    if (!this.#makeRoom(session, naming.id)) return false;
    const privateKey = session.create(privateHalf);
    return orDestroy(session, [privateKey], () => {
      checkProtected(session, privateKey);
      if (!isAlone(session, naming.id)) return false;
      session.create(publicHalf);
      return true;
    });
  }

  restorePublicHalf(pkcs8: Uint8Array, spki: Uint8Array, naming: KeyNaming): void {
    const { publicHalf } = importTemplates(pkcs8, PublicKey.fromSpki(spki), addressTemplate(naming));
    pkcs8.fill(0);
    this.#connection.loggedIn().create(publicHalf);
  }

  destroy(id: Uint8Array): void {
    const session = this.#connection.loggedIn();
    // The token may give a destroyed object's handle to the next one.
    this.#opened.clear();
    for (const half of [CKO.PRIVATE_KEY, CKO.PUBLIC_KEY]) {
      for (const object of findObjects(session, half, { id })) session.destroy(object);
    }
  }

  sign(key: PackedKey, input: Uint8Array): Uint8Array {
    return this.#use(key, (found) => {
      this.#begin(found, "Sign", SIGNING[found.type]);
      return found.session.finish("Sign", input);
    });
  }

  decrypt(key: PackedKey, ciphertext: Uint8Array): Uint8Array {
    const plaintext = this.#use(key, (found) => {
      this.#begin(found, "Decrypt", CKM.RSA_PKCS_OAEP);
      try {
        return found.session.finish("Decrypt", ciphertext);
      } catch (error) {
        // Tokens differ in what they say of bad padding, and the sender must not learn which check failed.
        if (codeOf(error) === "TPM_UNAVAILABLE" || !found.session.isAlive()) throw error;
        return undefined;
      }
    });
    if (plaintext) return plaintext;
    throw decryptionFailed();
  }

  close(): void {
    this.#connection.close();
  }

  /** Tries the object that worked last time. If the token refuses, looks for the token and the key afresh, once. */
  #use<Result>(key: PackedKey, work: (found: FoundKey) => Result): Result {
    const known = this.#opened.get(key);
    try {
      if (known?.session.isOpen) return work(known);
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
    }
    this.#opened.delete(key);
    const session = this.#connection.loggedIn();
    const wanted = unpackKey(key);
    const object = findPrivateKey(session, wanted);
    const { type } = PublicKey.fromSpki(wanted.spki);
    const found = { session, object, type, wantsPinEachTime: session.flag(object, CKA.ALWAYS_AUTHENTICATE) === true };
    this.#opened.set(key, found);
    return work(found);
  }

  #begin({ session, object, wantsPinEachTime }: FoundKey, operation: "Sign" | "Decrypt", mechanism: number): void {
    session.begin(operation, mechanism, object);
    if (wantsPinEachTime) this.#connection.confirmUse(session);
  }

  /** False if a private key has this id. A public key alone is what an interrupted deletion left, and goes. */
  #makeRoom(session: Session, id: Uint8Array): boolean {
    // In this order, or the public half of a pair that another process names just now would pass for such a leftover.
    const leftovers = findObjects(session, CKO.PUBLIC_KEY, { id });
    if (findObjects(session, CKO.PRIVATE_KEY, { id }).length > 0) return false;
    for (const object of leftovers) session.destroy(object);
    return true;
  }
}

/** A token cannot claim an id in one step. So each process writes and then looks, and gives way if it is not alone. */
function isAlone(session: Session, id: Uint8Array): boolean {
  return findObjects(session, CKO.PRIVATE_KEY, { id }).length === 1;
}

/** Destroys new objects if `work` throws or returns false. */
function orDestroy<Result>(session: Session, objects: readonly Handle[], work: () => Result): Result {
  let result: Result | undefined;
  try {
    return (result = work());
  } finally {
    if (!result) for (const object of objects) attempt(() => session.destroy(object));
  }
}

function checkProtected(session: Session, privateKey: Handle): void {
  if (session.flag(privateKey, CKA.SENSITIVE) === true && session.flag(privateKey, CKA.EXTRACTABLE) === false) return;
  throw new TpmError("UNSUPPORTED_PROTECTION", "the token would let the private key be read out, so it was not kept");
}

function list(session: Session, keys: readonly Handle[]): string {
  const uriOf = (key: Handle): string => {
    const label = encodeURIComponent(textOf(session.attribute(key, CKA.LABEL)));
    const id = toHex(session.attribute(key, CKA.ID) ?? new Uint8Array()).replace(/../g, "%$&");
    return `pkcs11:object=${label};id=${id}`;
  };
  return keys.map(uriOf).join(", ");
}
