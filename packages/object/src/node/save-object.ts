import { replaceDurably } from "@x/base/node";
import type { FetchedObject, ReadOptions } from "../fetch/fetched-object.js";
import { inPiecesOf } from "../publish/content.js";
import { failingAs } from "./file-access.js";

const WRITE_SIZE = 512 * 1024;

/**
 * Fetches an object, or a range of it, into a file. The file appears whole or not at all, and one that was there stays
 * as it was until then. A pipe or a device is written to as the bytes come.
 */
export async function saveObject(object: FetchedObject, file: string, options?: ReadOptions): Promise<void> {
  await replaceDurably(file, inPiecesOf(WRITE_SIZE, object.chunks(options))).catch(
    failingAs(`cannot write to ${file}`),
  );
}
