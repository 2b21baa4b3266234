import { defineCommand } from "../command.js";
import { helpFor, overview } from "../help.js";
import { manPage } from "../man-page.js";

export const command = defineCommand({
  usage: "[COMMAND | --man]",
  examples: ["xsec help cert-gen", "xsec help --man > xsec.1"],
  options: {
    command: { value: "COMMAND", repeats: true, help: "the command to explain" },
    man: { help: "print the man page of all commands, as roff" },
  },
  operand: "command",
  exclusive: [["command", "man"]],
  async run({ command: words, man }, context, groups) {
    if (man) context.print(await manPage(groups));
    else context.print(words.length === 0 ? overview(groups) : await helpFor(groups, words.join(" ")));
  },
});
