import { readFile, readdir, rm, stat } from "node:fs/promises";
import path from "node:path";
import { codeOf, decodeText, escapeControls, messageOf, quote } from "@x/base";
import { createDurably } from "@x/base/node";
import { NacError } from "../errors.js";
import { MAX_RECORD_SIZE, damagedRecord } from "../records.js";
import type { NacStore } from "../store.js";

const KEY = /^[a-z0-9-]{1,128}$/;
const EXTENSION = ".json";

/** One file for each record, which only its owner can read. The folder is made by the first write. */
export class FileNacStore implements NacStore {
  readonly folder: string;

  constructor(folder: string) {
    if (typeof folder !== "string" || folder === "") {
      throw new NacError("INVALID_ARGUMENT", "a FileNacStore needs the path of a folder");
    }
    this.folder = path.resolve(folder);
  }

  async get(key: string): Promise<string | undefined> {
    const file = this.#fileOf(key);
    try {
      const status = await stat(file);
      if (!status.isFile() || status.size > MAX_RECORD_SIZE) {
        throw damagedRecord(escapeControls(file), `it is not a file of at most ${MAX_RECORD_SIZE} bytes`);
      }
      // Records are ASCII, so whatever replaces a bad byte fails when its field is read.
      return decodeText(await readFile(file), { lenient: true });
    } catch (cause) {
      if (codeOf(cause) === "ENOENT") return undefined;
      throw failure("read", file, cause);
    }
  }

  async add(key: string, record: string): Promise<boolean> {
    const file = this.#fileOf(key);
    try {
      await createDurably(file, record, 0o600);
      return true;
    } catch (cause) {
      // Making the folder gives EEXIST too, where a file is in its way.
      if (codeOf(cause) === "EEXIST" && (cause as { syscall?: string }).syscall === "link") return false;
      throw failure("write", file, cause);
    }
  }

  async delete(key: string): Promise<void> {
    const file = this.#fileOf(key);
    try {
      await rm(file, { force: true });
    } catch (cause) {
      throw failure("delete", file, cause);
    }
  }

  async keys(prefix: string): Promise<string[]> {
    try {
      const files = await readdir(this.folder);
      // Every role lists its records when it opens, which makes this the place to look at the folder.
      if (process.platform !== "win32" && ((await stat(this.folder)).mode & 0o002) !== 0) {
        throw new Error("every user may write to it, and so become a member; run chmod 700 on it");
      }
      const keys = files.filter((file) => file.endsWith(EXTENSION)).map((file) => path.basename(file, EXTENSION));
      return keys.filter((key) => key.startsWith(prefix) && KEY.test(key));
    } catch (cause) {
      if (codeOf(cause) === "ENOENT") return [];
      throw failure("use", this.folder, cause);
    }
  }

  #fileOf(key: string): string {
    if (KEY.test(key)) return path.join(this.folder, key + EXTENSION);
    throw new NacError("INVALID_ARGUMENT", `${quote(key)} is not a store key: use 1 to 128 of a-z, 0-9 and -`);
  }
}

function failure(action: string, file: string, cause: unknown): NacError {
  if (cause instanceof NacError) return cause;
  return new NacError("STORE_IO", escapeControls(`cannot ${action} ${file}: ${messageOf(cause)}`), { cause });
}
