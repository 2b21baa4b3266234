import type { ValidationPolicy } from "@x/validator";
import type { Context } from "../context.js";
import { inputName, readInput } from "../input.js";

/** The policy of a Light VerSec schema. The compiler is loaded only when one is named. */
export async function readSchemaPolicy(context: Context, file: string): Promise<ValidationPolicy> {
  const { LvsSchema, lvsPolicy } = await import("@x/lvs");
  const schema = await readInput(context, file, (content) => LvsSchema.parse(content));
  return lvsPolicy(schema, { onWarning: (warning) => context.note(`WARNING: ${inputName(file)}: ${warning}`) });
}
