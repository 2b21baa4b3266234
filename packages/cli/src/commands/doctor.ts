import { escapeControls } from "@x/base";
import { JSON_OPTION, defineCommand } from "../command.js";
import type { Context } from "../context.js";
import { checkCertificates } from "../doctor/certificates.js";
import { checkClientConf } from "../doctor/client-conf.js";
import { checkDefaults } from "../doctor/defaults.js";
import type { Check, Finding } from "../doctor/finding.js";
import { checkHardware } from "../doctor/hardware.js";
import { checkKeyFiles } from "../doctor/key-files.js";
import { checkLocator } from "../doctor/locator.js";
import { checkPib } from "../doctor/pib.js";
import { checkPrivateKeys } from "../doctor/private-keys.js";
import { readStore, type Store } from "../doctor/store.js";
import { checkV1Store } from "../doctor/v1-store.js";

const CHECKS: readonly Check[] = [
  checkClientConf,
  checkPib,
  checkLocator,
  checkPrivateKeys,
  checkHardware,
  checkKeyFiles,
  checkCertificates,
  checkDefaults,
  checkV1Store,
];

export const command = defineCommand({
  usage: "[--json]",
  examples: ["xsec doctor"],
  options: JSON_OPTION,
  async run({ json }, context) {
    const store = await readStore(context);
    const findings: Finding[] = [];
    for (const check of CHECKS) for await (const finding of check(store, context)) findings.push(finding);

    const ok = findings.every(({ severity }) => severity !== "error");
    if (json) context.printJson({ ok, pib: store.pibLocator, tpm: store.tpmLocator, findings });
    else context.printLines(report(store, findings, context));
    return ok ? 0 : 1;
  },
});

function report({ pibLocator, tpmLocator, tree }: Store, findings: readonly Finding[], context: Context): string[] {
  const count = (wanted: Finding["severity"]): string =>
    counted(findings.filter(({ severity }) => severity === wanted).length, wanted);
  return [
    escapeControls(`${pibLocator} with ${tpmLocator} (${counted(tree.flatMap(({ keys }) => keys).length, "key")})`),
    ...findings.flatMap(({ severity, subject, message, fix }) => [
      "",
      `${context.paint(severity === "error" ? "red" : "yellow", `${severity}:`)} ${escapeControls(subject)}`,
      `  ${escapeControls(message)}`,
      `  ${context.paint("dim", "fix:")} ${escapeControls(fix)}`,
    ]),
    "",
    findings.length === 0 ? context.paint("green", "No faults found.") : `${count("error")}, ${count("warning")}.`,
  ];
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
