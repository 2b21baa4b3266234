import { stat } from "node:fs/promises";
import { parseValidatorConfig, type ValidatorConfig } from "@x/validator/config";
import { diskFiles, loadValidatorConfig } from "@x/validator/node";
import type { Context } from "../context.js";
import { inputName, readInput } from "../input.js";

/** Reads a validator.conf. The paths in one from a pipe are relative to the working folder. */
export async function readConfig(context: Context, file: string, section?: string): Promise<ValidatorConfig> {
  const piped = (await isPipe(file)) ? await readInput(context, file, (content) => content) : undefined;
  const config = await (piped
    ? parseValidatorConfig(piped, {
        section,
        fileName: file === "-" ? inputName(file) : "--config",
        files: diskFiles(),
      })
    : loadValidatorConfig(file, { section }));
  for (const warning of config.warnings) context.note(`WARNING: ${warning}`);
  return config;
}

/** The library reads only regular files, but a script may give `<(...)` or /dev/stdin. */
async function isPipe(file: string): Promise<boolean> {
  if (file === "-") return true;
  const found = await stat(file).catch(() => undefined);
  return found !== undefined && !found.isFile() && !found.isDirectory();
}
