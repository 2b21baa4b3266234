import type { Reply } from "../protocol.js";
import type { AdapterProcess, Fault } from "./adapter-process.js";
import { findMismatch } from "./judge.js";
import type { Expectation, VectorCase, VectorFile } from "./vectors.js";

export type Status = "passed" | "failed" | "unsupported";

interface Outcome {
  readonly status: Status;
  /** This and the rest are for a failure. */
  readonly reason?: string;
  readonly expected?: Expectation;
  /** Absent if the adapter gave no reply. */
  readonly actual?: Reply;
  readonly stderr?: string;
  readonly differs?: string;
}

export interface CaseResult extends Outcome {
  readonly file: string;
  readonly op: string;
  readonly id: string;
}

export interface Report extends Readonly<Record<Status, number>> {
  readonly ok: boolean;
  /** What fails the run without being any one case's fault. */
  readonly problems: readonly string[];
  readonly cases: readonly CaseResult[];
}

/** After so many in a row the rest of a file fails unasked, or an adapter that never flushes would take hours. */
const MAX_TIMEOUTS = 5;

/** Puts every case to the adapter, and closes it. */
export async function runVectors(
  files: readonly VectorFile[],
  adapter: AdapterProcess,
  onResult?: (result: CaseResult) => void,
): Promise<Report> {
  const cases: CaseResult[] = [];
  for (const { file, op, cases: vectors } of files) {
    let timeouts = 0;
    for (const vector of vectors) {
      const answer: Reply | Fault =
        timeouts < MAX_TIMEOUTS
          ? await adapter.ask(op, vector.input)
          : { fault: `not asked, after ${MAX_TIMEOUTS} time-outs in a row`, timedOut: true, stderr: "" };
      timeouts = "fault" in answer && answer.timedOut ? timeouts + 1 : 0;
      const result = { file, op, id: vector.id, ...outcomeOf(op, vector, answer) };
      cases.push(result);
      onResult?.(result);
    }
  }

  const count = (status: Status): number => cases.filter((result) => result.status === status).length;
  const totals = { passed: count("passed"), failed: count("failed"), unsupported: count("unsupported") };
  const lastFault = await adapter.close();
  const problems = lastFault ? [lastFault.fault] : [];
  if (totals.unsupported === cases.length) problems.push("the adapter supports none of the cases");
  return { ok: totals.failed + problems.length === 0, ...totals, problems, cases };
}

function outcomeOf(op: string, { expect: expected, differs }: VectorCase, answer: Reply | Fault): Outcome {
  if ("unsupported" in answer) return { status: "unsupported" };
  if ("fault" in answer)
    return { status: "failed", reason: answer.fault, expected, stderr: answer.stderr || undefined };
  const reason = findMismatch(op, expected, answer);
  return reason === undefined ? { status: "passed" } : { status: "failed", reason, expected, actual: answer, differs };
}
