// A short tour, in a scratch folder. Each file in legs/ is one part, and they run in the order of their names.
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const scratch = mkdtempSync(path.join(tmpdir(), "xsec-tour-"));
const heading = (text) => console.log(`\n${process.stdout.isTTY ? `\x1b[1m${text}\x1b[0m` : text}`);
const say = (text) => console.log(String(text).replace(/^/gm, "  "));

// When a pager quits early, go on to the end, where the emulator stops and the folder is removed.
process.stdout.on("error", (error) => {
  if (error.code !== "EPIPE") throw error;
});

console.log("A tour of xsec. It works in a scratch folder and leaves ~/.ndn alone.");
try {
  for (const file of readdirSync(new URL("legs/", import.meta.url)).sort()) {
    const folder = path.join(scratch, path.basename(file, ".js"));
    mkdirSync(folder);
    const { default: leg } = await import(`./legs/${file}`);
    await leg({ folder, heading, say });
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
