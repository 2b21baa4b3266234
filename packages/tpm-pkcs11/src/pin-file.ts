import { createReadStream } from "node:fs";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { codeOf, decodeText } from "@x/base";
import { TpmError } from "@x/tpm-core";

const MAX_SIZE = 4096;

/**
 * The first line of the file that `pin-source` names, as a path or a `file:` URI. It may be a pipe. No message shows
 * the source, since people put the PIN itself there.
 */
export async function readPinFile(source: string): Promise<string> {
  const file = source.replace(/^file:(?:\/\/(?:localhost)?(?=\/))?/i, "");
  if (!path.isAbsolute(file))
    throw new TpmError(
      "INVALID_ARGUMENT",
      "pin-source must name a file by its absolute path, as in pin-source=file:/run/secrets/pin",
    );
  const content = await buffer(createReadStream(file, { end: MAX_SIZE })).catch((cause: unknown) => {
    throw new TpmError("TPM_IO", `cannot read the file that pin-source names (${codeOf(cause)})`);
  });
  const pin = content.length <= MAX_SIZE && firstLine(content);
  if (pin && pin !== pin.trim()) {
    // Guessing whether the space is meant could cost one of the token's few tries.
    const advice = "remove it, or give such a PIN in XSEC_TPM_PASSWORD";
    throw new TpmError(
      "INVALID_ARGUMENT",
      `the PIN in the file that pin-source names starts or ends with a space; ${advice}`,
    );
  }
  if (pin) return pin;
  throw new TpmError(
    "INVALID_ARGUMENT",
    `the file that pin-source names must be text of at most ${MAX_SIZE} bytes, with the PIN on its first line`,
  );
}

function firstLine(content: Uint8Array): string | undefined {
  try {
    return decodeText(content).split("\n")[0];
  } catch {
    return undefined;
  }
}
