import { codeOf, pause } from "@x/base";
import { checkSignal } from "../errors.js";
import { Session, type Settings } from "./session.js";

type Way<Result> = (session: Session) => Promise<Result>;

interface Ways<Result> {
  readonly preferred: Way<Result>;
  readonly fallback: Way<Result>;
  /** Milliseconds before the fallback starts, unless the preferred way has failed by then. */
  readonly headStart: number;
}

/** How long the other way may go on after one has met a bad packet. Milliseconds. */
const GRACE = 2000;
/** What an authentic manifest says of the object holds for the other way too. */
const FINAL = ["DECRYPTOR_NEEDED", "LIMIT_EXCEEDED", "UNSUPPORTED_FORMAT"];
/** Failures that say only that a way does not lead to this object, the least telling last. */
const DEAD_ENDS = ["MISSING_MANIFEST", "UNREACHABLE", "ABORTED"];

/**
 * The result of whichever of two ways succeeds first. A network does not say that a packet is absent, so waiting for
 * one way to fail would delay every object that needs the other. Each way must authenticate its result by itself.
 */
export async function either<Result>(
  settings: Settings,
  signal: AbortSignal | undefined,
  { preferred, fallback, headStart }: Ways<Result>,
): Promise<Result> {
  const [first, second] = [new Session(settings, signal), new Session(settings, signal)];
  const cancels: (() => void)[] = [];
  const attempt = async (way: Way<Result>, session: Session, other: Session): Promise<Result> => {
    try {
      return await way(session);
    } catch (error) {
      if (session === first && FINAL.includes(codeOf(error) ?? "")) other.close();
      if (!other.signal.aborted && rankOf(error) < 0) cancels.push(settings.clock.after(GRACE, other.close));
      session.close();
      throw error;
    }
  };
  const delayed: Way<Result> = async (session) => {
    await pause(settings.clock, headStart, first.signal);
    return fallback(session);
  };

  try {
    return await Promise.any([attempt(preferred, first, second), attempt(delayed, second, first)]);
  } catch (failures) {
    checkSignal(signal);
    throw ((failures as AggregateError).errors as Error[]).sort((a, b) => rankOf(a) - rankOf(b))[0]!;
  } finally {
    second.close();
    first.close();
    for (const cancel of cancels) cancel();
  }
}

function rankOf(error: unknown): number {
  return DEAD_ENDS.indexOf(codeOf(error) ?? "");
}
