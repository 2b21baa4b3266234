import { isDeepStrictEqual } from "node:util";
import type { Reply } from "../protocol.js";
import type { Expectation } from "./vectors.js";

const REFUSAL_CODES: readonly unknown[] = [
  "INVALID_SIGNATURE",
  "MALFORMED_SIGNATURE",
  "CANNOT_RETRIEVE_CERT",
  "EXPIRED_CERT",
  "LOOP_DETECTED",
  "MALFORMED_CERT",
  "EXCEEDED_DEPTH_LIMIT",
  "INVALID_KEY_LOCATOR",
  "POLICY_ERROR",
];

/** Why a reply is not the expected one, or undefined if it is. */
export function findMismatch(op: string, expected: Expectation, reply: Reply): string | undefined {
  if ("error" in expected) return "error" in reply ? undefined : "accepted an input that must be refused";
  if (!("output" in reply)) return "refused an input that must be accepted";

  const wrong = Object.keys(expected.output).filter((field) => {
    const wanted = expected.output[field];
    const actual = (Object.hasOwn(reply.output, field) ? reply.output[field] : undefined) ?? null;
    const isVerdicts = op === "validator.run" && field === "results";
    return !isDeepStrictEqual(isVerdicts ? withRefusalsOf(actual, wanted) : wanted, actual);
  });
  return wrong.length === 0 ? undefined : `wrong ${wrong.join(", ")}`;
}

/** An expected `REJECTED` stands for any code. */
function withRefusalsOf(actual: unknown, wanted: unknown): unknown {
  if (!Array.isArray(actual) || !Array.isArray(wanted)) return wanted;
  return wanted.map((result, at): unknown =>
    result === "REJECTED" && REFUSAL_CODES.includes(actual[at]) ? actual[at] : result,
  );
}
