import type { KeyParams } from "@x/crypto";
import { chosen } from "../arguments.js";

const KEY_TYPES = { e: "ecdsa", r: "rsa", ed25519: "ed25519" } as const;

/** For the commands that make a key if there is none. */
export const TYPE_OPTION = {
  type: {
    short: "t",
    value: "TYPE",
    choices: Object.keys(KEY_TYPES),
    help: "a new key's kind: e (default), r or ed25519",
  },
} as const;

/** The value of `--type`, as key-gen reads it. */
export function keyParamsArgument(text = "e"): KeyParams {
  return { type: chosen(KEY_TYPES, text, "--type") };
}
