import { createServer } from "node:net";
import { connectFace } from "@x/face";
import { Data, Interest, digestSigner } from "@x/packet";
import t from "tap";
import { TestClock, settle } from "../../../tools/testing/clock.js";
import { runExample } from "../../../tools/testing/examples.js";
import { controlResponse, lpPacket, nackOf, startForwarder } from "../../../tools/testing/forwarder.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { ServerProcess, eventually, listen } from "../../../tools/testing/server-process.js";

const ask = (name, fields) => Interest.create({ name, ...fields });
const echo = ({ name }) => Data.sign({ name }, digestSigner());
const failure = (promise) =>
  promise.then(
    () => "it succeeded",
    (error) => error,
  );

/** A face on a forwarder of its own. Every test ends by showing that it left no timer. */
async function setUp(t, { over = "transport", ...options } = {}) {
  const [forwarder, clock, errors] = [await startForwarder(t), new TestClock(), []];
  const face = await connectFace(forwarder[over], { clock, onError: (error) => errors.push(error), ...options });
  t.teardown(async () => {
    await face.close();
    await settle();
    if (clock.pendingTimers > 0) throw new Error(`${clock.pendingTimers} timers were left`);
  });
  const peer = await eventually(() => [...forwarder.peers][0]);
  const ticking = (condition) => eventually(async () => condition() || void (await clock.advance(100)));
  /** Resolves when the forwarder has read all that was sent before. */
  const roundTrip = () => t.rejects(face.express(ask("/nowhere")), { code: "NACK", nackReason: 150 });
  return { forwarder, clock, errors, face, peer, ticking, roundTrip };
}

for (const over of ["transport", "tcp", "webSocket"]) {
  t.test(`${over}: a dead forwarder fails what was sent; a new one gets the prefixes and what waited`, async (t) => {
    const { forwarder, face, errors, clock, ticking } = await setUp(t, { over });
    await face.serve("/kept", echo);
    const dropped = await face.serve("/dropped", echo);
    forwarder.intercept = ({ packet }) => packet.name.equals("/sent");
    const sent = failure(face.express(ask("/sent")));
    await forwarder.stop();
    t.match(await sent, { name: "FaceError", code: "CONNECTION_FAILED", message: /was lost/ });
    await dropped.close();

    const expired = failure(face.express(ask("/expired", { lifetime: 50 })));
    await clock.advance(50);
    t.match(await expired, { code: "CONNECTION_FAILED", message: /was not sent/ });
    const waiting = failure(face.express(ask("/waiting", { lifetime: 3_600_000 })));
    await ticking(() => errors.some(({ message }) => message.includes("cannot connect")));
    await forwarder.start();
    await ticking(() => forwarder.routes.length > 0);
    t.same(forwarder.routes, ["/kept"]);
    t.match(await waiting, { code: "NACK" });
    t.notOk(forwarder.received.some(({ packet }) => packet.name.equals("/expired")));
  });

  const oversized = lpPacket([80, new Uint8Array(20_000)]);
  for (const [what, bytes] of Object.entries({
    garbage: Buffer.from("HTTP/1.1 400\r\n"),
    "an oversized frame": oversized,
  })) {
    t.test(`${over}: ${what} gives MALFORMED_FRAME, and the face connects anew`, async (t) => {
      const { forwarder, face, errors, peer, ticking, roundTrip } = await setUp(t, { over });
      forwarder.intercept = ({ packet }) => packet.name.equals("/a") && (peer.send(bytes), true);
      await t.rejects(face.express(ask("/a")), { name: "FaceError", code: "MALFORMED_FRAME" });
      t.match(errors, [{ code: "MALFORMED_FRAME" }]);
      await ticking(() => [...forwarder.peers].some((other) => other !== peer));
      await roundTrip();
    });
  }

  t.test(`${over}: a forwarder that does not read holds Interests back, and cancelled ones never leave`, async (t) => {
    const { forwarder, face, peer, roundTrip } = await setUp(t, { over, maxPending: 3000 });
    const controller = new AbortController();
    const parameters = new Uint8Array(8000);
    peer.socket.pause();
    const calls = Array.from({ length: 3000 }, (_, n) =>
      failure(face.express(ask(`/a/${n}`, { parameters }), controller)),
    );
    await t.rejects(face.express(ask("/one-more")), { code: "LIMIT_EXCEEDED" });
    controller.abort();
    t.same([...new Set((await Promise.all(calls)).map(({ code }) => code))], ["ABORTED"]);
    peer.socket.resume();
    await roundTrip();
    t.ok(forwarder.received.length < 3000, `${forwarder.received.length} were sent`);
  });

  t.test(`${over}: with no forwarder there, connecting fails and leaves no timer`, async (t) => {
    const [forwarder, clock] = [await startForwarder(t), new TestClock()];
    await forwarder.stop();
    await t.rejects(connectFace(forwarder[over], { clock }), {
      code: "CONNECTION_FAILED",
      message: /is the forwarder running/,
    });
    t.equal(clock.pendingTimers, 0);
  });
}

t.test("a server that never finishes the handshake meets the timeout or the signal", async (t) => {
  const sockets = [];
  const server = createServer((socket) => sockets.push(socket.on("error", () => undefined).resume()));
  t.teardown(() => server.close());
  const [uri, clock, controller] = [
    `ws://user:hunter2@127.0.0.1:${await listen(server)}/?token=hunter2`,
    new TestClock(),
    new AbortController(),
  ];
  const attempts = [
    failure(connectFace(uri, { clock })),
    failure(connectFace(uri, { clock, signal: controller.signal })),
  ];
  await eventually(() => sockets.length === 2);
  controller.abort();
  await clock.advance(10_000);
  const errors = await Promise.all(attempts);
  t.match(errors, [{ code: "CONNECTION_FAILED", message: /no answer within 10000 ms/ }, { code: "ABORTED" }]);
  t.notMatch(errors.join(), "hunter2");
  t.equal(clock.pendingTimers, 0);
  await eventually(() => sockets.every(({ destroyed }) => destroyed));
});

t.test("a malformed packet in a good frame is reported, and costs no other Interest", async (t) => {
  const { forwarder, face, errors, peer } = await setUp(t);
  forwarder.intercept = () => true;
  const pending = face.express(ask("/a"));
  const answer = await echo({ name: "/a" });
  peer.send(Buffer.concat([Uint8Array.of(6, 2, 7, 9), (await echo({ name: "/unasked" })).wire, answer.wire]));
  t.same((await pending).wire, answer.wire);
  t.same(
    errors.map(({ code }) => code),
    ["MALFORMED_FRAME"],
  );
});

t.test("a Nack ends the Interest with its Nonce and the like ones before it; the rest time out", async (t) => {
  const { forwarder, face, peer, clock } = await setUp(t);
  forwarder.intercept = () => true;
  const interests = [ask("/a"), ask("/a", { mustBeFresh: true }), ask("/a"), ask("/a")];
  const calls = interests.map((interest) => failure(face.express(interest)));
  peer.send(Buffer.concat([nackOf(ask("/a"), 150), nackOf(interests[2], 50)]));
  t.match(await calls[0], { code: "NACK", nackReason: 50 });
  await clock.advance(4000);
  t.same(
    (await Promise.all(calls)).map(({ code }) => code),
    ["NACK", "TIMEOUT", "NACK", "TIMEOUT"],
  );
});

t.test("an answer carries its Interest's PIT token", async (t) => {
  const { forwarder, face, peer } = await setUp(t);
  await face.serve("/a", echo);
  peer.send(lpPacket([98, Buffer.from("token")], [80, ask("/a/1").wire]));
  const { pitToken } = await eventually(() => forwarder.received.find(({ packet }) => packet.name.equals("/a/1")));
  t.equal(String(pitToken), "token");
});

t.test("an answer of the full 8,800 bytes goes without the token, which would make its frame too large", async (t) => {
  const { forwarder, face, peer } = await setUp(t);
  const sized = (size) => Data.sign({ name: "/a", content: new Uint8Array(size) }, digestSigner());
  const largest = await sized(8800 - ((await sized(8000)).wire.length - 8000));
  await face.serve("/a", () => largest);
  peer.send(lpPacket([98, Buffer.from("token")], [80, ask("/a").wire]));
  const { packet, pitToken } = await eventually(() =>
    forwarder.received.find(({ packet }) => packet.name.equals("/a")),
  );
  t.same([packet.wire.length, pitToken], [8800, undefined]);
});

t.test("beyond maxPending an Interest is Nacked, until hanging handlers have outlived theirs", async (t) => {
  const { forwarder, face, peer, clock } = await setUp(t, { maxPending: 2 });
  await face.serve("/a", (interest) => (interest.name.equals("/a/4") ? echo(interest) : new Promise(() => undefined)));
  for (const n of [1, 2, 3]) peer.send(ask(`/a/${n}`).wire);
  const { packet, nack } = await eventually(() => forwarder.received.find(({ nack }) => nack));
  t.same([String(packet.name), nack.toString("hex")], ["/a/3", "fd03210132"]);
  await clock.advance(4000);
  peer.send(ask("/a/4").wire);
  t.type((await eventually(() => forwarder.received.find(({ packet }) => packet.name.equals("/a/4")))).packet, Data);
});

t.test("commands are signed v0.3 Interests with ControlParameters, a nonce and growing times", async (t) => {
  const { signer, key } = await makeParty("/operator");
  const { forwarder, face } = await setUp(t, { signer });
  const [served] = await Promise.all([face.serve("/a", echo), face.serve("/b", echo)]);
  await served.close();
  const commands = forwarder.received.map(({ packet }) => packet);
  t.same(
    commands.map(({ signedName }) => String(signedName)),
    ["register/h%05%07%03%08%01a", "register/h%05%07%03%08%01b", "unregister/h%05%07%03%08%01a"].map(
      (end) => `/localhost/nfd/rib/${end}`,
    ),
  );
  for (const [index, { signatureFormat, signatureInfo, signedPortion, signatureValue }] of commands.entries()) {
    t.same(
      [signatureFormat, String(signatureInfo.keyLocator), signatureInfo.nonce.length],
      ["v0.3", "/operator/KEY/k", 8],
    );
    t.ok(signatureInfo.time > (commands[index - 1]?.signatureInfo.time ?? 0));
    t.ok(await key.publicKey.verify(signedPortion, signatureValue));
  }
});

t.test("a registration that is refused, garbled, ignored or cancelled fails and is not kept", async (t) => {
  const { forwarder, face, peer, clock } = await setUp(t);
  const answering = (reply) => {
    forwarder.intercept = ({ packet }) =>
      packet.name.at(3).equals("register") && (void reply(packet)?.then(({ wire }) => peer.send(wire)), true);
  };
  answering((command) => controlResponse(command, 403, "no\x1b[2J"));
  await t.rejects(face.serve("/a", echo), { code: "REGISTRATION_FAILED", message: /\/a: .*403 "no\\x1b\[2J"; sign/ });
  answering(echo);
  await t.rejects(face.serve("/a", echo), { code: "REGISTRATION_FAILED" });
  answering(() => undefined);
  const ignored = failure(face.serve("/a", echo));
  await clock.advance(10_000);
  t.match(await ignored, { code: "REGISTRATION_FAILED", message: /does not answer commands under \/localhost\/nfd/ });

  const controller = new AbortController();
  forwarder.intercept = ({ packet }) => packet.name.at(3).equals("register") && controller.abort();
  await t.rejects(face.serve("/cancelled", echo, controller), { code: "ABORTED" });
  await face.serve("/b", echo);
  t.same(forwarder.routes, ["/b"]);
});

t.test("a command that gets 403 is signed anew with a later time, eight times at most", async (t) => {
  const { forwarder, face, peer } = await setUp(t);
  let refusals = 2;
  forwarder.intercept = ({ packet }) =>
    refusals-- > 0 && controlResponse(packet, 403).then(({ wire }) => peer.send(wire));
  await face.serve("/a", echo);
  t.same(forwarder.routes, ["/a"]);
  const [first, second, third] = forwarder.received.splice(0).map(({ packet }) => packet.signatureInfo.time);
  t.ok(first < second && second < third);

  refusals = Infinity;
  await t.rejects(face.serve("/b", echo), { code: "REGISTRATION_FAILED", message: /403/ });
  t.equal(forwarder.received.filter(({ packet }) => packet.name.at(3).equals("register")).length, 8);
});

t.test("a refused withdrawal is not repeated once the prefix is served again", async (t) => {
  const { forwarder, face, peer } = await setUp(t);
  const served = await face.serve("/a", echo);
  let refusals = 1;
  forwarder.intercept = ({ packet }) =>
    refusals-- > 0 && controlResponse(packet, 403).then(({ wire }) => peer.send(wire));
  await Promise.all([served.close(), face.serve("/a", echo)]);
  t.same(forwarder.routes, ["/a"]);
});

t.test("a congestion mark reaches the caller whose Data carried it", async (t) => {
  const { forwarder, face, peer } = await setUp(t);
  forwarder.intercept = () => true;
  const marked = [];
  const calls = ["/a", "/b"].map((name) => face.express(ask(name), { onCongestionMark: () => marked.push(name) }));
  peer.send(lpPacket([80, (await echo({ name: "/a" })).wire]));
  peer.send(lpPacket([832, Uint8Array.of(1)], [80, (await echo({ name: "/b" })).wire]));
  await Promise.all(calls);
  t.same(marked, ["/b"]);
});

t.test("Interests that are heavy in memory are Nacked long before maxPending, until they expire", async (t) => {
  const { forwarder, face, peer, clock } = await setUp(t);
  let held = 0;
  await face.serve("/a", () => new Promise(() => held++));
  const { wire } = ask(`/a${"/...".repeat(4000)}`);
  for (let n = 0; n < 1300; n++) peer.send(wire);
  await eventually(() => forwarder.received.some(({ nack }) => nack));
  const before = held;
  t.ok(before < 1300, `${before} were taken`);
  await clock.advance(4000);
  peer.send(wire);
  await eventually(() => held > before);
});

t.test("a prefix that a restarted forwarder refuses is reported and tried again", async (t) => {
  const { forwarder, face, peer, errors, ticking } = await setUp(t);
  await face.serve("/a", echo);
  let refusals = 2;
  forwarder.intercept = ({ peer, packet }) =>
    refusals-- > 0 && controlResponse(packet, 503).then(({ wire }) => peer.send(wire));
  peer.drop();
  await ticking(() => refusals < 0);
  t.same(forwarder.routes, ["/a"]);
  t.same(
    errors.map(({ code }) => code),
    ["CONNECTION_FAILED", "REGISTRATION_FAILED", "REGISTRATION_FAILED"],
  );
});

t.test("a handler's failure is reported, and a listener's own failure harms nothing", async (t) => {
  const heard = [];
  const onError = (error) => {
    heard.push(error);
    throw error;
  };
  const { face, peer, roundTrip } = await setUp(t, { onError });
  await face.serve("/a", () => echo({ name: "/b" }));
  peer.send(ask("/a").wire);
  t.match(await eventually(() => heard[0]), { code: "HANDLER_FAILED", message: /\/b, does not match/ });
  await roundTrip();
});

t.test("a producer's process outlives its forwarder, and ends by itself once it serves nothing", async (t) => {
  const forwarder = await startForwarder(t);
  const code = `
    import { connectFace } from "@x/face";
    const face = await connectFace(process.argv[1], { onError: ({ message }) => console.log(message) });
    const served = await face.serve("/a", () => undefined);
    process.once("SIGTERM", () => served.close());`;
  const producer = new ServerProcess(process.execPath, ["--input-type=module", "-e", code, forwarder.transport], {
    cwd: import.meta.dirname,
    isReady: () => forwarder.routes.length > 0,
  });
  t.teardown(() => producer.stop());
  await producer.start();
  const outage = async () => {
    producer.log = "";
    await forwarder.stop();
    await eventually(() => producer.log.includes("cannot connect"));
  };
  await outage();
  await forwarder.start();
  t.ok(await eventually(() => forwarder.routes.includes("/a")));
  await outage();
  t.equal(await producer.stop("SIGTERM"), 0);
});

t.test("the browser build uses the platform's WebSocket, and has no other transport", async (t) => {
  const forwarder = await startForwarder(t);
  const code = `
    import { connectFace } from "@x/face";
    import { Interest } from "@x/packet";
    const show = (error) => console.log(error.code);
    await connectFace("${forwarder.transport}").catch(show);
    const face = await connectFace("${forwarder.webSocket}");
    await face.express(Interest.create({ name: "/a" })).catch(show);
    await face.close();`;
  const result = await runExample(t, code, { NODE_OPTIONS: "--conditions=browser --experimental-websocket" });
  t.match(result, { status: 0, stdout: "INVALID_TRANSPORT\nNACK\n" });
});

t.test("a socket path that the system would cut short, and senseless options, are refused", async (t) => {
  const uri = `unix://${scratch(t)}/`;
  await t.rejects(connectFace(uri + "x".repeat(120)), { code: "INVALID_TRANSPORT", message: /too long/ });
  await t.rejects(connectFace(`${uri}x`, { maxPending: NaN }), { code: "INVALID_ARGUMENT" });
  await t.rejects(connectFace(`${uri}x`, { signer: "/a" }), { message: /await keyChain\.signer/ });
  await t.rejects(connectFace(`${uri}x`, { singer: digestSigner() }), { message: /did you mean signer/ });
});
