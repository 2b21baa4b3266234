import { chosen, required } from "../arguments.js";
import { defineCommand } from "../command.js";
import { complete } from "../completion/candidates.js";
import { SCRIPTS } from "../completion/scripts.js";

export const command = defineCommand({
  usage: "bash | zsh | fish",
  examples: ['eval "$(xsec completion bash)"', "xsec completion fish > xsec.fish"],
  options: {
    shell: { value: "SHELL", choices: Object.keys(SCRIPTS), help: "bash, zsh or fish" },
    line: { value: "TEXT", help: "for the scripts: print what may follow this start of a command line" },
  },
  operand: "shell",
  exclusive: [["shell", "line"]],
  async run({ shell, line }, context, groups) {
    if (line !== undefined) context.printLines(await complete(line, context, groups));
    else context.print(chosen(SCRIPTS, required(shell, "a shell: bash, zsh or fish"), "the shell"));
  },
});
