import { readFile, readdir, stat } from "node:fs/promises";
import path from "node:path";
import { escapeControls, messageOf } from "@x/base";
import { MAX_FILE_SIZE } from "@x/packet/internal";
import { RevocationError } from "../errors.js";
import { RevocationRecord } from "../record.js";

const MAX_DEPTH = 4;
/** What editors, file managers and half-done copies leave in a folder. */
const CLUTTER = /^\.|^Thumbs\.db$|^desktop\.ini$/i;

/** Reads the records in a file or a folder again and again, and each time only the files that have changed. */
export class RecordFiles {
  readonly #place: string;
  readonly #take: (record: RevocationRecord) => void;
  #stamps = new Map<string, string>();

  constructor(place: string, take: (record: RevocationRecord) => void) {
    this.#place = place;
    this.#take = take;
  }

  /** Reads all that can be read, and returns what went wrong with the rest. */
  async read(): Promise<RevocationError[]> {
    const stamps = new Map<string, string>();
    const problems: RevocationError[] = [];
    const visit = async (place: string, depth: number): Promise<void> => {
      try {
        for (const inner of await this.#readOne(place, depth, stamps)) await visit(inner, depth + 1);
      } catch (cause) {
        const code = cause instanceof RevocationError ? cause.code : "FILE_UNREADABLE";
        problems.push(new RevocationError(code, escapeControls(`${place}: ${messageOf(cause)}`), { cause }));
      }
    };
    await visit(this.#place, 0);
    this.#stamps = stamps;
    return problems;
  }

  /** Takes a file's records, or returns a folder's entries. */
  async #readOne(place: string, depth: number, stamps: Map<string, string>): Promise<string[]> {
    const info = await stat(place, { bigint: true });
    if (info.isDirectory()) {
      if (depth > MAX_DEPTH) throw new RevocationError("LIMIT_EXCEEDED", `folders may be nested ${MAX_DEPTH} deep`);
      const names = (await readdir(place)).filter((name) => !CLUTTER.test(name));
      return names.sort().map((name) => path.join(place, name));
    }
    // Reading a pipe or a device might never end.
    if (!info.isFile() || info.size > MAX_FILE_SIZE) throw new Error(`not a file of ${MAX_FILE_SIZE} bytes at most`);
    const stamp = `${info.ino} ${info.size} ${info.ctimeNs}`;
    if (this.#stamps.get(place) !== stamp) {
      for (const record of RevocationRecord.parseAll(await readFile(place))) this.#take(record);
    }
    stamps.set(place, stamp);
    return [];
  }
}
