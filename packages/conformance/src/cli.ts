import { constants } from "node:os";
import { pipeline } from "node:stream/promises";
import { codeOf } from "@x/base";
import { Command, CommanderError, InvalidArgumentError } from "commander";
import { ConformanceError } from "./errors.js";
import { AdapterProcess, DEFAULT_TIMEOUT } from "./runner/adapter-process.js";
import { jsonReporter, tapReporter } from "./runner/reporters.js";
import { runVectors } from "./runner/run.js";

interface RunOptions {
  readonly vectors?: string;
  readonly op?: string[];
  readonly timeout: number;
  readonly json?: true;
}

const [FAILED, CANNOT_RUN] = [1, 2];
const MAX_TIMEOUT_SECONDS = 86_400;

/** Returns the exit status. */
export async function main(args: readonly string[]): Promise<number> {
  let status = 0;
  const program = new Command("xsec-conformance")
    .description("Checks an NDN security library, in any language, against the conformance vectors.")
    .exitOverride();
  program
    .command("adapter")
    .description("answer requests on standard input with xsec, one JSON line each")
    .action(serveAdapter);
  program
    .command("run")
    .description("run the vectors on an adapter; exits 1 if that fails, and 2 if it cannot be done")
    .usage("[options] [-- COMMAND ...]")
    .argument("[COMMAND...]", "the adapter and its arguments (default: xsec's own)")
    .option("--vectors <DIR>", "a folder of vector files, or one file (default: those in this package)")
    .option("--op <NAME>", "only this operation; may be repeated", (op, ops: string[] = []) => [...ops, op])
    .option("--timeout <SECONDS>", "the time limit for each case", parseSeconds, DEFAULT_TIMEOUT / 1000)
    .option("--json", "write one JSON report instead of TAP")
    .action(async (command: string[], options: RunOptions) => void (status = await run(command, options)));

  try {
    await program.parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : CANNOT_RUN;
    if (!(error instanceof ConformanceError)) throw error;
    console.error(`${error.code}: ${error.message}`);
    return CANNOT_RUN;
  }
}

async function serveAdapter(): Promise<void> {
  const { serve } = await import("./adapter.js");
  await pipeline(process.stdin, serve, process.stdout).catch((error: unknown) => {
    if (codeOf(error) !== "EPIPE") throw error;
  });
}

async function run(command: readonly string[], { vectors, op, timeout, json }: RunOptions): Promise<number> {
  const { loadVectors } = await import("./runner/vectors.js");
  const files = loadVectors(vectors, op);
  const adapter = new AdapterProcess({ command: command.length > 0 ? command : undefined, timeout: timeout * 1000 });

  // The adapter has its own process group, so a terminal's signals do not reach it.
  process.once("exit", () => adapter.kill());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }
  process.stdout.once("error", () => process.exit(CANNOT_RUN));

  const reporter = (json ? jsonReporter : tapReporter)((line) => process.stdout.write(`${line}\n`));
  const report = await runVectors(files, adapter, reporter.onResult);
  reporter.end(report);
  return report.ok ? 0 : FAILED;
}

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= MAX_TIMEOUT_SECONDS) return seconds;
  throw new InvalidArgumentError(`Give a number of seconds above 0 and up to ${MAX_TIMEOUT_SECONDS}.`);
}
