import { lvsPolicy } from "@x/lvs";
import { Validator, hierarchicalPolicy, offlineFetcher } from "@x/validator";
import { parseValidatorConfig } from "@x/validator/config";
import { certificatesIn, refusePrivateKeys } from "./read.js";

/** A validator as the form says, and the time to judge at. It throws if the form is wrong. */
export async function validatorFor(form, onWarning) {
  const anchors = certificatesIn(form.anchors, "Trust anchors");
  const fetcher = offlineFetcher(certificatesIn(form.certificates, "Other certificates"));
  const at = form.at.trim() === "" ? undefined : timeOf(form.at.trim());
  const settings = await settingsFor(form.rules, anchors, onWarning);
  const validator = new Validator({ policy: settings.policy, anchors: [...settings.anchors, ...anchors], fetcher });
  return { validator, at };
}

function timeOf(text) {
  const time = /^\d{4}-\d\d-\d\d(?:T.*(?:Z|[+-]\d\d:\d\d))?$/.test(text) ? Date.parse(text) : NaN;
  // Date.parse takes 31 February as a day in March.
  const day = text.slice(0, 10);
  if (Number.isNaN(time) || !new Date(day).toISOString().startsWith(day))
    throw new Error("As of: expected a date, or a time with its zone, such as 2027-01-15T08:00:00Z");
  return time;
}

async function settingsFor(rules, anchors, onWarning) {
  refusePrivateKeys(rules);
  if (typeof rules === "string" && rules.trim() === "") return { policy: hierarchicalPolicy(), anchors: [] };
  // Only a schema has a line that starts with the definition of a rule, `#name:`.
  if (typeof rules !== "string" || /^\s*#\w+\s*:/m.test(rules)) {
    return { policy: lvsPolicy(rules, { onWarning }), anchors: [] };
  }
  const read = async () => {
    if (anchors.length === 0) throw new Error("this page reads no files; put the anchor under Trust anchors");
    return anchors[0].wire;
  };
  const files = { resolve: (path) => path, read, list: async () => [] };
  const settings = await parseValidatorConfig(rules, { files });
  for (const warning of settings.warnings) onWarning(warning);
  return settings;
}
