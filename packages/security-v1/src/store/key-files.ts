import { existsSync } from "node:fs";
import { appendFile, readFile, readdir, rm, stat } from "node:fs/promises";
import path from "node:path";
import { codeOf, escapeControls, messageOf, toBase64, toBytes } from "@x/base";
import { PrivateKey, sha256 } from "@x/crypto";
import type { Name } from "@x/packet";
import { fromText } from "@x/packet/internal";
import { createDurably } from "@x/tpm-core/internal/node";
import { SecurityV1Error, type SecurityV1ErrorCode } from "../errors.js";
import { toV1Uri } from "../names.js";
import type { Entry } from "./contents.js";
import type { PrivateKeys } from "./store.js";

const MAX_KEY_FILE_SIZE = 128 * 1024;

/** The folder ndnsec-tpm-file: a `.pri` and a `.pub` file for each key, named by a hash of its URI. */
export class KeyFiles implements PrivateKeys {
  readonly #folder: string;

  constructor(directory: string) {
    this.#folder = path.join(directory, "ndnsec-tpm-file");
  }

  async get(key: Entry): Promise<PrivateKey> {
    const files = this.#stemsOf(key).map((stem) => `${stem}.pri`);
    const file = files.find((candidate) => existsSync(candidate)) ?? files[0]!;
    const what = `the private key of ${key.name.toString()}`;
    try {
      const info = await stat(file);
      // Reading a pipe or a device might never end.
      if (!info.isFile() || info.size > MAX_KEY_FILE_SIZE) {
        throw new Error(`it is not a file of ${MAX_KEY_FILE_SIZE} bytes at most`);
      }
      return await PrivateKey.fromDer(fromText(await readFile(file)));
    } catch (cause) {
      if (codeOf(cause) === "ENOENT") throw failure("KEY_NOT_FOUND", `${what} is missing; restore ${file}`, cause);
      const code = (cause as { syscall?: string }).syscall ? "STORE_IO" : "MALFORMED_KEY";
      throw failure(code, `${what} cannot be read from ${file}: ${messageOf(cause)}`, cause);
    }
  }

  async add(name: Name, key: PrivateKey): Promise<boolean> {
    const uri = toV1Uri(name);
    const stem = this.#stem(uri);
    const failed = (cause: unknown): Error => failure("STORE_IO", `cannot write ${stem}: ${messageOf(cause)}`, cause);
    try {
      await createDurably(`${stem}.pri`, toBase64(key.toPkcs8()), 0o400);
    } catch (cause) {
      if (codeOf(cause) === "EEXIST" && existsSync(`${stem}.pri`)) return false;
      throw failed(cause);
    }
    try {
      // A public half that is there already has lost its private one.
      await rm(`${stem}.pub`, { force: true });
      await createDurably(`${stem}.pub`, toBase64(key.publicKey.spki), 0o444);
      await appendFile(path.join(this.#folder, "mapping.txt"), `${uri} ${stem}\n`);
      return true;
    } catch (cause) {
      await rm(`${stem}.pri`, { force: true }).catch(() => undefined);
      throw failed(cause);
    }
  }

  async delete(key: Entry): Promise<void> {
    for (const file of this.#stemsOf(key).flatMap((stem) => [`${stem}.pri`, `${stem}.pub`])) {
      await rm(file, { force: true }).catch((cause: unknown) => {
        throw failure("STORE_IO", `cannot delete ${file}: ${messageOf(cause)}`, cause);
      });
    }
  }

  /** The private key files that belong to none of these keys. */
  async unlisted(keys: readonly Entry[]): Promise<string[]> {
    const known = new Set(keys.flatMap((key) => this.#stemsOf(key)).map((stem) => `${stem}.pri`));
    const files = (await readdir(this.#folder).catch(() => [])).map((file) => path.join(this.#folder, file));
    return files.filter((file) => file.endsWith(".pri") && !known.has(file)).sort();
  }

  /** A writer hashes the URI as it spells it in the database. mapping.txt is never read: its paths go stale. */
  #stemsOf({ name, stored }: Entry): string[] {
    return [...new Set([stored?.uri ?? toV1Uri(name), toV1Uri(name)])].map((uri) => this.#stem(uri));
  }

  #stem(uri: string): string {
    return path.join(this.#folder, toBase64(sha256(toBytes(uri))).replaceAll("/", "%"));
  }
}

function failure(code: SecurityV1ErrorCode, message: string, cause: unknown): SecurityV1Error {
  return new SecurityV1Error(code, escapeControls(message), { cause });
}
