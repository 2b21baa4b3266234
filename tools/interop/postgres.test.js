import { readFileSync } from "node:fs";
import path from "node:path";
import { caStoreContract } from "@x/conformance";
import { enroll, pinChallenge, renew } from "@x/ndncert";
import { openPostgresStore } from "@x/ndncert/ca";
import t from "tap";
import { SAMPLE, checkCaSample } from "../testing/ca-sample.js";
import { TestClock } from "../testing/clock.js";
import { startCa } from "../testing/ndncert.js";
import { memoryKeyChain } from "../testing/pki.js";
import { startPostgres } from "../testing/postgres.js";

await t.test("the CA's store in PostgreSQL", async (t) => {
  const postgres = await startPostgres(t);

  /** Two CAs with one key and one database, and a face that gives each Interest to the next of them. */
  async function startReplicas(t) {
    const [url, keyChain, clock] = [await postgres.database(), await memoryKeyChain(), new TestClock()];
    const stores = await Promise.all([url, url].map((each) => openPostgresStore(each)));
    t.teardown(() => Promise.all(stores.map((store) => store.close())));
    const replicas = [];
    for (const store of stores)
      replicas.push(await startCa(t, { keyChain, clock, store, limits: { requestsPerName: 50 } }));
    const client = async (turn = 0) => {
      const face = { express: (interest) => replicas[turn++ % 2].face.express(interest) };
      return { keyChain: await memoryKeyChain(), face, clock, ca: replicas[0].certificate, identity: "/example/alice" };
    };
    return { replicas, stores, client };
  }

  await t.test("keeps the contract", async (t) => {
    for (const { title, run } of caStoreContract(async () => openPostgresStore(await postgres.database()))) {
      await t.resolves(run(), title);
    }
  });

  await t.test("two replicas that are offered one invitation 50 times at once issue one certificate", async (t) => {
    const { replicas, stores, client } = await startReplicas(t);
    const code = await replicas[0].ca.invite("/example/alice");
    let release;
    const together = new Promise((resolve) => (release = resolve));
    let waiting = 0;
    const challenge = pinChallenge(({ status }) => {
      if (status !== "need-code") return undefined;
      if (++waiting === 50) release(code);
      return together;
    });
    const clients = await Promise.all(Array.from({ length: 50 }, (_, index) => client(index)));
    const outcomes = await Promise.allSettled(clients.map((options) => enroll({ ...options, challenge })));
    const winners = clients.filter((_, index) => outcomes[index].status === "fulfilled");
    t.equal(winners.length, 1);
    t.equal((await stores[1].certificates()).length, 1);
    t.ok(outcomes.every(({ reason }) => !reason || /used up/.test(reason.message)));
    t.ok(await renew({ ...winners[0], force: true, newKey: true }), "the winner renews, each step at another replica");
    t.same(
      replicas.flatMap(({ errors }) => errors),
      [],
    );
  });

  await t.test("a request outlasts a crash of the database", async (t) => {
    const { replicas, stores, client } = await startReplicas(t);
    const code = await replicas[0].ca.invite("/example/alice");
    const challenge = pinChallenge(async () => {
      await postgres.crash();
      await t.rejects(stores[0].certificates(), { code: "STORE_FAILED" });
      await t.rejects(stores[1].sweep(0), { code: "STORE_FAILED" });
      await postgres.start();
      return code;
    });
    await t.resolves(enroll({ ...(await client()), challenge }));
  });

  await t.test("a stored database of version 1 opens, and one of a later version is refused", async (t) => {
    const url = await postgres.database();
    await postgres.run(readFileSync(path.join(SAMPLE, "postgres.sql"), "utf8"), url);
    await checkCaSample(t, await openPostgresStore(url));
    await postgres.run("UPDATE ca_format SET version = 2", url);
    await t.rejects(openPostgresStore(url), { code: "STORE_FAILED", message: /version 2.*upgrade xsec/ });
  });

  await t.test("an error shows no password", async (t) => {
    const url = (await postgres.database()).replace("xsec@/ca", "xsec:secret@/missing");
    await t.rejects(openPostgresStore(url), { code: "STORE_FAILED", message: /^(?!.*secret).*does not exist/ });
  });
});
