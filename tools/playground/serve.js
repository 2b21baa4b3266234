// Serves the playground until it is interrupted: npm run playground [-- PORT]
import { servePlayground } from "./site.js";

try {
  const { url } = await servePlayground(Number(process.argv[2] ?? 0));
  console.log(`The playground is at ${url} (Ctrl-C stops it)`);
} catch (error) {
  console.error(`Cannot serve the playground: ${error.message}`);
  process.exitCode = 1;
}
