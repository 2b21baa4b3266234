// A TPM 2.0 emulator on a Unix socket in a scratch folder. Nothing here touches a TPM device.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, cpSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import net from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { ensurePackages, hasCommand, succeeds } from "../scripts/system-packages.js";

/** Whether swtpm and the TPM libraries, which come with tpm2-tools, are here. It installs nothing. */
export const hasSwtpm = () => hasCommand("swtpm") && hasCommand("tpm2_getcap");

// The provider connects as it loads, so its file is looked for instead.
const hasProvider = () => succeeds("sh", ["-c", `test -f "$(openssl version -m | cut -d'"' -f2)/tpm2.so"`]);

/** Installs what is missing, if it may. Returns undefined when all is there, and else the reason for a skip. */
export function ensureSwtpm() {
  return ensurePackages(["swtpm", "tpm2-tools", "tpm2-openssl", "openssl"], () => hasSwtpm() && hasProvider());
}

/**
 * Starts a new TPM, or one from a copy of the folder `state`. It ends with the tap test `t`, or else at `stop()`.
 *
 * @example
 * await t.test("signs", { skip: ensureSwtpm() }, async (t) => {
 *   const { tcti, env } = await startSwtpm(t); // `env` is for openKeyChain or a child process.
 * });
 */
export async function startSwtpm(t, { state, disconnects = true } = {}) {
  const swtpm = new Swtpm(state, disconnects);
  t?.teardown(() => swtpm.stop());
  await swtpm.start();
  return swtpm;
}

class Swtpm {
  #folder = mkdtempSync(path.join(tmpdir(), "xsec-tpm-"));
  #socket = path.join(this.#folder, "tpm");
  #server;
  #child;
  #wiretaps = [];
  #killOnExit = () => this.#child?.kill("SIGKILL");

  /** The folder that holds the TPM's seeds and counters. */
  state = path.join(this.#folder, "state");
  tcti = `swtpm:path=${this.#socket}`;
  /** Points xsec, tpm2-tools and OpenSSL's provider at this TPM. */
  env = { XSEC_TCTI: this.tcti, TPM2TOOLS_TCTI: this.tcti, TPM2OPENSSL_TCTI: this.tcti };

  constructor(state, disconnects) {
    // Otherwise a child process that has inherited a connection blocks the TPM.
    this.#server = `type=unixio,path=${this.#socket}${disconnects ? ",disconnect" : ""}`;
    if (state) cpSync(state, this.state, { recursive: true });
    else mkdirSync(this.state);
  }

  /** With `startup: false` the TPM is left as it is before firmware has run. */
  async start({ startup = true } = {}) {
    // A file, not a pipe: swtpm writes a line for each command, and would stall while this process is blocked.
    const logFile = path.join(this.#folder, "log");
    const log = openSync(logFile, "w");
    const child = spawn(
      "swtpm",
      [
        ...["socket", "--tpm2", "--tpmstate", `dir=${this.state}`],
        ...["--server", this.#server, "--ctrl", `type=unixio,path=${this.#socket}.ctrl`],
        ...["--flags", startup ? "not-need-init,startup-clear" : "not-need-init"],
      ],
      { stdio: ["ignore", "ignore", log] },
    );
    closeSync(log);
    await once(child, "spawn");
    this.#child = child;
    process.once("exit", this.#killOnExit);
    while (!(await answers(this.#socket))) {
      if (child.exitCode !== null || child.signalCode !== null)
        throw new Error(`swtpm did not start: ${readFileSync(logFile, "utf8")}`);
      await sleep(10);
    }
  }

  /** Cuts the power: the TPM gets no chance to shut down. */
  async kill() {
    const child = this.#child;
    this.#child = undefined;
    process.off("exit", this.#killOnExit);
    if (child?.kill("SIGKILL")) await once(child, "exit");
    for (const file of [this.#socket, `${this.#socket}.ctrl`]) rmSync(file, { force: true });
  }

  async restart(options) {
    await this.kill();
    await this.start(options);
  }

  /** Runs a program, such as `tpm2_pcrextend` or `openssl`, against this TPM, and returns its output. */
  async run(command, ...args) {
    const { stdout } = await promisify(execFile)(command, args, { env: { ...process.env, ...this.env } });
    return stdout;
  }

  /** The objects and sessions that are loaded, or with `["nv-index", "persistent"]` what is stored. */
  async handles(kinds = ["transient", "loaded-session", "saved-session"]) {
    const found = [];
    for (const kind of kinds) found.push(...((await this.run("tpm2_getcap", `handles-${kind}`)).match(/0x\w+/g) ?? []));
    return found;
  }

  /**
   * A second TCTI for one client, which records the bus: `commands` gets each command's code, and `traffic` all bytes.
   * Set `dropReplyTo` to a command's code, and the next such command runs but its reply is lost.
   */
  async wiretap() {
    const socket = path.join(this.#folder, `tap${this.#wiretaps.length}`);
    const wiretap = { tcti: `swtpm:path=${socket}`, commands: [], traffic: [], dropReplyTo: undefined };
    const server = net.createServer((client) => {
      const tpm = net.connect(this.#socket);
      let code;
      client.on("data", (bytes) => {
        if (code === undefined) wiretap.commands.push((code = bytes.readUInt32BE(6)));
        wiretap.traffic.push(bytes);
        tpm.write(bytes);
      });
      tpm.on("data", (bytes) => {
        wiretap.traffic.push(bytes);
        if (code !== wiretap.dropReplyTo) return client.write(bytes);
        wiretap.dropReplyTo = undefined;
        client.destroy();
      });
      client.on("error", () => {}).on("close", () => tpm.destroy());
      tpm.on("error", () => {}).on("close", () => client.end());
    });
    this.#wiretaps.push(server);
    symlinkSync(`${this.#socket}.ctrl`, `${socket}.ctrl`);
    await once(server.listen(socket), "listening");
    return wiretap;
  }

  async stop() {
    for (const server of this.#wiretaps.splice(0)) server.close();
    await this.kill();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}

function answers(socket) {
  return new Promise((resolve) => {
    const probe = net.connect(socket, () => probe.end());
    probe.on("error", () => {}).on("close", (failed) => resolve(!failed));
  });
}
