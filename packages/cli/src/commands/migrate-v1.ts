import { escapeControls } from "@x/base";
import type { KeyChain } from "@x/keychain";
import { migrateV1, type MigrationReport } from "@x/security-v1";
import { JSON_OPTION, defineCommand } from "../command.js";
import type { Context } from "../context.js";
import { xsec } from "../doctor/finding.js";
import { UsageError } from "../errors.js";
import { withExistingKeyChain, withKeyChain } from "../key-chain.js";
import { v1Directory } from "../v1.js";

export const command = defineCommand({
  usage: "[--from DIR] [--dry-run] [--json]",
  examples: ["xsec migrate-v1 --dry-run", "xsec migrate-v1 --from old-home/.ndn"],
  options: {
    from: { value: "DIR", help: "the folder of ndnsec-public-info.db; default ~/.ndn" },
    "dry-run": { help: "say what would be done, and change nothing" },
    ...JSON_OPTION,
  },
  async run(values, context) {
    const { from = v1Directory(context), "dry-run": dryRun } = values;
    if (from === "") throw new UsageError("--from cannot be empty");
    const rehearse = (keyChain: KeyChain): Promise<MigrationReport> => migrateV1(keyChain, { from, dryRun: true });
    // A rehearsal comes first, so that no key chain is created when there is nothing to put in it.
    let report = await withExistingKeyChain(context, rehearse);
    if (!dryRun && hasWork(report)) report = await withKeyChain(context, (keyChain) => migrateV1(keyChain, { from }));

    const ok = report.problems.length === 0;
    if (values.json) context.printJson({ ok, dryRun, ...report });
    else context.printLines(reportLines(report, dryRun, context).map(escapeControls));
    for (const file of report.unlistedFiles)
      context.note(`WARNING: no row names the key in ${file}; it is not migrated`);
    for (const { message, code } of report.problems) context.note(`ERROR: ${message} [${code}]`);
    return ok ? 0 : 1;
  },
});

function hasWork({ identities, keys, defaults }: MigrationReport): boolean {
  return identities.length + defaults.length > 0 || keys.some(({ status }) => status === "migrated");
}

function reportLines(report: MigrationReport, dryRun: boolean, context: Context): string[] {
  const { identities, keys, defaults, reissue, problems } = report;
  const did = (past: string, base: string): string => (dryRun ? `Would ${base}` : past);
  const count = (wanted: string): number => keys.filter(({ status }) => status === wanted).length;
  const totals = [
    `${count("migrated")} ${dryRun ? "to migrate" : "migrated"}`,
    `${count("present")} already there`,
    ...(count("revoked") > 0 ? [`${count("revoked")} revoked`] : []),
  ];
  return [
    ...identities.map((name) => `${did("Added", "add")} identity ${context.uri(name)}`),
    ...keys.map(({ from, to, status }) => {
      if (status === "revoked") return `Left behind ${context.uri(from)}, which is revoked`;
      const verb = status === "present" ? "Already migrated" : did("Migrated", "migrate");
      return `${verb} ${context.uri(from)} as ${context.uri(to)}`;
    }),
    ...defaults.map(({ level, name }) => `${did("Made", "make")} ${context.uri(name)} the default ${level}`),
    ...reissue.flatMap(({ certificate, issuer, key }) => [
      `Needs issuing again: ${context.uri(certificate)}`,
      `  Send ${issuer ? context.uri(issuer) : "its issuer"} the output of: ${xsec(context, "sign-req", "-k", key)}`,
    ]),
    `Keys: ${totals.join(", ")}. Problems: ${problems.length}.${dryRun || !hasWork(report) ? " Nothing was changed." : ""}`,
  ];
}
