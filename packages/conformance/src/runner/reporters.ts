import { escapeControls } from "@x/base";
import type { CaseResult, Report } from "./run.js";

export interface Reporter {
  readonly onResult?: (result: CaseResult) => void;
  end(report: Report): void;
}

type Print = (line: string) => void;

/** JSON.stringify leaves C1 controls and direction marks as they are, and an adapter's text reaches a terminal. */
function safeJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(
    /[\x7f-\x9f\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function jsonReporter(print: Print): Reporter {
  return { end: (report) => print(safeJson(report, 2)) };
}

export function tapReporter(print: Print): Reporter {
  let count = 0;
  const point = (ok: boolean, title: string, directive = ""): void =>
    print(`${ok ? "ok" : "not ok"} ${++count} - ${escapeControls(title).replace(/[\\#]/g, "\\$&")}${directive}`);

  print("TAP version 14");
  return {
    onResult({ op, id, status, ...details }) {
      // In TAP a title that ends in a brace opens a subtest.
      point(
        status !== "failed",
        `${op}: ${id}`.replace(/\{\s*$/, "{."),
        status === "unsupported" ? " # SKIP unsupported" : "",
      );
      if (status !== "failed") return;
      print("  ---");
      for (const [key, value] of Object.entries(aligned(details))) {
        if (value !== undefined) print(`  ${`${key}:`.padEnd(10)}${safeJson(value)}`);
      }
      print("  ...");
    },
    end({ problems, passed, failed, unsupported }) {
      for (const problem of problems) point(false, problem);
      print(`1..${count}`);
      print(`# ${passed} passed, ${failed} failed, ${unsupported} unsupported`);
    },
  };
}

/** Shows the expected fields alone and in their order, so that the two lines can be compared by eye. */
function aligned(details: Pick<CaseResult, "expected" | "actual">): object {
  const { expected, actual } = details;
  if (!expected || !actual || !("output" in expected && "output" in actual)) return details;
  const fields = Object.keys(expected.output).map((field) => [field, actual.output[field] ?? null] as const);
  return { ...details, actual: { output: Object.fromEntries(fields) } };
}
