import { readFile, readdir, stat } from "node:fs/promises";
import path from "node:path";
import { checkOptionKeys, escapeControls, messageOf } from "@x/base";
import { Certificate } from "@x/packet";
import { MAX_FILE_SIZE } from "@x/packet/internal";
import { XsecError } from "@x/tlv";
import type { AnchorSource } from "../trust-anchors.js";

/** The options of `fileAnchors`. */
export interface AnchorFileOptions {
  /** How long the files are not read again, in milliseconds. Default one hour. */
  readonly refreshPeriod?: number | undefined;
}

/**
 * The certificates in a file, or in the files of a folder but not of its subfolders, in any text form.
 * A file that holds none is an error; in a folder it is passed over and reported to `warn`.
 */
export async function readCertificates(
  fileOrFolder: string,
  warn: (problem: string) => void = () => undefined,
): Promise<Certificate[]> {
  if (!(await naming(fileOrFolder, () => stat(fileOrFolder))).isDirectory()) return readOne(fileOrFolder);
  const certificates: Certificate[] = [];
  for (const name of (await naming(fileOrFolder, () => readdir(fileOrFolder))).sort()) {
    const file = path.join(fileOrFolder, name);
    try {
      if (!(await naming(file, () => stat(file))).isDirectory()) certificates.push(...(await readOne(file)));
    } catch (error) {
      warn(messageOf(error));
    }
  }
  return certificates;
}

/** Anchors that follow a file or a folder. While that is missing or unreadable, there are none. */
export function fileAnchors(fileOrFolder: string, options: AnchorFileOptions = {}): AnchorSource {
  checkOptionKeys(options, { of: "fileAnchors()", known: ["refreshPeriod"], misplaced: { refresh: "refreshPeriod" } });
  const { refreshPeriod = 3_600_000 } = options;
  const absolute = path.resolve(fileOrFolder);
  return { refreshPeriod, load: (warn) => readCertificates(absolute, warn) };
}

function readOne(file: string): Promise<Certificate[]> {
  return naming(file, async () => {
    const info = await stat(file);
    // Reading a pipe or a device might never end.
    if (!info.isFile() || info.size > MAX_FILE_SIZE) throw new Error(`not a file of ${MAX_FILE_SIZE} bytes at most`);
    return Certificate.parseAll(await readFile(file));
  });
}

async function naming<Result>(file: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (cause) {
    const code = cause instanceof XsecError ? (cause as XsecError).code : "FILE_UNREADABLE";
    throw new XsecError(code, escapeControls(`${file}: ${messageOf(cause)}`), { cause });
  }
}
