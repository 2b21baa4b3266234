import { existsSync, readdirSync } from "node:fs";
import { rm } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";
import { checkOptionKeys, codeOf, messageOf, toBase64Lines, toHex } from "@x/base";
import { HmacKey, PrivateKey, sha256, type KeyAlgorithm, type PublicKey } from "@x/crypto";
import type { Name } from "@x/packet";
import { fromText } from "@x/packet/internal";
import { TpmError, createSoftwareKey, softwareKeyHandle, type KeyHandle, type TpmBackend } from "@x/tpm-core";
import { createDurably, ioError, readKeyFile, realPath } from "@x/tpm-core/internal/node";

/** Where a `FileTpmBackend` keeps its keys. */
export interface FileTpmOptions {
  /** What follows `tpm-file:` in the locator. Empty, the default, means `~/.ndn`. */
  readonly location?: string | undefined;
  /** Stands in for the user's home folder. */
  readonly home?: string | undefined;
}

const SCHEME = "tpm-file:";
const FOLDER = "ndnsec-key-file";
const PRIVATE_KEY = ".privkey";
// ndn-cxx keeps no HMAC keys on disk, and passes over files with this ending.
const HMAC_KEY = ".hmackey";

/**
 * Private keys as ndn-cxx stores them: one unencrypted file each, which only its owner can read.
 *
 * A file is named by the hex SHA-256 of the key's Name TLV, ends in `.privkey`, has mode 0400, and holds PKCS #1, SEC1
 * or (for Ed25519) PKCS #8 as base64 in 64 columns. An HMAC key is the base64 of its secret in a `.hmackey` file. A key
 * whose curve is spelt out is read, and is written with the curve's name. A file is written under a temporary name,
 * synced, and linked into place, never over another, so the file system must support hard links.
 */
export class FileTpmBackend implements TpmBackend {
  /** `tpm-file:` and the location, which is made absolute. */
  readonly locator: string;
  /** Where new keys go. It is created with the first of them. */
  readonly directory: string;
  readonly #home: string;
  /** Where keys are looked for. */
  readonly #folders: readonly string[];

  /** Opens nothing, and creates nothing. */
  constructor(options: FileTpmOptions = {}) {
    const keys = { known: ["location", "home"], misplaced: { directory: "location" } };
    const toError = (message: string): TpmError => new TpmError("INVALID_ARGUMENT", message);
    checkOptionKeys(options, { ...keys, of: "new FileTpmBackend()", toError });
    const { location = "", home = homedir() } = options;
    // A relative location would mean another folder to the next process that reads it from the PIB.
    this.locator = SCHEME + (location === "" || path.isAbsolute(location) ? location : path.resolve(location));
    this.#home = home;
    this.#folders = foldersOf(location, home);
    this.directory = this.#folders[0]!;
  }

  /** The file that holds a key pair's private half, or would hold it. */
  keyFile(name: Name): string {
    const files = this.#filesOf(name, PRIVATE_KEY);
    return files.find((file) => existsSync(file)) ?? files[0]!;
  }

  /** Whether a locator leads to the same folder, however it is spelt. */
  matchesLocator(locator: string): boolean {
    if (!locator.startsWith(SCHEME)) return false;
    return realPath(foldersOf(locator.slice(SCHEME.length), this.#home)[0]!) === realPath(this.directory);
  }

  /** Reads a key's file. Undefined if there is none. */
  async getKey(name: Name): Promise<KeyHandle | undefined> {
    for (const file of this.#filesOf(name, PRIVATE_KEY, HMAC_KEY)) {
      const content = await readKeyFile(file);
      if (!content) continue;
      try {
        const bytes = fromText(content);
        return softwareKeyHandle(file.endsWith(HMAC_KEY) ? new HmacKey(bytes) : await PrivateKey.fromDer(bytes));
      } catch (cause) {
        const message = `${file}, the private key of ${name.toString()}, cannot be used: ${messageOf(cause)}`;
        throw new TpmError("MALFORMED_KEY", message, { cause });
      }
    }
    return undefined;
  }

  /** Makes a key pair, and writes it under the name that `nameFor` gives. */
  createKey(algorithm: KeyAlgorithm, nameFor: (publicKey: PublicKey) => Name): Promise<KeyHandle> {
    return createSoftwareKey(this, algorithm, nameFor);
  }

  /** Writes a key's file. A name that is taken gives `KEY_EXISTS`. */
  async importKey(name: Name, key: PrivateKey | HmacKey): Promise<KeyHandle> {
    const [ending, bytes] = key instanceof HmacKey ? [HMAC_KEY, key.toBytes()] : [PRIVATE_KEY, key.toPkcs1()];
    const file = this.#filesOf(name, ending)[0]!;
    const taken = (): TpmError =>
      new TpmError("KEY_EXISTS", `the private key ${name.toString()} exists already in ${this.directory}`);
    if (this.#filesOf(name, PRIVATE_KEY, HMAC_KEY).some((other) => existsSync(other))) throw taken();
    try {
      await createDurably(file, toBase64Lines(bytes), 0o400);
    } catch (cause) {
      throw codeOf(cause) === "EEXIST" && existsSync(file) ? taken() : ioError("write", file, cause);
    }
    return softwareKeyHandle(key);
  }

  /** Removes a key's file. An absent key is no error. */
  async deleteKey(name: Name): Promise<void> {
    for (const file of this.#filesOf(name, PRIVATE_KEY, HMAC_KEY)) {
      await rm(file, { force: true }).catch((cause: unknown) => {
        throw ioError("delete", file, cause);
      });
    }
  }

  #filesOf(name: Name, ...endings: string[]): string[] {
    const base = toHex(sha256(name.wire));
    return endings.flatMap((ending) => this.#folders.map((folder) => path.join(folder, base + ending)));
  }
}

/** `tpm-file:/d` means /d/ndnsec-key-file to ndn-cxx, and /d to python-ndn and ndn-js. The one in use comes first. */
function foldersOf(location: string, home: string): string[] {
  if (location === "") return [path.resolve(home, ".ndn", FOLDER)];
  const flat = path.resolve(location);
  const nested = path.join(flat, FOLDER);
  const isFlat = !existsSync(nested) && (path.basename(flat) === FOLDER || holdsKeys(flat));
  return isFlat ? [flat, nested] : [nested, flat];
}

function holdsKeys(folder: string): boolean {
  try {
    return readdirSync(folder).some((file) => file.endsWith(PRIVATE_KEY));
  } catch {
    return false;
  }
}
