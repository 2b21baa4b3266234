// SoftHSM 2 tokens in a scratch folder. Nothing here touches a real token, or this machine's own SoftHSM store.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { ensurePackages, hasCommand } from "../scripts/system-packages.js";

export const SOFTHSM = "/usr/lib/softhsm/libsofthsm2.so";
export const PIN = "pin-4711";

/** Installs what is missing, if it may. Returns undefined when all is there, and else the reason for a skip. */
export const ensureSofthsm = () =>
  ensurePackages(["softhsm2", "opensc"], () => existsSync(SOFTHSM) && hasCommand("pkcs11-tool"));

let store;
let count = 0;

/** The module reads its configuration from the real environment, so a process has one store for all its tokens. */
function openStore() {
  const folder = mkdtempSync(path.join(tmpdir(), "xsec-hsm-"));
  mkdirSync(path.join(folder, "tokens"));
  process.env.SOFTHSM2_CONF = path.join(folder, "softhsm2.conf");
  writeFileSync(process.env.SOFTHSM2_CONF, `directories.tokendir = ${folder}/tokens\nlog.level = ERROR\n`);
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Makes a new, empty token. It is taken out when the tap test `t` ends. */
export function newToken(t, { label = `token ${count}`, pin = PIN } = {}) {
  store ??= openStore();
  const tokens = path.join(store, "tokens");
  const before = readdirSync(tokens);
  execFileSync("softhsm2-util", ["--init-token", "--free", "--label", label, "--pin", pin, "--so-pin", "so-pin"]);
  const inside = path.join(
    tokens,
    readdirSync(tokens).find((entry) => !before.includes(entry)),
  );
  const outside = path.join(store, `pulled-${count++}`);
  const location = `token=${encodeURIComponent(label)}?module-path=${SOFTHSM}`;
  const pull = () => renameSync(inside, outside);
  t?.teardown(() => existsSync(inside) && pull());
  return {
    label,
    location,
    locator: `tpm-pkcs11:${location}`,
    /** For openKeyChain or a child process. */
    env: { SOFTHSM2_CONF: process.env.SOFTHSM2_CONF, XSEC_TPM_PASSWORD: pin },
    pull,
    putBack: () => renameSync(outside, inside),
    /** Runs OpenSC's pkcs11-tool, logged in, and returns what it prints. */
    tool: (...args) =>
      execFileSync("pkcs11-tool", ["--module", SOFTHSM, "--token-label", label, "--login", "--pin", pin, ...args], {
        encoding: "utf8",
        stdio: "pipe",
      }),
  };
}
