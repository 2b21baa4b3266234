import path from "node:path";
import { checkOptionKeys } from "@x/base";
import { systemClock, type Certificate } from "@x/packet";
import type { IsRevoked, RevocationContext } from "@x/validator";
import { checkDuration, invalidArgument, type RevocationError } from "../errors.js";
import type { RevocationListOptions } from "../list.js";
import { RecordSet } from "../record-set.js";
import type { RevocationRecord } from "../record.js";
import type { Revoked } from "../verdict.js";
import { RecordFiles } from "./record-files.js";

/** Every packet is refused while a file is damaged, so notice the repair soon. */
const RETRY_PERIOD = 1000;

/** Options of {@link revocationFolder}. */
export interface RevocationFolderOptions extends RevocationListOptions {
  /** How long a new record may go unnoticed, in milliseconds. Default one minute. */
  readonly refreshPeriod?: number | undefined;
}

/** The records in a file, or in a folder and its subfolders. Throws if any file is unreadable or damaged. */
export async function readRevocationRecords(fileOrFolder: string): Promise<RevocationRecord[]> {
  const records: RevocationRecord[] = [];
  const [problem] = await new RecordFiles(fileOrFolder, (record) => records.push(record)).read();
  if (problem) throw problem;
  return records;
}

/**
 * A check for a validator's `isRevoked` that follows a folder of records, or one file. While that is missing or holds a
 * damaged file, every certificate is refused. A record that was read once counts even after its file is gone.
 */
export function revocationFolder(fileOrFolder: string, options: RevocationFolderOptions = {}): IsRevoked {
  const known = ["refreshPeriod", "onWarning", "clock"];
  const misplaced = { refresh: "refreshPeriod", maxAge: "refreshPeriod" };
  checkOptionKeys(options, { of: "revocationFolder()", known, misplaced, toError: invalidArgument });
  if (typeof fileOrFolder !== "string" || fileOrFolder === "") throw invalidArgument("give the path of a folder");
  const { refreshPeriod = 60_000, onWarning = () => undefined, clock = systemClock } = options;
  checkDuration("refreshPeriod", refreshPeriod, 0);

  const set = new RecordSet(clock, onWarning);
  const files = new RecordFiles(path.resolve(fileOrFolder), (record) => set.add(record));
  let readAt = -Infinity;
  let problem: RevocationError | undefined;
  let reading: Promise<void> | undefined;

  function isDue(): boolean {
    const age = clock.now() - readAt;
    return age < 0 || age >= (problem ? Math.min(RETRY_PERIOD, refreshPeriod) : refreshPeriod);
  }

  async function read(): Promise<void> {
    const startedAt = clock.now();
    [problem] = await files.read();
    readAt = startedAt;
  }

  async function check(certificate: Certificate, context: RevocationContext): Promise<Revoked | false> {
    if (isDue()) await (reading ??= read().finally(() => (reading = undefined)));
    const revoked = await set.check(certificate, context);
    if (!revoked && problem) throw problem;
    return revoked;
  }

  return (certificate, _time, context) => {
    const isPlainlyGood = !isDue() && !problem && !set.mentions(certificate);
    return isPlainlyGood ? false : check(certificate, context);
  };
}
