import { entry, type Group } from "./group.js";

export const ABOUT: Group = {
  title: "Help",
  commands: {
    help: entry("List the commands, or explain one", () => import("../commands/help.js")),
    completion: entry("Print the script by which a shell completes xsec", () => import("../commands/completion.js")),
  },
};
