// A forwarder picks among routes of equal cost, inherited ones too, so a CA's route could take its members' Interests.
import t from "tap";
import { connectFace } from "@x/face";
import { CertificateAuthority, MemoryCaStore } from "@x/ndncert/ca";
import { Data, Interest, digestSigner } from "@x/packet";
import { TestClock } from "../testing/clock.js";
import { startNdnd } from "../testing/ndnd.js";
import { memoryKeyChain } from "../testing/pki.js";
import { eventually } from "../testing/server-process.js";

t.test("producers below a CA's name get their Interests, also after the forwarder restarts", async (t) => {
  const ndnd = await startNdnd(t, { cache: false });
  const [caFace, producer, consumer] = await Promise.all(
    [1, 2, 3].map(() => connectFace(ndnd.transport, { onError() {} })),
  );
  t.teardown(() => Promise.all([caFace, producer, consumer].map((face) => face.close())));
  const keyChain = await memoryKeyChain();
  await keyChain.createIdentity("/example");
  const options = { name: "/example", keyChain, store: new MemoryCaStore(), clock: new TestClock() };
  const ca = await CertificateAuthority.open(options);
  await ca.serve(caFace);
  const certificate = await ca.certificate();

  const ask = (name) => consumer.express(Interest.create({ name }));
  async function unanswered(round) {
    // ndnd orders a prefix's next hops at random, so twenty prefixes are all but sure to show the fault.
    const names = Array.from({ length: 20 }, (_, index) => `/example/${round}${index}`);
    for (const name of names) await producer.serve(name, () => Data.sign({ name }, digestSigner()));
    const answers = await Promise.allSettled(names.map(ask));
    return names.filter((_, index) => answers[index].status === "rejected");
  }
  t.same(await unanswered("before"), []);
  await ndnd.restart();
  await eventually(() => Promise.all([certificate.name, "/example/before19"].map(ask)));
  t.same(await unanswered("after"), []);
});
