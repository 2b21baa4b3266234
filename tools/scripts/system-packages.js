import { spawnSync } from "node:child_process";

export const succeeds = (command, args, options) =>
  spawnSync(command, args, { stdio: "ignore", ...options }).status === 0;

export const hasCommand = (command) => succeeds("sh", ["-c", 'command -v "$0"', command]);

/**
 * Makes sure of some Debian packages, installing them when this runs as root with apt.
 * Returns undefined if `isPresent()` holds afterwards, and else the line to show, which is also the reason for a skip.
 */
export function ensurePackages(packages, isPresent) {
  if (isPresent()) return undefined;
  if (process.getuid?.() === 0 && hasCommand("apt-get")) {
    const options = { stdio: ["ignore", 2, 2], env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
    const apt = (...args) => succeeds("apt-get", ["-qq", "-o", "DPkg::Lock::Timeout=300", ...args], options);
    apt("update");
    if (apt("install", "-y", "--no-install-recommends", ...packages) && isPresent()) return undefined;
  }
  return `install with: sudo apt-get install ${packages.join(" ")}`;
}
