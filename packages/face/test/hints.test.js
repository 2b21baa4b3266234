import { MemoryNetwork, connectFace } from "@x/face";
import { Data, Interest, digestSigner } from "@x/packet";
import t from "tap";
import { startForwarder } from "../../../tools/testing/forwarder.js";

const networks = {
  "in memory": async () => {
    const network = new MemoryNetwork();
    return () => network.face();
  },
  "through a forwarder": async (t) => {
    const { transport } = await startForwarder(t);
    return () => connectFace(transport);
  },
};
const answering =
  (content) =>
  ({ name }) =>
    Data.sign({ name, content }, digestSigner());

for (const [where, create] of Object.entries(networks)) {
  async function setUp(t) {
    const connect = await create(t);
    const [consumer, first, second] = [await connect(), await connect(), await connect()];
    t.teardown(() => Promise.all([consumer, first, second].map((face) => face.close())));
    const ask = async (name, ...forwardingHint) =>
      new TextDecoder().decode((await consumer.express(Interest.create({ name, forwardingHint }))).content);
    return { consumer, first, second, ask };
  }

  t.test(`${where}: the first hint that has a route decides, and the name only if none has`, async (t) => {
    const { first, second, ask } = await setUp(t);
    await first.serve("/ca/alice", answering("producer"));
    await second.serve("/ca/CA", answering("authority"));
    t.equal(await ask("/ca/alice/1", "/ca/CA"), "authority");
    t.equal(await ask("/ca/alice/2", "/nowhere", "/ca/CA/replica", "/ca/alice"), "authority");
    t.equal(await ask("/ca/alice/3", "/nowhere"), "producer");
    t.equal(await ask("/ca/alice/4"), "producer");
    await t.rejects(ask("/ca/bob", "/nowhere"), { code: "NACK" });
  });

  t.test(`${where}: the name's producer is not asked when the hint's face has no answer`, async (t) => {
    const { consumer, first, second } = await setUp(t);
    await first.serve("/ca/alice", answering("producer"));
    await second.serve("/ledger", () => undefined);
    const interest = Interest.create({ name: "/ca/alice/1", forwardingHint: ["/ledger"], lifetime: 100 });
    await t.rejects(consumer.express(interest), { code: "TIMEOUT" });
  });

  t.test(`${where}: a handler on the hint itself goes first, and one that covers everything last`, async (t) => {
    const { first, ask } = await setUp(t);
    for (const prefix of ["/", "/ca", "/ca/alice"]) await first.serve(prefix, answering(prefix));
    t.equal(await ask("/ca/alice/1", "/ca"), "/ca");
    t.equal(await ask("/ca/alice/2", "/elsewhere"), "/ca/alice");
  });
}
