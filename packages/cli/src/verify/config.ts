import { parseValidatorConfig, type ValidatorConfig } from "@x/validator/config";
import { diskFiles, loadValidatorConfig } from "@x/validator/node";
import type { Context } from "../context.js";
import { inputName, readInput } from "../input.js";

/** Reads a validator.conf. The paths in one from standard input are relative to the working folder. */
export async function readConfig(context: Context, file: string, section?: string): Promise<ValidatorConfig> {
  const piped = file === "-" ? await readInput(context, file, (content) => content) : undefined;
  const config = await (piped
    ? parseValidatorConfig(piped, { section, fileName: inputName(file), files: diskFiles() })
    : loadValidatorConfig(file, { section }));
  for (const warning of config.warnings) context.note(`WARNING: ${warning}`);
  return config;
}
