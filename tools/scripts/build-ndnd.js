// Builds the release of the ndnd forwarder that xsec is tested with, and copies it into a folder:
// node tools/scripts/build-ndnd.js FOLDER
import { copyFileSync } from "node:fs";
import path from "node:path";
import { installNdnd } from "../testing/ndnd.js";

try {
  copyFileSync(installNdnd(), path.join(process.argv[2] ?? ".", "ndnd"));
} catch (error) {
  console.error(`Cannot build ndnd: ${error.message}`);
  process.exitCode = 1;
}
