import { messageOf } from "@x/base";
import { ConfigError, type Place } from "./errors.js";

/** Where the includes and anchors of a configuration come from. `@x/validator/node` has `diskFiles`. */
export interface ConfigFiles {
  /** What `path` means when it is written in the file `from`. The other methods take the result. */
  resolve(path: string, from: string): string;
  /** A file's content. It may reject rather than read more than `maxSize` bytes. */
  read(file: string, maxSize: number): Promise<Uint8Array | string>;
  /** The files directly in a folder, as `read` takes them. Undefined if nothing has that path. */
  list(folder: string): Promise<readonly string[] | undefined>;
}

type Content = Uint8Array | string;

/** Files by path, with `/` between folders. Later changes to `contents` are seen by anchors that refresh. */
export function memoryFiles(contents: Readonly<Record<string, Content>> | ReadonlyMap<string, Content>): ConfigFiles {
  const current = (): Map<string, Content> => {
    const entries = Symbol.iterator in contents ? [...contents] : Object.entries(contents);
    return new Map(entries.map(([path, content]) => [normalize(path), content]));
  };
  return {
    resolve: (path, from) => normalize(path.startsWith("/") ? path : `${from}/../${path}`),
    async read(file) {
      const content = current().get(file);
      if (content === undefined) throw new Error("there is no such file among those given");
      return content;
    },
    async list(folder) {
      const paths = [...current().keys()];
      if (paths.includes(folder)) throw new Error("it is a file, not a folder");
      const inside = paths.filter((path) => normalize(`${path}/..`) === folder);
      return inside.length > 0 || paths.some((path) => path.startsWith(`${folder}/`)) ? inside : undefined;
    },
  };
}

/** The default, under which a configuration can reach nothing outside its own text. */
export function noFiles(): ConfigFiles {
  const refuse = async (): Promise<never> => {
    throw new Error("the configuration was given as text alone; use loadValidatorConfig, or pass `files`");
  };
  return { resolve: (path) => path, read: refuse, list: refuse };
}

/** Runs `read`, and blames its failure on the line that names `file`. */
export async function reading<Result>(file: string, place: Place, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (cause) {
    throw new ConfigError("FILE_UNREADABLE", `cannot read ${file}: ${messageOf(cause)}`, place, { cause });
  }
}

function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return path.startsWith("/") ? `/${parts.join("/")}` : parts.join("/") || ".";
}
