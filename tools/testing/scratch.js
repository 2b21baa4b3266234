import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

export const VECTORS = path.resolve(import.meta.dirname, "../../test-vectors");

/** A new folder that goes when the test ends. */
export function scratch(t) {
  const folder = mkdtempSync(path.join(tmpdir(), "xsec-"));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A scratch home folder whose .ndn is a copy of the key chain that ndnsec made. */
export function ndnsecHome(t) {
  const home = scratch(t);
  cpSync(path.join(VECTORS, "ndnsec/keychain"), path.join(home, ".ndn"), { recursive: true });
  return home;
}

/** Options for openKeyChain that keep it away from this machine's variables and configuration. */
export const isolated = (home) => ({ home, env: {}, systemConfigDirs: [] });

/** Every file under a folder with its content, to show that nothing changed. */
export function snapshot(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => statSync(path.join(folder, file)).isFile());
  return Object.fromEntries(files.sort().map((file) => [file, readFileSync(path.join(folder, file), "base64")]));
}

export const readVectors = (op) => JSON.parse(readFileSync(path.join(VECTORS, "vectors", `${op}.json`), "utf8")).cases;
