import { once } from "node:events";
import { createServer } from "node:http";
import path from "node:path";
import { build } from "esbuild";

const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".wasm": "application/wasm" };

/** Bundles a module's text for the browser. A Node import fails the build, since nothing stands in for one. */
export async function bundle(contents, options) {
  const stdin = { contents, resolveDir: path.resolve(import.meta.dirname, "..") };
  const settings = { stdin, bundle: true, format: "esm", platform: "browser", write: false, logLevel: "silent" };
  return (await build({ ...settings, ...options })).outputFiles[0].contents;
}

/** Serves `files`, a Map from path to content, on the loopback interface. Port 0 takes a free one. */
export async function serveFiles(files, port = 0) {
  const server = createServer(({ url }, response) => {
    const file = url.split("?")[0].replace(/\/$/, "/index.html");
    if (!files.has(file)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[path.extname(file)] }).end(files.get(file));
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close().closeAllConnections() };
}
