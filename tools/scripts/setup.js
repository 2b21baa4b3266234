// Installs and builds whatever is missing or out of date. Its output goes to standard error.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pnpm, root, run } from "./run.js";

const quiet = { stdio: ["ignore", 2, 2] };
const stampFile = path.join(root, "node_modules", ".xsec-installed");
const stamp = ["pnpm-lock.yaml", ".taprc"]
  .reduce((hash, file) => hash.update(readFileSync(path.join(root, file))), createHash("sha256").update(root))
  .digest("hex");

if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== stamp) {
  pnpm(["install", "--frozen-lockfile", "--config.confirmModulesPurge=false"], quiet);
  // Once, and before test files run side by side, or each would try to build tap's plugins.
  pnpm(["exec", "tap", "build"], quiet);
  writeFileSync(stampFile, stamp);
}
pnpm(["exec", "turbo", "run", "build", "--output-logs=errors-only", "--concurrency=3"], quiet);
// Not imported, since it needs what has only now been installed.
run(process.execPath, ["tools/scripts/root-package.js"], { ...quiet, shell: false });
