import { stat } from "node:fs/promises";
import { Certificate } from "@x/packet";
import { readCertificates } from "@x/validator/node";
import type { Context } from "../context.js";
import { readInput } from "../input.js";

/** The certificates in files, pipes and folders. In a folder, a file that holds none is passed over with a warning. */
export async function readCertificateFiles(context: Context, paths: readonly string[]): Promise<Certificate[]> {
  const found: Certificate[][] = [];
  for (const place of paths) {
    const isFolder = place !== "-" && (await stat(place).catch(() => undefined))?.isDirectory();
    found.push(
      await (isFolder
        ? readCertificates(place, (problem) => context.note(`WARNING: passed over ${problem}`))
        : readInput(context, place, (content) => Certificate.parseAll(content))),
    );
  }
  return found.flat();
}
