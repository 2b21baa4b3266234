// Runs a folder of vectors on xsec, for .ci/run. Here a case that is unsupported has failed.
import { appendFileSync } from "node:fs";
import { AdapterProcess, loadVectors, runVectors } from "@x/conformance/internal";

const report = await runVectors(loadVectors(process.argv[2]), new AdapterProcess({ timeout: 120_000 }));
const failures = [...report.cases.filter(({ status }) => status !== "passed"), ...report.problems];
for (const failure of failures) console.log("FAIL", JSON.stringify(failure));
console.log(`${report.passed} passed, ${failures.length} failed`);
if (process.env.XSEC_TOTALS) appendFileSync(process.env.XSEC_TOTALS, `${report.passed} ${failures.length}\n`);
process.exitCode = failures.length > 0 ? 1 : 0;
