import { quote } from "@x/tlv/internal";
import { COMMANDS } from "../command-list.js";
import { defineCommand } from "../command.js";
import { UsageError } from "../errors.js";
import { commandHelp, overview } from "../help-text.js";

export const command = defineCommand({
  usage: "[COMMAND]",
  options: { command: { value: "COMMAND", help: "the command to explain" } },
  operand: "command",
  async run({ command: name }, context) {
    if (name === undefined) return context.print(overview());
    if (!Object.hasOwn(COMMANDS, name)) throw new UsageError(`there is no command ${quote(name)}`);
    context.print(commandHelp(name, (await COMMANDS[name]!.load()).command));
  },
});
