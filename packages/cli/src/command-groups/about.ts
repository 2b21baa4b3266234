import { entry, type Group } from "./group.js";

/** The commands that explain the others. */
export const ABOUT: Group = {
  title: "Help",
  commands: {
    help: entry("List the commands, or explain one", () => import("../commands/help.js")),
    completion: entry("Print the script by which a shell completes xsec", () => import("../commands/completion.js")),
  },
};
