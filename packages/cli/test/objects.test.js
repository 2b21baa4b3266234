import { randomBytes } from "node:crypto";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { connectFace } from "@x/face";
import { openKeyChain } from "@x/keychain-node";
import { publishObject } from "@x/object";
import t from "tap";
import { T0, TestClock } from "../../../tools/testing/clock.js";
import { startForwarder } from "../../../tools/testing/forwarder.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { isolated, scratch } from "../../../tools/testing/scratch.js";
import { eventually } from "../../../tools/testing/server-process.js";
import { command as get } from "../dist/commands/get.js";
import { command as verify } from "../dist/commands/verify.js";
import { main } from "../dist/main.js";
import { environment, xsecProcess } from "./xsec.js";

const root = await makeParty("/site");
const lab = await makeParty("/site/lab", root);
const alice = await makeParty("/site/lab/alice", lab);
const NAME = "/site/lab/alice/file";
const content = randomBytes(100_000);

async function setUp(t) {
  const [forwarder, home, clock] = [await startForwarder(t), scratch(t), new TestClock()];
  const keyChain = await openKeyChain({ ...isolated(home), clock });
  for (const { keyName, key, certificate } of [alice, lab]) {
    await keyChain.importPrivateKey(keyName, key, { certificates: [certificate] });
  }
  await keyChain.createIdentity("/private");
  await keyChain.close();

  const file = (name, bytes) => (writeFileSync(path.join(home, name), bytes), path.join(home, name));
  const start = (args, { stdin, isTerminal = false } = {}) => {
    const run = { stdout: "", stderr: "" };
    const sink = (name) => ({
      isTerminal: isTerminal && name === "stderr",
      write: (bytes) => (run[name] += Buffer.from(bytes).toString("latin1")),
    });
    const env = { ...environment(home), NDN_CLIENT_TRANSPORT: forwarder.transport };
    const untilStopped = () => new Promise((resolve) => (run.stop = resolve));
    const host = { env, clock, stdout: sink("stdout"), stderr: sink("stderr"), stdin: () => [stdin], untilStopped };
    run.ended = main(args, host).then((status) => Object.assign(run, { status }));
    return run;
  };
  const put = async (args, options) => {
    const run = start(["put", NAME, ...args], options);
    await eventually(() => run.stdout || run.status !== undefined);
    t.teardown(() => (run.stop?.(), run.ended));
    return run;
  };
  /** Moves the clock, for a command that has to wait for something. */
  const timed = (run) => eventually(async () => (run.status === undefined ? void (await clock.advance(500)) : run));
  const anchor = ["--anchor", file("root.cert", root.certificate.toText())];
  return { forwarder, home, file, start, put, timed, anchor };
}

t.test("get validates what put serves, with the certificates of the signer's chain and no others", async (t) => {
  const { forwarder, home, file, start, put, anchor } = await setUp(t);
  const server = await put([file("in", content)]);
  t.has(server, { stdout: `serving ${NAME}/v=${T0}\n`, stderr: "" });
  t.same(forwarder.routes, ["/site/lab/KEY", "/site/lab/alice/KEY", NAME, `${NAME}/v=${T0}`]);
  t.has(await start(["get", NAME, ...anchor]).ended, { status: 0, stdout: content.toString("latin1"), stderr: "" });
  const out = path.join(home, "out");
  t.has(await start(["get", `${NAME}/v=${T0}`, ...anchor, "-o", out]).ended, { status: 0, stdout: "", stderr: "" });
  t.ok(readFileSync(out).equals(content));
  server.stop();
  t.has(await server.ended, { status: 0, stderr: "" });
});

t.test("put takes standard input and an empty file, and both commands show progress on a terminal", async (t) => {
  const { file, start, put, anchor } = await setUp(t);
  const piped = await put(["-", "--sign-each", "--signer", "id:/site/lab"], { stdin: content, isTerminal: true });
  t.match(piped.stderr, /prepared 0\.1 MB/);
  const got = await start(["get", NAME, ...anchor], { isTerminal: true }).ended;
  t.equal(got.stdout, content.toString("latin1"));
  t.equal(got.stderr, "\x1b[Kfetched 0.0 MB of 0.1 MB (7%)\r\x1b[K\r");
  piped.stop();
  await piped.ended;

  await put([file("empty", "")]);
  t.has(await start(["get", NAME, ...anchor, "-o", file("out", "old")]).ended, { status: 0 });
  t.equal(readFileSync(path.join(path.dirname(anchor[1]), "out"), "utf8"), "");
});

t.test("get writes nothing that is not trusted, and leaves no file when it is stopped", async (t) => {
  const { forwarder, home, file, start, put, timed, anchor } = await setUp(t);
  await put([file("in", content)]);
  const other = ["--anchor", file("other.cert", (await makeParty("/other")).certificate.toText())];
  const out = file("out", "old");
  const before = readdirSync(home);
  t.match(await timed(start(["get", NAME, ...other, "-o", out])), { status: 1, stderr: /NOT_TRUSTED/ });
  t.match(await timed(start(["get", NAME, ...anchor, "--at", "2040-01-01"])), { stdout: /^$/, stderr: /EXPIRED/ });

  forwarder.intercept = ({ packet }) => String(packet.name).endsWith("/seg=9");
  const run = start(["get", NAME, ...anchor, "-o", out]);
  await eventually(() => readdirSync(home).length > before.length);
  run.stop();
  t.match(await run.ended, { status: 1, stderr: /ABORTED/ });
  t.same(readdirSync(home), before);
  t.equal(readFileSync(out, "utf8"), "old");
});

t.test("get leaves no temporary file after any of the usual signals", async (t) => {
  const [forwarder, home, folder] = [await startForwarder(t), scratch(t), scratch(t)];
  const face = await connectFace(forwarder.transport);
  t.teardown(() => face.close());
  await publishObject(face, NAME, content, { signer: root.signer });
  forwarder.intercept = ({ packet }) => String(packet.name).endsWith("/seg=9");
  writeFileSync(path.join(home, "root.cert"), root.certificate.toText());
  const trust = ["--anchor", path.join(home, "root.cert"), "--at", new Date(T0).toISOString()];
  const args = ["get", NAME, ...trust, "--transport", forwarder.transport, "-o", path.join(folder, "out")];
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    const started = (child) => eventually(() => readdirSync(folder).length > 0).then(() => child.kill(signal));
    t.match(await xsecProcess(home, args, { started }), { status: 1, stderr: /ABORTED/ }, signal);
    t.same(readdirSync(folder), []);
  }
});

t.test("put ends with an error when its file has changed", async (t) => {
  const { file, start, put, timed, anchor } = await setUp(t);
  const server = await put([file("in", content)]);
  file("in", randomBytes(content.length));
  const run = start(["get", NAME, ...anchor]);
  t.match(await server.ended, { status: 1, stderr: /in has changed.*SOURCE_CHANGED/ });
  t.match(await timed(run), { status: 1, stdout: /^$/, stderr: /UNREACHABLE/ });
});

t.test("each command says what is wrong with its arguments", async (t) => {
  const { forwarder, file, start, anchor } = await setUp(t);
  for (const [args, status, stderr] of [
    [["get", NAME], 2, /say what to trust/],
    [["get", ...anchor], 2, /give the object's name/],
    [["put", NAME], 2, /give a file/],
    [["put", NAME, "a", "b"], 2, /"b" is one argument too many/],
    [["put", NAME, `${file("in", "")}.missing`], 1, /cannot read .*missing: no such file/],
    [["put", NAME, file("in", ""), "--signer", "id:/typo"], 1, /\/typo/],
    [["put", NAME, file("in", ""), "--signer", "id:/localhost/identity/digest-sha256"], 1, /needs a key/],
  ]) {
    t.match(await start(args).ended, { status, stdout: /^$/, stderr }, args.join(" "));
  }
  t.same(forwarder.received, []);
});

t.test("get has every option by which verify decides", async (t) => {
  t.same(
    Object.keys(verify.options).filter((option) => !(option in get.options)),
    ["json", "input"],
  );
});
