// Runs the vectors on xsec and every peer, and writes the results into docs/conformance.md.
import { writeFileSync } from "node:fs";
import { PAGE, pageFor, runEverywhere } from "./table.js";

writeFileSync(PAGE, await pageFor(await runEverywhere()));
