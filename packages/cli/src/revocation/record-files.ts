import { stat } from "node:fs/promises";
import { equalBytes } from "@x/base";
import { RevocationRecord } from "@x/revocation";
import { readRevocationRecords } from "@x/revocation/node";
import type { Context } from "../context.js";
import { naming } from "../errors.js";
import { readInput } from "../input.js";
import { writeOutput } from "../output.js";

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

/** Adds to the records that the file holds, since losing one would let a revoked key pass again. */
export async function writeRecords(
  context: Context,
  file: string | undefined,
  records: readonly RevocationRecord[],
): Promise<void> {
  const earlier = file === undefined || file === "-" || file === "/dev/stdout" ? [] : await recordsToKeep(file);
  const added = records.filter(({ wire }) => !earlier.some((record) => equalBytes(record.wire, wire)));
  await writeOutput(context, file, [...earlier, ...added].map((record) => record.toText()).join(""));
}

async function recordsToKeep(file: string): Promise<RevocationRecord[]> {
  const info = await stat(file).catch(() => undefined);
  if (!info?.isFile() || info.size === 0) return [];
  return readRevocationRecords(file).catch((cause: unknown) => {
    throw naming("cannot add to the file, which is left as it was", cause);
  });
}
