// Packs the packages, and installs them in empty folders in each of the ways that the manual gives.
import { pack } from "../install/user.js";
import { ensureSofthsm } from "../testing/softhsm.js";
import { ensureSwtpm } from "../testing/swtpm.js";
import { runTests, testFilesIn } from "./tap.js";

// Once, before the files run side by side.
ensureSwtpm();
ensureSofthsm();
await pack();
process.env.XSEC_PACKED = "1";
await runTests(testFilesIn(["tools/install"]), { jobs: 2 });
