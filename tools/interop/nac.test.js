// Access control through ndnd, with its cache on. Every party is a process with its own key chain and store on disk.
import { fork } from "node:child_process";
import { once } from "node:events";
import { openKeyChain } from "@x/keychain-node";
import t from "tap";
import { startNdnd } from "../testing/ndnd.js";
import { memoryKeyChain } from "../testing/pki.js";
import { isolated, scratch } from "../testing/scratch.js";
import { eventually } from "../testing/server-process.js";

t.setTimeout(600_000);
const NO_KDK = { code: "KDK_RETRIEVAL_TIMEOUT" };
const forwarder = await startNdnd(t);
const authority = await memoryKeyChain({ clock: undefined });
const anchor = await (await (await authority.createIdentity("/site")).defaultKey()).defaultCertificate();

async function party(name, role, params) {
  const home = scratch(t);
  const keyChain = await openKeyChain(isolated(home));
  const key = await (await keyChain.createIdentity(`/site/${name}`, params)).defaultKey();
  const certificate = await authority.issueCertificate(key);
  await keyChain.addCertificate(certificate, { makeDefault: "certificate" });
  await keyChain.close();

  let child, ended;
  async function reply() {
    const died = ended.then(() => Promise.reject(new Error(`the ${name} process ended`)));
    const [{ result, error }] = await Promise.race([once(child, "message"), died]);
    if (error) throw Object.assign(new Error(error.message), error);
    return result;
  }
  const crash = () => (child?.kill("SIGKILL"), ended);
  t.teardown(crash);
  return {
    certificate: certificate.toText(),
    ask: (order, argument) => (child.send([order, argument]), reply()),
    async start() {
      await crash();
      const settings = JSON.stringify({ role, home, transport: forwarder.transport, anchor: anchor.toText() });
      child = fork(new URL("nac/role.js", import.meta.url), [settings], { execArgv: [], env: { HOME: home } });
      ended = once(child, "exit");
      await reply();
    },
  };
}

const [manager, producer, alice, bob, outsider, late] = await Promise.all([
  party("owner", "manager"),
  party("producer", "producer"),
  ...["alice", "bob", "outsider", "late"].map((name) => party(name, "consumer", { type: "rsa" })),
]);
const reads = async (t, member, id) => t.equal(await member.ask("read", id), `the text of ${id}`);

await t.test("two members read what was encrypted before the manager started, and an outsider does not", async (t) => {
  await producer.start();
  await producer.ask("publish", "early");
  await Promise.all([manager, alice, bob, outsider].map((each) => each.start()));
  for (const { certificate } of [alice, bob]) await manager.ask("add", certificate);
  t.equal(await producer.ask("refresh"), await manager.ask("kek"));

  t.same(await alice.ask("chain", "early"), ["/site/producer", "/site"], "the chain is fetched and validated");
  await reads(t, alice, "early");
  await reads(t, bob, "early");
  await t.rejects(outsider.ask("read", "early"), NO_KDK);
});

await t.test("a removed member cannot read what is produced afterwards", async (t) => {
  const old = await manager.ask("kek");
  await manager.ask("remove", "/site/bob");
  t.equal(await bob.ask("cachedKek", "/site/owner/NAC/notes/KEK"), old, "the forwarder still gives out the old KEK");
  t.not(await producer.ask("refresh"), old, "the producer has the new one all the same");
  await producer.ask("publish", "after-removal");
  await reads(t, alice, "after-removal");
  await t.rejects(bob.ask("read", "after-removal"), NO_KDK);
});

await t.test("all of it resumes after the forwarder restarts", async (t) => {
  await forwarder.stop();
  await t.rejects(producer.ask("refresh"), { code: /^KEK_RETRIEVAL_/ });
  await manager.ask("add", late.certificate);
  await producer.ask("publish", "while-down");
  await forwarder.start();
  await eventually(() => producer.ask("refresh"));
  t.equal(await eventually(() => alice.ask("read", "while-down")), "the text of while-down");

  await late.start();
  t.same(await eventually(() => late.ask("chain", "early")), ["/site/producer", "/site"]);
  await late.ask("chain", "after-removal");
  await reads(t, late, "while-down");
  for (const refused of [bob, outsider]) await eventually(() => refused.ask("chain", "while-down"));
  await Promise.all([bob, outsider].map((refused) => t.rejects(refused.ask("read", "while-down"), NO_KDK)));
});

await t.test("after the manager and the producer are killed, members and old content are still there", async (t) => {
  const kek = await manager.ask("kek");
  await forwarder.restart(); // So that no key comes from its cache.
  await Promise.all([manager.start(), producer.start()]);
  t.equal(await manager.ask("kek"), kek);
  t.match(await manager.ask("members"), { length: 2, 0: "/site/alice/KEY/", 1: "/site/late/KEY/" });
  for (const id of ["early", "after-removal"])
    t.equal(await eventually(() => late.ask("read", id)), `the text of ${id}`);

  await producer.ask("publish", "after-crash");
  await eventually(() => bob.ask("chain", "after-crash"));
  await reads(t, late, "after-crash");
  await t.rejects(bob.ask("read", "after-crash"), NO_KDK);
});
