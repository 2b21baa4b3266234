import { readFile, readdir, rm, stat } from "node:fs/promises";
import path from "node:path";
import { codeOf, decodeText, escapeControls, messageOf, quote } from "@x/base";
import { createDurably } from "@x/base/node";
import { NacError } from "../errors.js";
import { MAX_RECORD_SIZE, damagedRecord } from "../records.js";
import { MAX_SEALED_SIZE } from "../sealed-store.js";
import type { NacStore } from "../store.js";

const KEY = /^[a-z0-9-]{1,128}$/;
const EXTENSION = ".json";
const TEMPORARY_FILE = /^\.[0-9a-f-]{36}\.tmp$/;

/**
 * One file for each record, with mode 0600. The first write makes the folder, with mode 0700; one that every user may
 * write to is refused. A file appears whole or not at all, and is synced before the call resolves. The file system
 * must have hard links.
 */
export class FileNacStore implements NacStore {
  /** The folder's absolute path. */
  readonly folder: string;

  /** Touches nothing on disk. */
  constructor(folder: string) {
    if (typeof folder !== "string" || folder === "") {
      throw new NacError("INVALID_ARGUMENT", "a FileNacStore needs the path of a folder");
    }
    this.folder = path.resolve(folder);
  }

  /** The record, or undefined if there is none. */
  async get(key: string): Promise<string | undefined> {
    const file = this.#fileOf(key);
    try {
      const status = await stat(file);
      if (!status.isFile() || status.size > MAX_SEALED_SIZE) throw notARecord(file);
      // Records are ASCII, so whatever replaces a bad byte fails when its field is read.
      const text = decodeText(await readFile(file), { lenient: true });
      if (status.size > MAX_RECORD_SIZE && !text.includes('"sealed"')) throw notARecord(file);
      return text;
    } catch (cause) {
      if (codeOf(cause) === "ENOENT") return undefined;
      throw failure("read", file, cause);
    }
  }

  /** Stores the record, or answers false if the key is taken. */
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

  /** Removes the record, if there is one. */
  async delete(key: string): Promise<void> {
    const file = this.#fileOf(key);
    try {
      await rm(file, { force: true });
    } catch (cause) {
      throw failure("delete", file, cause);
    }
  }

  /** The keys that start with `prefix`. */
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

  /** Removes the temporary files of writers that were killed. A write that is under way fails. */
  async removeLeftovers(): Promise<void> {
    try {
      const leftovers = (await readdir(this.folder)).filter((file) => TEMPORARY_FILE.test(file));
      for (const file of leftovers) await rm(path.join(this.folder, file), { force: true });
    } catch (cause) {
      if (codeOf(cause) !== "ENOENT") throw failure("clean", this.folder, cause);
    }
  }

  #fileOf(key: string): string {
    if (KEY.test(key)) return path.join(this.folder, key + EXTENSION);
    throw new NacError("INVALID_ARGUMENT", `${quote(key)} is not a store key: use 1 to 128 of a-z, 0-9 and -`);
  }
}

function notARecord(file: string): NacError {
  return damagedRecord(escapeControls(file), `it is not a file of at most ${MAX_RECORD_SIZE} bytes`);
}

function failure(action: string, file: string, cause: unknown): NacError {
  if (cause instanceof NacError) return cause;
  return new NacError("STORE_IO", escapeControls(`cannot ${action} ${file}: ${messageOf(cause)}`), { cause });
}
