import type { Command } from "../command.js";

export interface Entry {
  readonly summary: string;
  /** Only the command that runs is loaded, with the packages that it needs. */
  load(): Promise<{ command: Command }>;
}

/** The commands that help shows under one heading, in order. A name may be two words, such as `ca init`. */
export interface Group {
  readonly title: string;
  readonly commands: Readonly<Record<string, Entry>>;
}

export const entry = (summary: string, load: Entry["load"]): Entry => ({ summary, load });
