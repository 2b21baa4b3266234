import { existsSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import path from "node:path";
import { codeOf, messageOf, toHex } from "@x/base";
import { sha256 } from "@x/crypto";
import type { Name } from "@x/packet";
import { TpmError } from "@x/tpm-core";
import { createDurably, ioError, readKeyFile } from "@x/tpm-core/internal/node";
import { decodeKeyFile, encodeKeyFile, type StoredKey } from "./key-file.js";

const KEY_FILE = /^[0-9a-f]{64}\.pem$/;

/** One file for each key, named as ndn-cxx names its own. */
export class KeyFolder {
  readonly directory: string;
  /** Spares reading every file again for each new key. */
  #withoutPassword = new Set<string>();

  constructor(directory: string) {
    this.directory = directory;
  }

  fileOf(name: Name): string {
    return path.join(this.directory, `${toHex(sha256(name.wire))}.pem`);
  }

  async read(name: Name): Promise<StoredKey | undefined> {
    const file = this.fileOf(name);
    const content = await readKeyFile(file);
    try {
      return content && decodeKeyFile(content);
    } catch (cause) {
      const message = `${file}, the TPM key of ${name.toString()}, cannot be used: ${messageOf(cause)}`;
      throw new TpmError("MALFORMED_KEY", message, { cause });
    }
  }

  async add(name: Name, key: StoredKey): Promise<void> {
    const file = this.fileOf(name);
    await createDurably(file, encodeKeyFile(key), 0o400).catch((cause: unknown) => {
      if (codeOf(cause) !== "EEXIST" || !existsSync(file)) throw ioError("write", file, cause);
      throw new TpmError("KEY_EXISTS", `the TPM key ${name.toString()} exists already in ${this.directory}`);
    });
    this.#withoutPassword.delete(path.basename(file));
  }

  async delete(name: Name): Promise<void> {
    const file = this.fileOf(name);
    await rm(file, { force: true }).catch((cause: unknown) => {
      throw ioError("delete", file, cause);
    });
  }

  /** Any key that has a password. */
  async findProtected(): Promise<StoredKey | undefined> {
    const entries = await readdir(this.directory).catch((cause: unknown) => {
      if (codeOf(cause) === "ENOENT") return [];
      throw ioError("list", this.directory, cause);
    });
    this.#withoutPassword = new Set(entries.filter((entry) => this.#withoutPassword.has(entry)));
    for (const entry of entries.sort()) {
      if (!KEY_FILE.test(entry) || this.#withoutPassword.has(entry)) continue;
      const key = await readIfSound(path.join(this.directory, entry));
      if (key?.object.hasPassword) return key;
      if (key) this.#withoutPassword.add(entry);
    }
    return undefined;
  }
}

/** One damaged file should not keep the other keys from being unlocked. */
async function readIfSound(file: string): Promise<StoredKey | undefined> {
  try {
    const content = await readKeyFile(file);
    return content && decodeKeyFile(content);
  } catch (error) {
    if (codeOf(error) === "TPM_IO") throw error;
    return undefined;
  }
}
