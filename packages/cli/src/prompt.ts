import { closeSync, openSync, writeSync } from "node:fs";
import { createInterface } from "node:readline";
import { ReadStream } from "node:tty";

const [INPUT, OUTPUT] = process.platform === "win32" ? ["\\\\.\\CONIN$", "\\\\.\\CONOUT$"] : ["/dev/tty", "/dev/tty"];

/** Asks on the terminal itself, since standard input and output may be carrying files. */
export async function askSecret(prompt: string): Promise<string | undefined> {
  let input: ReadStream;
  try {
    input = new ReadStream(openSync(INPUT, "r+"));
  } catch {
    return undefined;
  }
  const output = openSync(OUTPUT, "w");
  // With no output of its own, it edits the line and shows nothing.
  const reader = createInterface({ input, terminal: true, historySize: 0 });
  try {
    writeSync(output, prompt);
    return await new Promise((resolve) => {
      reader.once("line", resolve).once("close", () => resolve(""));
      reader.once("SIGINT", () => {
        input.setRawMode(false);
        writeSync(output, "\n");
        process.kill(process.pid, "SIGINT");
      });
    });
  } finally {
    reader.close();
    input.destroy();
    writeSync(output, "\n");
    closeSync(output);
  }
}
