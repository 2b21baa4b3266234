import { XsecError } from "@x/tlv";
import { hierarchicalPolicy, type TrustSettings } from "@x/validator";
import type { Values } from "../command.js";
import type { Context } from "../context.js";
import { UsageError } from "../errors.js";
import { readCertificateFiles } from "./certificate-files.js";

export const TRUST_OPTIONS = {
  config: { value: "FILE", help: "the rules and anchors, as validator.conf" },
  anchor: { value: "FILE", repeats: true, help: "a trusted certificate, or a folder of them; repeat for more" },
} as const;

/** The policy and anchors that the options choose. */
export async function loadTrust(values: Values<typeof TRUST_OPTIONS>, context: Context): Promise<TrustSettings> {
  if (values.anchor.length === 0) throw new UsageError("say what to trust, with --config or --anchor");
  const anchors = await readCertificateFiles(context, values.anchor);
  if (anchors.length === 0) throw new XsecError("NOT_FOUND", `${values.anchor.join(", ")}: there is no certificate`);
  return { policy: hierarchicalPolicy(), anchors };
}
