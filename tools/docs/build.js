// Writes the manual and the API reference to site/: npm run docs
import path from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../scripts/run.js";
import { writeSite } from "./site.js";

const folder = path.join(root, "site");
const { isClean } = await writeSite(folder);
console.log(`The manual and the API reference are at ${pathToFileURL(path.join(folder, "index.html"))}`);
process.exitCode = isClean ? 0 : 1;
