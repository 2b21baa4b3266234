import { createInterface } from "node:readline";
import { Writable } from "node:stream";

/** Reads a line from the terminal without showing it. Undefined if there is no terminal, or the user gives up. */
export async function terminalPrompt(question: string): Promise<string | undefined> {
  if (!process.stdin.isTTY) return undefined;
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: unseen, terminal: true, historySize: 0 });
  process.stderr.write(question);
  try {
    return await new Promise((resolve) => lines.once("line", resolve).once("close", () => resolve(undefined)));
  } finally {
    lines.close();
    process.stderr.write("\n");
  }
}
