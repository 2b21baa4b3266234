import { stat } from "node:fs/promises";
import { RevocationRecord } from "@x/revocation";
import { readRevocationRecords } from "@x/revocation/node";
import type { Context } from "../context.js";
import { readInput } from "../input.js";

/** The records in files, pipes and folders. Unlike a certificate, a record that cannot be read is never passed over. */
export async function readRecordFiles(context: Context, paths: readonly string[]): Promise<RevocationRecord[]> {
  const found: RevocationRecord[][] = [];
  for (const place of paths) {
    const isFolder = place !== "-" && (await stat(place).catch(() => undefined))?.isDirectory();
    found.push(
      await (isFolder
        ? readRevocationRecords(place)
        : readInput(context, place, (content) => RevocationRecord.parseAll(content))),
    );
  }
  return found.flat();
}
