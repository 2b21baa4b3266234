// Installs and builds whatever is missing or out of date. Its output goes to standard error.
import { once } from "./once.js";
import { pnpm, run } from "./run.js";

const quiet = { stdio: ["ignore", 2, 2] };

once("installed", ["pnpm-lock.yaml"], () =>
  pnpm(["install", "--frozen-lockfile", "--config.confirmModulesPurge=false"], quiet),
);
pnpm(["exec", "turbo", "run", "build", "--output-logs=errors-only", "--concurrency=3"], quiet);
// Not imported, since it needs what has only now been installed.
run(process.execPath, ["tools/scripts/root-package.js"], { ...quiet, shell: false });
