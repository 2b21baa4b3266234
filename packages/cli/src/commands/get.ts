import { concatBytes } from "@x/base";
import { fetchObject, type FetchedObject } from "@x/object";
import { saveObject } from "@x/object/node";
import { nameArgument } from "../arguments.js";
import { defineCommand } from "../command.js";
import type { Context } from "../context.js";
import { TRANSPORT_OPTION, withFace } from "../network.js";
import { OUTPUT_OPTION, writeOutput } from "../output.js";
import { withProgress } from "../progress.js";
import { VALIDATION_CONFLICTS, VALIDATION_OPTIONS, VALIDATION_USAGE, loadValidation } from "../verify/validation.js";

/** A write for each segment would take longer than checking it. */
const CHUNKS_PER_WRITE = 8;

export const command = defineCommand({
  usage: `${VALIDATION_USAGE} [--transport URI] [-o FILE] NAME`,
  examples: ["xsec get /example/alice/report --anchor root.cert -o report.pdf"],
  options: {
    ...VALIDATION_OPTIONS,
    fetch: { help: "has no effect, since missing certificates are always fetched" },
    ...TRANSPORT_OPTION,
    ...OUTPUT_OPTION,
    name: { value: "NAME", help: "the object; without a version at its end, the latest" },
  },
  operand: "name",
  exclusive: VALIDATION_CONFLICTS,
  async run(values, context) {
    const name = nameArgument(values.name, "the object's name");
    const validation = await loadValidation(values, context);
    const { output = "-" } = values;
    await withFace(context, values, async (face) => {
      const validator = validation.validator(face, validation.at);
      const object = await fetchObject(face, name, { validator, clock: context.clock });
      await (output === "-" || output === "/dev/stdout" ? print(context, object) : save(context, object, output));
    });
  },
});

async function print(context: Context, object: FetchedObject): Promise<void> {
  const copy = async (onProgress?: (done: number, total: number | undefined) => void): Promise<void> => {
    const pending: Uint8Array[] = [];
    const flush = (): Promise<void> => writeOutput(context, "-", concatBytes(...pending.splice(0)));
    for await (const chunk of object.chunks({ onProgress }))
      if (pending.push(chunk) === CHUNKS_PER_WRITE) await flush();
    await flush();
  };
  // On one terminal, the progress would wipe the content.
  await (context.host.stdout.isTerminal ? copy() : withProgress(context, "fetched", copy));
}

async function save(context: Context, object: FetchedObject, file: string): Promise<void> {
  // A signal that simply ended the process would leave the temporary file behind.
  const stop = new AbortController();
  void context.host.untilStopped().then(() => stop.abort());
  await withProgress(context, "fetched", (onProgress) => saveObject(object, file, { onProgress, signal: stop.signal }));
}
