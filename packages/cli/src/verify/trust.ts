import { XsecError } from "@x/tlv";
import { hierarchicalPolicy, type TrustSettings, type ValidatorOptions } from "@x/validator";
import type { Values } from "../command.js";
import type { Context } from "../context.js";
import { UsageError } from "../errors.js";
import { readCertificateFiles } from "./certificate-files.js";
import { readConfig } from "./config.js";
import { readSchemaPolicy } from "./schema.js";

/** The options that say what to trust. */
export const TRUST_OPTIONS = {
  config: { value: "FILE", help: "the rules and anchors, as validator.conf" },
  section: { value: "PATH", help: "the block of a larger --config that holds them, such as security.validator" },
  schema: { value: "FILE", help: "the rules, as a Light VerSec schema in text or binary; needs --anchor" },
  anchor: { value: "FILE", repeats: true, help: "a trusted certificate, or a folder of them; repeat for more" },
  "accept-renewals": { help: "let a renewal stand in for an expired certificate that a KeyLocator names" },
} as const;

/** The validator's settings that the options choose. */
export async function loadTrust(values: Values<typeof TRUST_OPTIONS>, context: Context): Promise<ValidatorOptions> {
  return { ...(await loadRules(values, context)), acceptRenewals: Boolean(values["accept-renewals"]) };
}

async function loadRules(values: Values<typeof TRUST_OPTIONS>, context: Context): Promise<TrustSettings> {
  if (values.config !== undefined) return readConfig(context, values.config, values.section);
  if (values.section !== undefined) throw new UsageError("--section needs --config");
  if (values.schema !== undefined && values.anchor.length === 0) throw new UsageError("--schema needs --anchor");
  if (values.anchor.length === 0) throw new UsageError("say what to trust, with --config or --anchor");
  const anchors = await readCertificateFiles(context, values.anchor);
  if (anchors.length === 0) throw new XsecError("NOT_FOUND", `${values.anchor.join(", ")}: there is no certificate`);
  const policy = values.schema === undefined ? hierarchicalPolicy() : await readSchemaPolicy(context, values.schema);
  return { policy, anchors };
}
