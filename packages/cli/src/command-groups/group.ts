import type { Entry, Group } from "../command.js";

export type { Entry, Group };

/** A row of the table of commands. */
export const entry = (summary: string, load: Entry["load"]): Entry => ({ summary, load });
