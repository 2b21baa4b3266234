import { processHost } from "./host.js";
import { main } from "./main.js";

/** Runs this process's command line. */
export async function start(args: readonly string[] = process.argv.slice(2)): Promise<void> {
  process.exitCode = await main(args, processHost());
}
