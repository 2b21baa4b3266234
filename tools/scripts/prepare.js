// npm runs this after `npm install` in a checkout, and before it packs the repository for `npm install git+…`.
import path from "node:path";
import { pnpm, root, run } from "./run.js";

const { env } = process;
const quiet = { stdio: ["ignore", 2, 2] };

// The build below runs `pnpm install`, which runs this again. So does the one in setup.js, which then builds.
if (env.XSEC_PREPARING || env.npm_config_user_agent?.startsWith("pnpm/")) process.exit(0);

const isOwnInstall = env.npm_command !== "pack" && path.resolve(env.npm_config_local_prefix ?? root) === root;
// In its clone of a git dependency, npm runs this for an install of its own first, and then again to pack.
if (isOwnInstall && env._PACOTE_NO_PREPARE_) process.exit(0);

// How and where the user is installing xsec must not steer the installs that build it.
for (const name of Object.keys(env)) {
  if (/^(?:NODE_ENV|npm_config_(?:global|location|(?:local_)?prefix|omit|production|only|dry_run))$/i.test(name))
    delete env[name];
}
env.XSEC_PREPARING = "1";

if (isOwnInstall) {
  run(process.execPath, ["tools/scripts/setup.js"], { shell: false });
} else {
  pnpm(["install", "--frozen-lockfile", "--filter=!@x/tools", "--config.confirmModulesPurge=false"], quiet);
  pnpm(["exec", "turbo", "run", "build", "--output-logs=errors-only", "--concurrency=3"], quiet);
  // This needs what has only now been installed.
  const { layOutRootDist } = await import("./pack-layout.js");
  layOutRootDist(root);
}
