// Sets up the other NDN libraries, at their pinned versions, under .cache/. Each function throws if it cannot.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { AdapterProcess } from "@x/conformance/internal";
import { root } from "../scripts/run.js";
import { ensurePackages } from "../scripts/system-packages.js";
import { ensureGo, runGo } from "../testing/go.js";

const CACHE = path.join(root, ".cache");
const REQUIREMENTS = here("python-ndn/requirements.txt");

/** For each peer: the version that its lock file pins, and `command()`, which sets it up and gives its adapter. */
export const PEERS = {
  "python-ndn": {
    version: pinnedIn(REQUIREMENTS, /^python-ndn==(\S+)/m),
    command: () => [python(), "-I", "-B", here("python-ndn/adapter.py")],
  },
  ndnd: {
    version: pinnedIn(here("ndnd/go.mod"), /named-data\/ndnd v(\S+)/),
    command: () => [buildNdndAdapter()],
  },
  NDNts: {
    version: pinnedIn(here("../package.json"), /"@ndn\/packet": "(.+)"/),
    command: () => [process.execPath, here("ndnts/adapter.js")],
  },
};

/** A peer's adapter, to `ask` and to `close`. `call` is `ask` for a request that must succeed, and gives its output. */
export function startPeer(name) {
  const adapter = new AdapterProcess({ command: PEERS[name].command(), timeout: 120_000 });
  return Object.assign(adapter, {
    async call(op, input) {
      const reply = await adapter.ask(op, input);
      if (!reply.output) throw new Error(`${name} answered ${op} with ${JSON.stringify(reply)}`);
      return reply.output;
    },
  });
}

/** The interpreter of a virtual environment that has python-ndn. */
export function python() {
  const pins = createHash("sha256").update(readFileSync(REQUIREMENTS)).digest("hex").slice(0, 12);
  const venv = path.join(CACHE, `python-ndn-${pins}`);
  const interpreterIn = (folder) => path.join(folder, "bin/python");
  if (existsSync(interpreterIn(venv))) return interpreterIn(venv);

  const canMakeVenv = () => spawnSync("python3", ["-c", "import ensurepip"]).status === 0;
  const missing = ensurePackages(["python3", "python3-venv"], canMakeVenv);
  if (missing) throw new Error(`python-ndn needs Python 3.11 or later; ${missing}`);

  // Made aside and moved into place, so that an interrupted install is never taken for a whole one.
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${venv}.`);
  try {
    const install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps", "-r", REQUIREMENTS];
    runPython("python3", ["-m", "venv", draft]);
    runPython(interpreterIn(draft), install);
    if (!existsSync(interpreterIn(venv))) {
      rmSync(venv, { recursive: true, force: true });
      renameSync(draft, venv);
    }
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return interpreterIn(venv);
}

/** Go knows when there is nothing to do, so this builds every time. */
function buildNdndAdapter() {
  const binary = path.join(CACHE, "ndnd-adapter");
  runGo(ensureGo(), ["build", "-mod=readonly", "-buildvcs=false", "-o", binary, "."], here("ndnd"));
  return binary;
}

function runPython(interpreter, args) {
  const { status, error, stderr } = spawnSync(interpreter, args, { encoding: "utf8" });
  if (status === 0) return;
  throw new Error(`cannot set up python-ndn, which needs Python 3.11 or later and PyPI: ${error?.message ?? stderr}`);
}

function here(file) {
  return path.join(import.meta.dirname, file);
}

function pinnedIn(file, pattern) {
  return pattern.exec(readFileSync(file, "utf8"))[1];
}
