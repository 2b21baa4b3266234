import { fromHex, startsWithBytes } from "@x/base";
import { LvsSchema, type LvsOptions } from "@x/lvs";
import type { Operations } from "./operation.js";

interface LvsInput {
  readonly schema?: string;
  readonly model?: string;
  readonly pairs: readonly (readonly [name: string, signer: string])[];
}

const OPTIONS: LvsOptions = {
  // The operation is defined by python-ndn's answers.
  dialect: "python-ndn",
  // The one function of an application that the vectors call.
  functions: { $starts_with: ({ value }, args) => args.some((arg) => !!arg && startsWithBytes(value, arg.value)) },
};

export const lvsOperations: Operations = {
  "lvs.check"({ schema, model = "", pairs }: LvsInput) {
    const loaded = schema === undefined ? LvsSchema.decode(fromHex(model), OPTIONS) : LvsSchema.parse(schema, OPTIONS);
    return { allowed: pairs.map(([name, signer]) => loaded.check(name, signer)) };
  },
};
