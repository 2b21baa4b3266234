import { fromHex } from "@x/base";
import { Data, Interest, type Name } from "@x/packet";
import { ValidationError, Validator, type CertificateFetcher } from "@x/validator";
import { NameRegex, memoryFiles, parseValidatorConfig } from "@x/validator/config";
import type { Operations } from "./operation.js";

interface Run {
  readonly config: string;
  readonly files?: Readonly<Record<string, string>>;
  readonly certificates?: readonly string[];
  readonly steps: readonly { readonly time: number; readonly wire: string }[];
}

/** Answers as a network would: with one packet, the first that satisfies the Interest. */
function networkOf(wires: readonly string[]): CertificateFetcher {
  const packets = wires.map((wire) => Data.decode(fromHex(wire)));
  return {
    async fetch(name: Name) {
      const interest = Interest.create({ name, canBePrefix: true });
      return packets.filter((packet) => interest.matches(packet)).slice(0, 1);
    },
  };
}

function resultOf(error: unknown): string {
  if (!(error instanceof ValidationError)) throw error;
  // The vectors have no code for a packet that does not decode.
  return error.code === "MALFORMED_PACKET" ? "MALFORMED_SIGNATURE" : error.code;
}

export const validatorOperations: Operations = {
  async "regex.match"({ pattern, name, expand }: { pattern: string; name: string; expand?: string | null }) {
    const match = (await NameRegex.compile(pattern)).match(name);
    const expansion = typeof expand === "string" ? match?.expand(expand).toCanonicalUri() : undefined;
    return { match: match !== undefined, expansion: expansion ?? null };
  },

  async "validator.run"({ config, files, certificates, steps }: Run) {
    let now = 0;
    const validator = new Validator({
      ...(await parseValidatorConfig(config, { files: memoryFiles(files ?? {}) })),
      fetcher: networkOf(certificates ?? []),
      clock: { now: () => now },
    });
    const results: string[] = [];
    for (const { time, wire } of steps) {
      now = time;
      results.push(await validator.validate(fromHex(wire)).then(() => "OK", resultOf));
    }
    return { results };
  },
};
