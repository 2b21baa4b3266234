import { homedir } from "node:os";
import path from "node:path";
import { SqlPibStore } from "@x/pib";
import { checkKeys } from "@x/pib/internal";
import { FileSqlDriver, type FileSqlOptions } from "./file-driver.js";

/** The options of `openFilePib()`. */
export interface FilePibOptions extends FileSqlOptions {
  /** What follows `pib-sqlite3:` in the locator: the folder of `pib.db`. Empty, the default, means `~/.ndn`. */
  readonly location?: string | undefined;
  /** Stands in for the user's home folder. */
  readonly home?: string | undefined;
}

/** Opens a `pib.db` that ndn-cxx programs may be using too, and creates it if it is missing. */
export async function openFilePib(options: FilePibOptions = {}): Promise<SqlPibStore> {
  checkKeys("openFilePib()", options, ["location", "home", "busyTimeout", "readOnly"]);
  const { location = "", home = homedir() } = options;
  const driver = FileSqlDriver.forPib(path.join(location || path.join(home, ".ndn"), "pib.db"), options);
  return SqlPibStore.open(driver, { locator: `pib-sqlite3:${location}` });
}
