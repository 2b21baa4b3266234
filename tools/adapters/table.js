// The generated part of docs/conformance.md.
import { readFileSync } from "node:fs";
import path from "node:path";
import { AdapterProcess, loadVectors, runVectors } from "@x/conformance/internal";
import { format, resolveConfig } from "prettier";
import { root } from "../scripts/run.js";
import { VECTORS } from "../testing/scratch.js";
import { DIFFERENCES, XSEC_BY_DEFAULT } from "./differences.js";
import { PEERS, startPeer } from "./peers.js";

export const PAGE = path.join(root, "docs/conformance.md");
const GENERATED = /(?<=<!-- generated: start -->\n).*(?=<!-- generated: end -->)/s;

/** The report of xsec and of each peer on all the vectors, by name. */
export async function runEverywhere() {
  const files = loadVectors(path.join(VECTORS, "vectors"));
  const reports = { xsec: await runVectors(files, new AdapterProcess({ timeout: 120_000 })) };
  for (const name of Object.keys(PEERS)) reports[name] = await runVectors(files, startPeer(name));
  return reports;
}

/** The page as it should be for these reports. */
export async function pageFor(reports) {
  const page = readFileSync(PAGE, "utf8");
  if (!GENERATED.test(page)) throw new Error(`${PAGE} has lost its "generated" markers`);
  const updated = page.replace(GENERATED, () => `\n${resultTable(reports)}\n\n${differenceTable()}\n\n`);
  return format(updated, { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

function resultTable(reports) {
  const row = (label, include) => [
    label,
    reports.xsec.cases.filter(include).length,
    ...Object.values(reports).map(({ cases }) => summary(cases.filter(include))),
  ];
  const names = Object.keys(reports).map((name) => (PEERS[name] ? `${name} ${PEERS[name].version}` : name));
  // An operation that no peer has compares nothing, so adding one leaves the page as it is.
  const answered = Object.keys(PEERS).flatMap((name) =>
    reports[name].cases.filter(({ status }) => status !== "unsupported"),
  );
  const ops = [...new Set(answered.map(({ op }) => op))].sort();
  const rows = ops.map((op) => row(`\`${op}\``, (result) => result.op === op));
  return table(["Operation", "Cases", ...names], [...rows, row("All", ({ op }) => ops.includes(op))]);
}

function summary(results) {
  const count = (status) => results.filter((result) => result.status === status).length;
  if (count("unsupported") === results.length) return "unsupported";
  const others = ["failed", "unsupported"].filter(count).map((status) => `${count(status)} ${status}`);
  return `${count("passed")}${others.length > 0 ? ` (${others.join(", ")})` : ""}`;
}

function differenceTable() {
  const rows = [...XSEC_BY_DEFAULT, ...DIFFERENCES].map(({ peers, cause, cases }) => [
    peers.join(", "),
    Object.entries(cases)
      .map(([op, ids]) => `${ids.length} of \`${op}\``)
      .join(", "),
    cause,
  ]);
  return table(["Peer", "Failed cases", "Cause"], rows);
}

function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
