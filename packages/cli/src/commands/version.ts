import { readFile } from "node:fs/promises";
import { defineCommand } from "../command.js";

export const command = defineCommand({
  usage: "",
  examples: ["xsec version"],
  options: {},
  ignoresOperands: true,
  async run(_, context) {
    const manifest = await readFile(new URL("../../package.json", import.meta.url), "utf8");
    context.printLines([(JSON.parse(manifest) as { version: string }).version]);
  },
});
