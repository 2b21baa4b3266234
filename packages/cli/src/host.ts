import { fstatSync, writeSync } from "node:fs";
import { codeOf, toBytes } from "@x/base";
import { systemClock, type Clock } from "@x/packet";

/** Standard output or standard error. */
export interface Sink {
  /** Whether a person is reading it. */
  readonly isTerminal: boolean;
  /** Returns once all is written. Throws EPIPE if the reader has gone. */
  write(content: Uint8Array | string): void;
}

/** All that a command takes from its process, so that a test can stand in for it. */
export interface Host {
  /** The environment variables. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The time and timers. */
  readonly clock: Clock;
  /** For the command's product. */
  readonly stdout: Sink;
  /** For errors, warnings and hints. */
  readonly stderr: Sink;
  /** Standard input. Commands take it through `Context.takeStdin`. */
  stdin(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** Whether someone types standard input, and so can be asked for what is missing. */
  isInteractive?(): boolean;
  /** Reads a line from the user's terminal without showing it. Undefined if there is no terminal. */
  askSecret(prompt: string): Promise<string | undefined>;
  /** Resolves at the next SIGINT, SIGTERM or SIGHUP, which then does not end the process. A second one does. */
  untilStopped(): Promise<void>;
}

/** This process as a host. */
export function processHost(): Host {
  return {
    env: process.env,
    clock: systemClock,
    stdout: sinkFor(1, () => process.stdout),
    stderr: sinkFor(2, () => process.stderr),
    stdin: () => process.stdin,
    isInteractive: () => process.stdin.isTTY,
    askSecret: async (prompt) => (await import("./prompt.js")).askSecret(prompt),
    untilStopped,
  };
}

function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off("SIGINT", stop).off("SIGTERM", stop).off("SIGHUP", stop);
      resolve();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop).on("SIGHUP", stop);
  });
}

/** Node's own streams take milliseconds to load, and report a failed write too late for the exit status. */
function sinkFor(descriptor: number, stream: () => NodeJS.WriteStream): Sink {
  const isTerminal = (): boolean => {
    try {
      // As a bigint: a plain fstat of a pipe makes Node's realpath stop following links, and later imports then fail.
      return fstatSync(descriptor, { bigint: true }).isCharacterDevice() && stream().isTTY;
    } catch {
      // Under Wine, a stream that takes writes may still refuse fstat.
      return false;
    }
  };
  return {
    get isTerminal() {
      return isTerminal();
    },
    write(content) {
      // Only the stream turns UTF-8 into what a Windows console shows.
      if (process.platform === "win32" && isTerminal()) stream().write(content);
      else writeAll(descriptor, toBytes(content));
    },
  };
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      // The pipe is full, and another process has made it non-blocking.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
