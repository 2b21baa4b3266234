import { MAX_CLOCK_SKEW, timeText } from "./content.js";
import { RevocationError } from "./errors.js";
import type { RevocationReason } from "./reasons.js";
import type { RevocationRecord } from "./record.js";

/** What a check tells the validator of a revoked certificate. */
export interface Revoked {
  readonly time: number;
  readonly reason: RevocationReason;
}

/** For a record that counts. One from the future shows a wrong clock: it proves nothing yet, and nothing may pass. */
export function verdictOf({ name, time, reason }: RevocationRecord, now: number): Revoked {
  if (time <= now + MAX_CLOCK_SKEW) return { time, reason };
  const dates = `is dated ${timeText(time)}, and it is ${timeText(now)} here`;
  throw new RevocationError("FUTURE_RECORD", `the record ${name.toString()} ${dates}; check both clocks`);
}
