import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { messageOf, quote } from "@x/base";
import { ConformanceError } from "../errors.js";
import { linesOf, parseReply, type Fields, type Line, type Reply } from "../protocol.js";

/** The adapter broke the protocol. */
export interface Fault {
  readonly fault: string;
  readonly timedOut: boolean;
  /** The end of what it wrote to standard error. */
  readonly stderr: string;
}

export interface AdapterOptions {
  /** The program and its arguments, which no shell sees. Default: xsec's own adapter. */
  readonly command?: readonly string[] | undefined;
  /** Milliseconds for each reply, start-up included. */
  readonly timeout?: number | undefined;
}

interface Running {
  readonly child: ChildProcessWithoutNullStreams;
  readonly lines: AsyncGenerator<Line, void>;
  /** Says how the process ended, once its pipes are closed too. */
  readonly ended: Promise<string>;
  stderr: string;
}

export const DEFAULT_TIMEOUT = 10_000;
const STDERR_KEPT = 2000;
const OWN_ADAPTER = [process.execPath, path.join(import.meta.dirname, "../../bin/xsec-conformance.js"), "adapter"];
const HAS_GROUPS = process.platform !== "win32";

/** An adapter, asked one thing at a time. After a fault it is killed, and the next request starts it afresh. */
export class AdapterProcess implements AsyncDisposable {
  readonly #command: readonly string[];
  readonly #timeout: number;
  #running: Running | undefined;

  constructor({ command = OWN_ADAPTER, timeout = DEFAULT_TIMEOUT }: AdapterOptions = {}) {
    this.#command = command;
    this.#timeout = timeout;
  }

  async ask(op: string, input: Fields): Promise<Reply | Fault> {
    const running = this.#running ?? (await this.#start());
    running.child.stdin.write(`${JSON.stringify({ op, input })}\n`);
    const next = await this.#next(running);
    if (!next) return this.#fault(running, `no reply within ${this.#timeout / 1000} s; is each reply flushed?`, true);
    if ("ended" in next) return this.#fault(running, `the adapter ${next.ended} before it replied`);
    try {
      return parseReply(next.line);
    } catch (error) {
      return this.#fault(running, `${shown(next.line)} is no reply: ${messageOf(error)}`);
    }
  }

  /** Ends the adapter's input. It is a fault if the adapter then stays, fails, or has more to say. */
  async close(): Promise<Fault | undefined> {
    const running = this.#running;
    if (!running) return undefined;
    running.child.stdin.end();
    const next = await this.#next(running);
    if (!next) return this.#fault(running, "the adapter did not exit at the end of its input", true);
    if ("line" in next) return this.#fault(running, `the adapter wrote more lines than replies: ${shown(next.line)}`);
    if (running.child.exitCode !== 0) return this.#fault(running, `the adapter ${next.ended} at the end of its input`);
    this.#running = undefined;
    return undefined;
  }

  /** Stops the adapter at once, with whatever it started. */
  kill(): void {
    const child = this.#running?.child;
    this.#running = undefined;
    if (!child?.pid) return;
    killGroup(child.pid);
    for (const pipe of [child.stdin, child.stdout, child.stderr]) pipe.destroy();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.close();
  }

  async #start(): Promise<Running> {
    const [program = "", ...args] = this.#command;
    try {
      // In a group of its own, because the command may be a wrapper such as `go run` or a shell script.
      const child = spawn(program, args, { detached: HAS_GROUPS });
      await once(child, "spawn");
      const ended = new Promise<string>((resolve) => {
        child.on("close", (status, signal) => resolve(signal ? `died of ${signal}` : `exited with status ${status}`));
      });
      const running: Running = { child, ended, lines: linesOf(child.stdout), stderr: "" };
      // Node discards what an exited child wrote unless someone is already listening for it.
      child.stdout.on("readable", () => undefined);
      child.stderr.setEncoding("utf8");
      child.stderr.on("data", (text: string) => (running.stderr = (running.stderr + text).slice(-STDERR_KEPT)));
      child.stdin.on("error", () => undefined); // A broken pipe shows as the missing reply.
      return (this.#running = running);
    } catch (cause) {
      const message = `cannot start the adapter ${quote(program)}: ${messageOf(cause)}. Check the command after "--"`;
      throw new ConformanceError("CANNOT_START_ADAPTER", message, { cause });
    }
  }

  /** The next line or the end of the process, or undefined if neither comes in time. */
  async #next({ lines, ended }: Running): Promise<{ line: Line } | { ended: string } | undefined> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, this.#timeout, undefined)));
    const read = async (): Promise<{ line: Line } | { ended: string }> => {
      const next = await lines.next().catch(() => undefined);
      return next?.value === undefined ? { ended: await ended } : { line: next.value };
    };
    return Promise.race([read(), late]).finally(() => clearTimeout(timer));
  }

  #fault({ stderr }: Running, fault: string, timedOut = false): Fault {
    this.kill();
    return { fault, timedOut, stderr };
  }
}

function killGroup(pid: number): void {
  try {
    process.kill(HAS_GROUPS ? -pid : pid, "SIGKILL");
  } catch {
    // It has gone already.
  }
}

function shown(line: Line): string {
  return typeof line === "string" ? quote(line) : "what it wrote";
}
