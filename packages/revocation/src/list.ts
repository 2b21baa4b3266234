import { checkOptionKeys } from "@x/base";
import { Data, systemClock, type Clock } from "@x/packet";
import type { IsRevoked } from "@x/validator";
import { invalidArgument } from "./errors.js";
import { RecordSet } from "./record-set.js";
import { RevocationRecord } from "./record.js";

/** Options of {@link revocationList}. */
export interface RevocationListOptions {
  /** Hears of a record that names a certificate but does not count, because it is forged or about another key. */
  readonly onWarning?: ((warning: string) => void) | undefined;
  /** Shows whether a record is dated in the future. Default: the system's clock. */
  readonly clock?: Pick<Clock, "now"> | undefined;
}

/**
 * A check for a validator's `isRevoked` that knows these records. They may come from anyone: each is verified when
 * its certificate is met.
 */
export function revocationList(records: Iterable<Data>, options: RevocationListOptions = {}): IsRevoked {
  checkOptionKeys(options, { of: "revocationList()", known: ["onWarning", "clock"], toError: invalidArgument });
  const { onWarning = () => undefined, clock = systemClock } = options;
  const usage = "revocationList() takes a list of records, such as RevocationRecord.parseAll(file)";
  if (typeof records?.[Symbol.iterator] !== "function") throw invalidArgument(usage);
  const set = new RecordSet(clock, onWarning);
  for (const record of records) {
    if (!(record instanceof Data)) throw invalidArgument(usage);
    set.add(record instanceof RevocationRecord ? record : RevocationRecord.decode(record.wire));
  }
  return (certificate, _time, context) => set.mentions(certificate) && set.check(certificate, context);
}
