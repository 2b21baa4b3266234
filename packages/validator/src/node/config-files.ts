import { readFile, readdir, stat } from "node:fs/promises";
import path from "node:path";
import { codeOf, messageOf } from "@x/base";
import { ConfigError } from "../config/errors.js";
import type { ConfigFiles } from "../config/files.js";
import { MAX_CONFIG_SIZE } from "../config/info-parser.js";
import { parseValidatorConfig, type ValidatorConfig, type ValidatorConfigOptions } from "../config/validator-config.js";

/** Reads a validator.conf, or a section of a larger file, with the files that it names. */
export async function loadValidatorConfig(
  fileName: string,
  options?: ValidatorConfigOptions,
): Promise<ValidatorConfig> {
  const files = diskFiles();
  const content = await files.read(fileName, MAX_CONFIG_SIZE).catch((cause: unknown) => {
    throw new ConfigError("FILE_UNREADABLE", `cannot read it: ${messageOf(cause)}`, { fileName }, { cause });
  });
  return parseValidatorConfig(content, { ...options, fileName, files });
}

/** The file system, for `parseValidatorConfig`. */
export function diskFiles(): ConfigFiles {
  return {
    resolve: (file, from) => path.resolve(path.dirname(from), file),
    async read(file, maxSize) {
      const info = await stat(file);
      // Reading a pipe or a device might never end.
      if (!info.isFile()) throw new Error(info.isDirectory() ? "it is a folder" : "it is not a regular file");
      if (info.size > maxSize) throw new Error(`it has more than ${maxSize} bytes`);
      return readFile(file);
    },
    async list(folder) {
      try {
        const entries = await readdir(folder, { withFileTypes: true });
        return entries.filter((entry) => !entry.isDirectory()).map(({ name }) => path.join(folder, name));
      } catch (error) {
        if (codeOf(error) === "ENOENT") return undefined;
        throw error;
      }
    },
  };
}
