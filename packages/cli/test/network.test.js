import { existsSync, writeFileSync } from "node:fs";
import path from "node:path";
import { openKeyChain } from "@x/keychain-node";
import t from "tap";
import { TestClock } from "../../../tools/testing/clock.js";
import { startForwarder } from "../../../tools/testing/forwarder.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { isolated, scratch } from "../../../tools/testing/scratch.js";
import { eventually } from "../../../tools/testing/server-process.js";
import { main } from "../dist/main.js";

const root = await makeParty("/site");
const lab = await makeParty("/site/lab", root);
const alice = await makeParty("/site/lab/alice", lab);
const note = await alice.data("/site/lab/alice/note");

async function setUp(t) {
  const [forwarder, home, clock] = [await startForwarder(t), scratch(t), new TestClock()];
  const env = {
    HOME: home,
    NDN_CLIENT_PIB: "pib-sqlite3:",
    NDN_CLIENT_TPM: "tpm-file:",
    NDN_CLIENT_TRANSPORT: forwarder.transport,
  };
  const file = (name, packet) => (writeFileSync(path.join(home, name), packet.toText()), path.join(home, name));
  const start = (...args) => {
    const run = { stdout: "", stderr: "" };
    const sink = (name) => ({ isTerminal: false, write: (text) => (run[name] += text) });
    const untilStopped = () => new Promise((resolve) => (run.stop = resolve));
    run.ended = main(args, { env, clock, stdout: sink("stdout"), stderr: sink("stderr"), untilStopped }).then(
      (status) => ({ ...run, status }),
    );
    return run;
  };
  const verify = (...args) =>
    start("verify", "--anchor", file("root", root.certificate), ...args, file("note", note)).ended;
  const install = async () => {
    const keyChain = await openKeyChain({ ...isolated(home), clock });
    await keyChain.importPrivateKey(alice.keyName, alice.key, { certificates: [alice.certificate] });
    await keyChain.createIdentity("/private");
    await keyChain.close();
  };
  return { forwarder, home, clock, file, start, verify, install };
}

t.test("verify --fetch validates with what serve-certs serves, from the key chain and from files", async (t) => {
  const { forwarder, clock, file, start, verify, install } = await setUp(t);
  await install();
  const server = start(
    "serve-certs",
    "--cert",
    file("lab", lab.certificate),
    "--signer",
    "id:/site/lab/alice",
    "/site/lab/alice",
  );
  t.equal(
    await eventually(() => server.stdout || server.stderr),
    "serving /site/lab/alice/KEY\nserving /site/lab/KEY\n",
  );
  t.ok(alice.keyName.isPrefixOf(forwarder.received[0].packet.signatureInfo.keyLocator));
  t.match(await verify(), { status: 1, stderr: /CANNOT_RETRIEVE_CERT/ });
  t.match(await verify("--fetch"), { status: 0, stderr: /^$/ });
  t.match(await verify("--fetch", "--transport", forwarder.webSocket), { status: 0 });
  server.stop();
  t.match(await server.ended, { status: 0, stderr: /^$/ });
  t.equal(clock.pendingTimers, 0);
});

t.test("verify --fetch starts with what --cert lacks, and says so when that does not come", async (t) => {
  const { forwarder, clock, file, verify } = await setUp(t);
  let result;
  void verify("--fetch", "--cert", file("alice", alice.certificate)).then((ended) => (result = ended));
  await eventually(async () => result ?? (forwarder.received.length > 0 && void (await clock.advance(100))));
  t.match(result, { status: 1, stderr: /\/site\/lab\/KEY\/k.*4 tries.*CANNOT_RETRIEVE_CERT/ });
  t.same(
    forwarder.received.slice(0, 4).map(({ packet }) => String(packet.name)),
    Array(4).fill("/site/lab/KEY/k"),
  );
});

t.test("each command says what is wrong with its arguments, its key chain or its forwarder", async (t) => {
  const { forwarder, home, start, verify, install } = await setUp(t);
  t.match(await verify("--transport", forwarder.tcp), { status: 2, stderr: /needs --fetch/ });
  t.match(await verify("--fetch", "--transport", "nonsense"), { status: 1, stderr: /INVALID_TRANSPORT/ });
  t.match(await start("serve-certs").ended, { status: 1, stderr: /no certificate to serve/ });
  t.notOk(existsSync(path.join(home, ".ndn/pib.db")));
  await install();
  t.match(await start("serve-certs", "/typo").ended, { status: 1, stderr: /\/typo.*NOT_FOUND/ });
  await forwarder.stop();
  for (const ended of [verify("--fetch"), start("serve-certs").ended])
    t.match(await ended, { status: 1, stderr: /is the forwarder running.*CONNECTION_FAILED/ });
});
