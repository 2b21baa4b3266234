import { existsSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import path from "node:path";
import { codeOf, equalBytes, fromHex, toHex } from "@x/base";
import { PublicKey, sha256 } from "@x/crypto";
import type { Name } from "@x/packet";
import { TpmError } from "@x/tpm-core";
import { createDurably, ioError, readKeyFile } from "@x/tpm-core/internal/node";
import type { TokenKey } from "./messages.js";

const EXTENSION = ".adopted";

/**
 * Says which key of the token an adopted name means. That is kept in a file, because many cards cannot be written, and
 * other programs rely on the key's label and id. The file is JSON: `version` (1), and in hex `spki` and `id` or `label`.
 */
export class AdoptedKeys {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  read(name: Name): Promise<TokenKey | undefined> {
    return readRecord(this.#fileOf(name));
  }

  /** False if the name is taken. */
  async add(name: Name, { id, label, spki }: TokenKey): Promise<boolean> {
    const file = this.#fileOf(name);
    const record = { version: 1, id: id && toHex(id), label: label && toHex(label), spki: toHex(spki) };
    try {
      await createDurably(file, `${JSON.stringify(record)}\n`, 0o400);
      return true;
    } catch (cause) {
      if (codeOf(cause) === "EEXIST") return false;
      throw ioError("write", file, cause);
    }
  }

  /** False if no key was adopted under this name. */
  async delete(name: Name): Promise<boolean> {
    const file = this.#fileOf(name);
    try {
      await rm(file);
      return true;
    } catch (cause) {
      if (codeOf(cause) === "ENOENT") return false;
      throw ioError("delete", file, cause);
    }
  }

  has(name: Name): boolean {
    return existsSync(this.#fileOf(name));
  }

  /** Whether some adopted name means the key with this id. A damaged record means none. */
  async refersTo(id: Uint8Array): Promise<boolean> {
    const entries = await readdir(this.#folder).catch((cause: unknown) => {
      if (codeOf(cause) === "ENOENT") return [];
      throw ioError("read", this.#folder, cause);
    });
    for (const entry of entries.filter((each) => each.endsWith(EXTENSION))) {
      const key = await readRecord(path.join(this.#folder, entry)).catch((error: unknown) => {
        if (codeOf(error) !== "MALFORMED_KEY") throw error;
      });
      if (key?.id && equalBytes(key.id, id)) return true;
    }
    return false;
  }

  #fileOf(name: Name): string {
    return path.join(this.#folder, toHex(sha256(name.wire)) + EXTENSION);
  }
}

async function readRecord(file: string): Promise<TokenKey | undefined> {
  const content = await readKeyFile(file);
  return content && decodeAdoptedKey(content, file);
}

export function decodeAdoptedKey(content: Uint8Array, file = "the file"): TokenKey {
  try {
    const { version, id, label, spki } = JSON.parse(new TextDecoder().decode(content)) as Record<string, unknown>;
    const address = id ?? label;
    if (version === 1 && typeof spki === "string" && typeof address === "string") {
      return { [id ? "id" : "label"]: fromHex(address), spki: PublicKey.fromSpki(fromHex(spki)).spki };
    }
  } catch {
    // Every kind of damage has the same way out.
  }
  throw new TpmError(
    "MALFORMED_KEY",
    `${file} is damaged, or of a later xsec. Delete the key and adopt it again; the token keeps it`,
  );
}
