import { spawn } from "node:child_process";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

/** Repeats `attempt` until it resolves to something truthy, for what a real server takes its own time over. */
export async function eventually(attempt, { timeout = 60_000 } = {}) {
  const deadline = performance.now() + timeout;
  for (let cause; ; await sleep(25)) {
    try {
      const result = await attempt();
      if (result) return result;
    } catch (error) {
      cause = error;
    }
    if (performance.now() > deadline) throw new Error(`gave up after ${timeout} ms: ${cause ?? attempt}`, { cause });
  }
}

/** Starts a server on a loopback port that the system picks, and resolves to the port. */
export function listen(server, port = 0) {
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve(server.address().port));
  });
}

/** For a program that cannot be told to pick one itself. */
export async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Whether something listens there. `address` is as for `net.connect`. */
export function accepts(address) {
  return new Promise((resolve) => {
    const socket = connect(address, () => resolve(Boolean(socket.destroy()))).on("error", () => resolve(false));
  });
}

/** A program that a test starts, stops and restarts. It ends with this process at the latest. */
export class ServerProcess {
  /** All that it has printed. */
  log = "";
  #launch;
  #isReady;
  #child;
  #ended;

  constructor(command, args, { isReady, ...options }) {
    this.#launch = () => spawn(command, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
    this.#isReady = isReady;
  }

  get pid() {
    return this.#child?.pid;
  }

  async start() {
    if (this.#child) return;
    const child = (this.#child = this.#launch());
    const kill = () => child.kill("SIGKILL");
    process.once("exit", kill);
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (this.log += text));
    child.on("error", (error) => (this.log += error.message));
    this.#ended = new Promise((resolve) => child.on("close", (status, signal) => resolve(status ?? signal))).finally(
      () => {
        process.off("exit", kill);
        this.#child = undefined;
      },
    );
    await eventually(async () => !this.#child || (await this.#isReady(this)));
    if (!this.#child) throw new Error(`${child.spawnfile} ended as it started:\n${this.log}`);
  }

  /** By default as in a crash. Resolves to the exit status. */
  stop(signal = "SIGKILL") {
    this.#child?.kill(signal);
    return this.#ended;
  }

  async restart() {
    await this.stop();
    await this.start();
  }
}
