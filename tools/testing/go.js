import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, renameSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { root } from "../scripts/run.js";
import { ensurePackages, hasCommand } from "../scripts/system-packages.js";

/** What ndnd's go.mod asks for. */
const OLDEST_MINOR = 24;
const TOOLCHAIN = "go1.27.3";

/** Runs a Go command and returns its output. It never switches toolchains on its own, and needs no C compiler. */
export function runGo(go, args, cwd = tmpdir()) {
  const env = { ...process.env, GOROOT: "", GOTOOLCHAIN: "local", GOWORK: "off", CGO_ENABLED: "0" };
  return execFileSync(go, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** Downloads one exact version of a module, and returns its folder and checksum. */
export function downloadModule(go, module) {
  try {
    const { Dir, Sum } = JSON.parse(runGo(go, ["mod", "download", "-json", module]));
    return { folder: Dir, sum: Sum };
  } catch (cause) {
    throw new Error(`cannot download ${module}: ${cause.stdout || cause.message}`, { cause });
  }
}

/** The path of a Go that is new enough. Without any, Debian's is installed; an old one downloads a newer one. */
export function ensureGo(go = "go") {
  const folder = path.join(root, ".cache", TOOLCHAIN);
  const cached = path.join(folder, "bin", "go");
  const isNewEnough = () => Number(/go1\.(\d+)/.exec(runGo(go, ["version"]))?.[1]) >= OLDEST_MINOR;
  if (hasCommand(go) && isNewEnough()) return go;
  if (existsSync(cached)) return cached;

  const missing = ensurePackages(["golang-go", "ca-certificates"], () => hasCommand(go));
  if (missing) throw new Error(`Go is missing; ${missing}`);
  if (isNewEnough()) return go;

  // Go's releases are published as modules. Before 1.21 it cannot switch to one itself, but it can download it.
  const platform = runGo(go, ["env", "GOHOSTOS", "GOHOSTARCH"]).trim().replace(/\s+/, "-");
  const download = downloadModule(go, `golang.org/toolchain@v0.0.1-${TOOLCHAIN}.${platform}`);
  const draft = `${folder}.${process.pid}`;
  mkdirSync(path.dirname(folder), { recursive: true });
  cpSync(download.folder, draft, { recursive: true });
  chmodSync(draft, 0o755);
  // A module keeps no file modes, and cannot hold a go.mod below its top.
  for (const file of readdirSync(draft, { recursive: true })) {
    chmodSync(path.join(draft, file), 0o755);
    if (path.basename(file) === "_go.mod") renameSync(path.join(draft, file), path.join(draft, file, "../go.mod"));
  }
  renameSync(draft, folder);
  return cached;
}
