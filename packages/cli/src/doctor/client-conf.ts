import { nearMiss, quote } from "@x/base";
import { readClientConf } from "@x/packet/internal/node";
import type { Context } from "../context.js";
import { shell, type Finding } from "./finding.js";
import type { Store } from "./store.js";

const KEYS = ["pib", "tpm", "transport"];

/** An unknown key is passed over, so after `tmp=tpm-hw:` new private keys would silently go into files. */
export function* checkClientConf(_: Store, context: Context): Iterable<Finding> {
  const settings = readClientConf(context.locators);
  for (const [key, { value, source }] of settings) {
    if (KEYS.includes(key)) continue;
    // A locator's scheme tells which key was meant where the spelling does not.
    const meant = nearMiss(key, KEYS) ?? /^(pib|tpm)-\w+/.exec(value)?.[1] ?? keyOfVariable(key);
    if (meant === undefined || settings.has(meant)) continue;
    const [, file, line] = /^(.*):(\d+)$/s.exec(source)!;
    yield {
      severity: "warning",
      code: "CLIENT_CONF_MISSPELT",
      subject: source,
      message: `there is no setting ${quote(key)}, so the line has no effect; did you mean ${meant}?`,
      fix: shell("sed", "-i.bak", `${line}s/^[^=]*=/${meant}=/`, file!),
    };
  }
}

/** The name of the environment variable, written in the file. */
function keyOfVariable(key: string): string | undefined {
  return KEYS.find((known) => key === `ndn_client_${known}`);
}
