// Faces, certificate fetching and the commands that use them, through a real ndnd.
import { execFile } from "node:child_process";
import { readFileSync, readdirSync, readlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { faceContract } from "@x/conformance";
import { connectFace } from "@x/face";
import { Certificate, Data, Interest, digestSigner } from "@x/packet";
import { networkFetcher } from "@x/validator";
import t from "tap";
import { root } from "../scripts/run.js";
import { examplesIn, runExample } from "../testing/examples.js";
import { makeParty } from "../testing/pki.js";
import { startNdnd } from "../testing/ndnd.js";
import { scratch } from "../testing/scratch.js";
import { ServerProcess, eventually } from "../testing/server-process.js";

const XSEC = path.join(root, "packages/cli/bin/xsec.js");
const ndnd = await startNdnd(t, { tcp: true, webSocket: true });
const transports = { "Unix socket": "transport", TCP: "tcp", WebSocket: "webSocket" };
const echo = ({ name }) => Data.sign({ name }, digestSigner());

async function faceOf(t, uri, options) {
  const face = await connectFace(uri, options);
  t.teardown(() => face.close());
  return face;
}

/** A machine with a key chain of its own, on which xsec runs as a process. */
function machine(t, forwarder) {
  const cwd = scratch(t);
  const env = {
    HOME: cwd,
    NDN_CLIENT_PIB: "pib-sqlite3:",
    NDN_CLIENT_TPM: "tpm-file:",
    NDN_CLIENT_TRANSPORT: forwarder.transport,
  };
  const run = (args, input = "") =>
    new Promise((resolve) => {
      const done = (error, stdout, stderr) => resolve({ status: error?.code ?? error?.signal ?? 0, stdout, stderr });
      execFile(process.execPath, [XSEC, ...args], { cwd, env }, done)
        .stdin.on("error", () => undefined)
        .end(input);
    });
  const output = async (args, input) => {
    const { status, stdout, stderr } = await run(args, input);
    if (status !== 0) throw new Error(stderr);
    return stdout;
  };
  const serve = async () => {
    const server = new ServerProcess(process.execPath, [XSEC, "serve-certs"], {
      cwd,
      env,
      isReady: ({ log }) => log.includes("/KEY"),
    });
    t.teardown(() => server.stop());
    await server.start();
    return server;
  };
  return { cwd, run, output, serve };
}

t.test("the forwarder has no UDP socket, and no TCP socket beyond the loopback interface", async (t) => {
  const folder = `/proc/${ndnd.pid}`;
  const open = readdirSync(`${folder}/fd`).map((fd) => readlinkSync(`${folder}/fd/${fd}`));
  const addresses = readdirSync(`${folder}/net`)
    .filter((table) => /^(tcp|udp)6?$/.test(table))
    .flatMap((table) =>
      readFileSync(`${folder}/net/${table}`, "utf8")
        .split("\n")
        .map((row) => [table, ...row.trim().split(/\s+/)]),
    )
    .filter((columns) => open.includes(`socket:[${columns[10]}]`))
    .map(([table, , address]) => `${table} ${address.split(":")[0]}`);
  t.same([...new Set(addresses)], ["tcp 0100007F"]);
});

for (const [kind, over] of Object.entries(transports)) {
  for (const { title, run } of faceContract(() => ({ face: () => connectFace(ndnd[over]) }))) {
    t.test(`${kind}: ${title}`, (t) => t.resolves(run()));
  }

  t.test(`${kind}: a crash fails what was pending, and both ends resume after a restart`, async (t) => {
    const forwarder = await startNdnd(t, { [over]: true });
    const { signer } = await makeParty("/operator", undefined, { params: { type: "rsa" } });
    const [producer, consumer] = [await faceOf(t, forwarder[over], { signer }), await faceOf(t, forwarder[over])];
    await producer.serve("/echo", echo);
    await consumer.express(Interest.create({ name: "/echo/before" }));
    const pending = consumer.express(Interest.create({ name: "/nobody", lifetime: 60_000 })).catch((error) => error);
    await forwarder.restart();
    t.match(await pending, { name: "FaceError", code: "CONNECTION_FAILED" });
    const data = await eventually(() => consumer.express(Interest.create({ name: "/echo/after", lifetime: 500 })));
    t.equal(String(data.name), "/echo/after");
  });
}

t.test("a consumer validates a chain that it fetched from two other processes, also after a restart", async (t) => {
  const forwarder = await startNdnd(t);
  const [authority, author, consumer] = [0, 1, 2].map(() => machine(t, forwarder));
  writeFileSync(path.join(consumer.cwd, "root.cert"), await authority.output(["key-gen", "/site"]));
  const certify = async (holder, identity, issuer) => {
    const certificate = await authority.output(["cert-gen", "-s", issuer], await holder.output(["key-gen", identity]));
    await holder.output(["cert-install", "-"], certificate);
    return String(Certificate.parse(certificate).name);
  };
  const chain = [await certify(authority, "/site/lab", "/site"), await certify(author, "/site/lab/alice", "/site/lab")];
  const note = await author.output(["sign", "--name", "/site/lab/alice/note", "-"], "hello");
  const verify = (...args) => consumer.run(["verify", "--anchor", "root.cert", "--json", ...args, "-"], note);

  const servers = [await authority.serve(), await author.serve()];
  t.match(await verify(), { status: 1, stderr: /CANNOT_RETRIEVE_CERT/ }, "nothing is fetched unless asked for");
  const { status, stdout } = await verify("--fetch");
  t.equal(status, 0);
  t.same(
    JSON.parse(stdout)
      .chain.map(({ name }) => name)
      .slice(1, 3),
    chain.toReversed(),
  );

  await forwarder.stop();
  t.match(await verify("--fetch"), { status: 1, stderr: /CONNECTION_FAILED/ });
  await forwarder.start();
  t.match(await verify("--fetch"), { status: 0 }, "the cache is gone, so the servers have registered again");
  t.same(await Promise.all(servers.map((server) => server.stop("SIGTERM"))), [0, 0]);
});

t.test("the issued certificate is found although the forwarder has cached the self-signed one", async (t) => {
  const own = await makeParty("/cached");
  const issued = await makeParty("/cached", await makeParty("/ca"), { key: own.key, issuerId: "NA" });
  const [producer, consumer] = [await faceOf(t, ndnd.transport), await faceOf(t, ndnd.transport)];
  await producer.serve("/cached", (interest) =>
    [own, issued].map(({ certificate }) => certificate).find((each) => interest.matches(each)),
  );
  await consumer.express(Interest.create({ name: own.certificate.name }));
  const fetched = await networkFetcher(consumer).fetch(own.keyName, {});
  t.same(
    fetched.map(({ name }) => String(name.at(-2))),
    ["NA", "self"],
  );
});

t.test("the examples of networking.md that need a forwarder run", async (t) => {
  const examples = examplesIn("docs/networking.md").filter(({ runBy }) => runBy?.endsWith("network.test.js"));
  t.ok(examples.length > 0);
  for (const { code } of examples)
    t.match(await runExample(t, code, { NDN_CLIENT_TRANSPORT: ndnd.transport }), { status: 0, stdout: /hello/ });
});
