import { LvsSchema, lvsPolicy } from "@x/lvs";
import { Certificate } from "@x/packet";
import { Validator, hierarchicalPolicy, offlineFetcher } from "@x/validator";
import { parseValidatorConfig } from "@x/validator/config";

/** Validates as the form says. Rejects with a ValidationError, or with another error if the form is wrong. */
export async function judge(packet, form) {
  const anchors = certificatesIn(form.anchors, "Trust anchors");
  const fetcher = offlineFetcher(certificatesIn(form.certificates, "Other certificates"));
  const at = form.at.trim() === "" ? undefined : timeOf(form.at.trim());
  const settings = await settingsFor(form.rules, anchors);
  return new Validator({ ...settings, anchors: [...settings.anchors, ...anchors], fetcher }).validate(packet, { at });
}

function timeOf(text) {
  const time = /^\d{4}-\d\d-\d\d(?:T.*(?:Z|[+-]\d\d:\d\d))?$/.test(text) ? Date.parse(text) : NaN;
  // Date.parse takes 31 February as a day in March.
  const day = text.slice(0, 10);
  if (Number.isNaN(time) || !new Date(day).toISOString().startsWith(day))
    throw new Error("As of: expected a date, or a time with its zone, such as 2027-01-15T08:00:00Z");
  return time;
}

function certificatesIn(text, box) {
  // A PEM block has a blank line of its own.
  const items = text.match(/-----BEGIN [^]*?-----END [^-]*-----|(?:[^\S\n]*\S.*\n?)+/g) ?? [];
  return items.map((item, index) => {
    try {
      return Certificate.parse(item);
    } catch (cause) {
      throw new Error(`${box}, item ${index + 1}: ${cause.message}`, { cause });
    }
  });
}

async function settingsFor(rules, anchors) {
  if (typeof rules === "string" && rules.trim() === "") return { policy: hierarchicalPolicy(), anchors: [] };
  // Only a schema has a line that starts with the definition of a rule, `#name:`.
  if (typeof rules !== "string" || /^\s*#\w+\s*:/m.test(rules)) {
    return { policy: lvsPolicy(LvsSchema.parse(rules)), anchors: [] };
  }
  const read = async () => {
    if (anchors.length === 0) throw new Error("this page reads no files; put the anchor under Trust anchors");
    return anchors[0].wire;
  };
  return parseValidatorConfig(rules, { files: { resolve: (path) => path, read, list: async () => [] } });
}
