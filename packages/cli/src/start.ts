import { processHost } from "./host.js";
import { main } from "./main.js";

/** Runs a command line as this process. */
export async function start(args: readonly string[]): Promise<void> {
  process.exitCode = await main(args, processHost());
}
