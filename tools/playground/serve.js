// Serves the playground until it is interrupted: npm run playground [-- PORT]
import { readFileSync } from "node:fs";
import { bundle, serveFiles } from "../scripts/web.js";

const files = new Map(
  ["index.html", "style.css"].map((file) => [`/${file}`, readFileSync(new URL(file, import.meta.url))]),
);
files.set("/main.js", await bundle('import "./playground/main.js";'));
try {
  const { url } = await serveFiles(files, Number(process.argv[2] ?? 0));
  console.log(`The playground is at ${url} (Ctrl-C stops it)`);
} catch (error) {
  console.error(`Cannot serve the playground: ${error.message}`);
  process.exitCode = 1;
}
