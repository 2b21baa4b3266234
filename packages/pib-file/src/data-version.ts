// SQLite takes eight system calls to say whether a database has changed, which costs as much as an ECDSA signature.
// So its answer is used again while the file's change time stands still, wherever every write must move that time.
// Reading SQLite's counter from the file is no way out: closing any descriptor of it drops this process's locks.
import { statSync, statfsSync } from "node:fs";
import type { SqlQuery } from "@x/pib";
import { askDataVersion } from "@x/pib/internal";

/** Writes within one tick of the kernel's clock, 10 ms at most, can share a change time. */
const SETTLING_TIME = 200;

/** Bounds the harm of what the change time cannot show, such as a write just after the clock was set back. */
const MAX_AGE = 1000;

/** Linux's ext4, XFS, Btrfs, F2FS, tmpfs and overlayfs. Network and FUSE file systems cache their times. */
const LOCAL_FILE_SYSTEMS = [0xef53, 0x58465342, 0x9123683e, 0xf2f52010, 0x01021994, 0x794c7630];

/** The time for which a file has had one change time. */
interface Spell {
  readonly changeTime: number | undefined;
  readonly firstSeen: number;
  showsWrites?: boolean;
  answer?: { readonly version: number; readonly askedAt: number };
}

/** What `DataVersion` asks of the system about its file. */
export interface FileView {
  /** Milliseconds, by a clock that is never set. */
  now(): number;
  /** Undefined if the file cannot be looked at. */
  changeTime(): number | undefined;
  isLocal(): boolean;
}

/** For the file that SQLite has just opened. It keeps to that one, even if the path comes to lead to another. */
export function viewOf(file: string): FileView {
  const opened = unlessFailed(() => statSync(file));
  return {
    now: () => process.uptime() * 1000,
    changeTime() {
      const found = unlessFailed(() => statSync(file));
      return found && found.ino === opened?.ino && found.dev === opened.dev ? found.ctimeMs : undefined;
    },
    isLocal: () =>
      process.platform === "linux" && LOCAL_FILE_SYSTEMS.includes(unlessFailed(() => statfsSync(file).type) ?? 0),
  };
}

/** The number that `askDataVersion` gives, for which SQLite is asked only when the file may have changed. */
export class DataVersion {
  readonly #view: FileView;
  #spell: Spell | undefined;

  constructor(view: FileView) {
    this.#view = view;
  }

  read(query: SqlQuery): number {
    // The order matters. SQLite waits for a write that began before it is asked, and a later one ends the spell.
    const changeTime = this.#view.changeTime();
    const now = this.#view.now();
    if (!this.#spell || this.#spell.changeTime !== changeTime) this.#spell = { changeTime, firstSeen: now };
    const spell = this.#spell;
    if (spell.answer && now - spell.answer.askedAt < MAX_AGE) return spell.answer.version;

    const version = askDataVersion(query);
    if (now - spell.firstSeen >= SETTLING_TIME) {
      spell.showsWrites ??= this.#showsWrites(changeTime, query);
      if (spell.showsWrites) spell.answer = { version, askedAt: now };
    }
    return version;
  }

  #showsWrites(changeTime: number | undefined, query: SqlQuery): boolean {
    // Small ext4 inodes keep whole seconds, which would take longer to settle.
    if (changeTime === undefined || changeTime % 1000 === 0 || !this.#view.isLocal()) return false;
    // With a write-ahead log, changes go to another file.
    return query("PRAGMA journal_mode")[0]?.[0] !== "wal";
  }
}

/** SQLite is then asked, and says what is wrong if anything is. */
function unlessFailed<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
