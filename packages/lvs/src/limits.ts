import { LvsError } from "./errors.js";

/** Bytes of a schema, as text or as a binary model. */
export const MAX_SCHEMA_SIZE = 4 * 1024 * 1024;
export const MAX_TOKENS = 500_000;
/** Characters of an identifier. */
export const MAX_IDENTIFIER = 255;
/** Name patterns that all rules together expand to. */
export const MAX_EXPANSIONS = 10_000;
/** Components of one name pattern. It also bounds every recursion over the tree. */
export const MAX_DEPTH = 256;
export const MAX_WARNINGS = 100;

const MAX_COMPILE_STEPS = 8_000_000;
const MAX_MATCH_STEPS = 1_000_000;

/** Counts work, and throws when there has been too much. */
export class Budget {
  #left: number;
  readonly #task: string;
  readonly #steps: number;

  private constructor(steps: number, task: string) {
    this.#left = this.#steps = steps;
    this.#task = task;
  }

  static forCompiling(): Budget {
    return new Budget(MAX_COMPILE_STEPS, "expanding the rules");
  }

  static forMatching(): Budget {
    return new Budget(MAX_MATCH_STEPS, "matching the name");
  }

  spend(steps: number): void {
    if ((this.#left -= steps) >= 0) return;
    const message = `${this.#task} takes more than ${this.#steps} steps; give the schema fewer alternatives`;
    throw new LvsError("LIMIT_EXCEEDED", message);
  }
}

export function checkSize(size: number, what: string): void {
  if (size <= MAX_SCHEMA_SIZE) return;
  throw new LvsError("LIMIT_EXCEEDED", `${what} has ${size} bytes, but may have ${MAX_SCHEMA_SIZE} at most`);
}
