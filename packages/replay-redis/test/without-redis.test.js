// What needs a real Redis is in tools/interop/redis.test.js.
import { createServer } from "node:net";
import { inspect } from "node:util";
import { RedisReplayStore } from "@x/replay-redis";
import t from "tap";
import { TestClock } from "../../../tools/testing/clock.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { eventually, listen } from "../../../tools/testing/server-process.js";

async function serverThat(t, onData) {
  const sockets = [];
  const server = createServer((socket) =>
    sockets.push(socket.on("error", () => undefined).on("data", () => onData(socket))),
  );
  t.teardown(() => server.close());
  return { sockets, url: `redis://user:hunter2@127.0.0.1:${await listen(server)}` };
}

t.test("a URL that is not understood is refused, and not shown", async (t) => {
  const socket = `unix://${scratch(t)}/redis.sock`;
  for (const options of [
    ...[undefined, "", "hunter2", "redis://", "unix://hunter2", `${socket}?hunter2`, `${socket}%hunter2`].map(
      (url) => ({ url }),
    ),
    { url: socket, tls: {} },
    { url: socket, timeout: 0 },
  ]) {
    const error = await RedisReplayStore.connect(options).catch((error) => error);
    t.match(error, { name: "RedisReplayError", code: "INVALID_ARGUMENT" });
    t.notMatch(inspect(error), "hunter2");
  }
});

t.test("a Redis that is not there is an error that names it", async (t) => {
  await t.rejects(RedisReplayStore.connect({ url: `unix://${scratch(t)}/redis.sock` }), {
    code: "STORE_UNAVAILABLE",
    message: /redis\.sock/,
  });
});

for (const [what, onData] of Object.entries({
  "stays silent": () => undefined,
  "hangs up": (socket) => socket.destroy(),
  "sends garbage": (socket) => socket.write("HTTP/1.1 400 Bad Request\r\n\r\n"),
})) {
  t.test(`a server that ${what} gives a typed error, and leaves no socket or timer`, async (t) => {
    const clock = new TestClock();
    let asked = false;
    const { sockets, url } = await serverThat(t, (socket) => ((asked = true), onData(socket)));
    const attempt = RedisReplayStore.connect({ url, clock }).catch((error) => error);
    await eventually(() => asked);
    if (what === "stays silent") await clock.advance(2000);
    t.match(await attempt, { code: "STORE_UNAVAILABLE" });
    t.notMatch(inspect(await attempt), "hunter2");
    t.equal(clock.pendingTimers, 0);
    await eventually(() => sockets.every(({ destroyed }) => destroyed));
  });
}

t.test("a keyPrefix that is not text is refused", async (t) => {
  const url = `unix://${scratch(t)}/redis.sock`;
  await t.rejects(RedisReplayStore.connect({ url, keyPrefix: null }), { code: "INVALID_ARGUMENT" });
});

t.test("a misspelt or misplaced option is refused, naming the one meant", async (t) => {
  const url = `unix://${scratch(t)}/redis.sock`;
  for (const [slip, message] of [
    [{ keyprefix: "door:" }, "mean keyPrefix"],
    [{ ca: "PEM" }, "mean tls.ca"],
    [{ tls: { serverName: "redis" } }, "mean servername"],
    [{ allowEviction: "false" }, "true or false"],
  ]) {
    await t.rejects(RedisReplayStore.connect({ url, ...slip }), { code: "INVALID_ARGUMENT", message });
  }
  await t.rejects(RedisReplayStore.connect({ url, logger: console }), { code: "STORE_UNAVAILABLE" });
});
