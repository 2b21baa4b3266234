// Packs the packages, and installs them in empty folders in each of the ways that the README gives.
import { runTests, testFilesIn } from "./tap.js";

await runTests(testFilesIn(["tools/install"]), { jobs: 1 });
