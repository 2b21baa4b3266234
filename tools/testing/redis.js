import path from "node:path";
import { ensurePackages, hasCommand } from "../scripts/system-packages.js";
import { scratch } from "./scratch.js";
import { ServerProcess, accepts } from "./server-process.js";

/**
 * Starts a Redis that stops when the test ends. It listens only at `url`, a Unix socket in a scratch folder, and
 * keeps its data over `stop()`, `start()` and `restart()`. `settings` are further arguments of redis-server.
 */
export async function startRedis(t, settings = []) {
  const missing = ensurePackages(["redis-server"], () => hasCommand("redis-server"));
  if (missing) throw new Error(`Redis is missing; ${missing}`);
  const folder = scratch(t);
  const socket = path.join(folder, "redis.sock");
  const storage = ["--dir", folder, "--save", "", "--appendonly", "yes", "--appendfsync", "always"];
  const redis = new ServerProcess("redis-server", ["--port", "0", "--unixsocket", socket, ...storage, ...settings], {
    isReady: () => accepts({ path: socket }),
  });
  t.teardown(() => redis.stop());
  await redis.start();
  return Object.assign(redis, { socket, url: `unix://${socket}` });
}
