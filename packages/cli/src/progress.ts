import type { Context } from "./context.js";

/** Milliseconds between two drawings. */
const INTERVAL = 100;

/** Reports how far a transfer has come. */
export type ShowProgress = (done: number, total: number | undefined) => void;

/** Gives `work` a line on standard error to show its progress in, if that is a terminal. The line is wiped at the end. */
export async function withProgress<Result>(
  { host, clock }: Context,
  verb: string,
  work: (show: ShowProgress | undefined) => Promise<Result>,
): Promise<Result> {
  if (!host.stderr.isTerminal || host.env.TERM === "dumb") return work(undefined);
  let drawnAt: number | undefined;
  const draw = (text: string): void => {
    try {
      // The cursor goes back to the start, so that a warning overwrites the line.
      host.stderr.write(`\x1b[K${text}\r`);
    } catch {
      // A terminal that has gone must not end the transfer.
    }
  };
  try {
    return await work((done, total) => {
      if (drawnAt !== undefined && Math.abs(clock.now() - drawnAt) < INTERVAL) return;
      drawnAt = clock.now();
      const share = total ? ` of ${megabytes(total)} (${Math.floor((100 * done) / total)}%)` : "";
      draw(`${verb} ${megabytes(done)}${share}`);
    });
  } finally {
    if (drawnAt !== undefined) draw("");
  }
}

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}
