import { readFileSync } from "node:fs";
import { bundle, serveFiles } from "../scripts/web.js";

/** Bundles the playground and serves it on the loopback interface. */
export async function servePlayground(port = 0) {
  const files = new Map(
    ["index.html", "style.css"].map((file) => [`/${file}`, readFileSync(new URL(file, import.meta.url))]),
  );
  files.set("/main.js", await bundle('import "./playground/main.js";'));
  return serveFiles(files, port);
}
