import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import path from "node:path";
import { pipeline } from "node:stream";
import { root } from "../scripts/run.js";
import { downloadModule, ensureGo, runGo } from "./go.js";
import { scratch } from "./scratch.js";
import { ServerProcess, accepts, freePort, listen } from "./server-process.js";

export const NDND_VERSION = "v1.5.3";
const NDND_SUM = "h1:N6iKyKb0aUQAm+xUYm1seS7BFp7yvvTT7rqnRYlXHV0=";

/** Builds ndnd into .cache/ unless it is there, and returns the program's path. */
export function installNdnd() {
  const program = path.join(root, ".cache", `ndnd-${NDND_VERSION}`, "ndnd");
  if (existsSync(program)) return program;
  const go = ensureGo();
  // Not `go install`, which also wants the module's list of versions. This way go.sum pins all that is downloaded.
  const { folder, sum } = downloadModule(go, `github.com/named-data/ndnd@${NDND_VERSION}`);
  if (sum !== NDND_SUM) throw new Error(`ndnd ${NDND_VERSION} has the checksum ${sum}, not ${NDND_SUM}`);
  mkdirSync(path.dirname(program), { recursive: true });
  const draft = `${program}.${process.pid}`;
  runGo(go, ["build", "-buildvcs=false", "-o", draft, "./cmd/ndnd"], folder);
  renameSync(draft, program);
  return program;
}

/**
 * Starts a forwarder that stops when the test ends. It has `stop()`, `start()` and `restart()`, which keep its
 * addresses: the URIs `transport` (a Unix socket) and, on request, `tcp` and `webSocket` on the loopback interface.
 * With `cache: false` it has no content store.
 */
export async function startNdnd(t, { tcp = false, webSocket = false, cache = true } = {}) {
  const program = installNdnd();
  const folder = scratch(t);
  const [socket, file] = [path.join(folder, "nfd.sock"), path.join(folder, "ndnd.yml")];
  const port = webSocket ? await freePort() : 0;
  writeFileSync(file, JSON.stringify(configuration(socket, port, cache), undefined, 2));

  const forwarder = new ServerProcess(program, ["fw", "run", file], {
    cwd: folder,
    env: { HOME: folder },
    isReady: async () => (await accepts({ path: socket })) && (!port || (await accepts({ host: "127.0.0.1", port }))),
  });
  t.teardown(() => forwarder.stop());
  await forwarder.start();
  return Object.assign(forwarder, {
    transport: `unix://${socket}`,
    tcp: tcp ? `tcp://127.0.0.1:${await relay(t, socket)}` : undefined,
    webSocket: webSocket ? `ws://127.0.0.1:${port}` : undefined,
  });
}

function configuration(socket, webSocketPort, cache) {
  return {
    core: { log_level: "WARN" },
    faces: {
      // This version listens for UDP on every interface even when told not to, unless the port is one it cannot use.
      udp: { enabled_unicast: false, enabled_multicast: false, port_unicast: 0, port_multicast: 0 },
      tcp: { enabled: false },
      unix: { enabled: true, socket_path: socket },
      websocket: { enabled: webSocketPort > 0, bind: "127.0.0.1", port: webSocketPort },
      http3: { enabled: false },
    },
    fw: { threads: 2 },
    tables: { content_store: { admit: cache, serve: cache }, rib: { readvertise_nlsr: false } },
  };
}

/** ndnd's own TCP listener cannot be kept to one interface. Its Unix socket speaks the same stream of frames. */
function relay(t, socket) {
  const clients = new Set();
  const server = createServer({ noDelay: true }, (client) => {
    clients.add(client);
    pipeline(client, connect(socket), client, () => clients.delete(client));
  });
  t.teardown(() => {
    server.close();
    for (const client of clients) client.destroy();
  });
  return listen(server);
}
