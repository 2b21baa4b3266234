import { MemoryNetwork, serveCertificates } from "@x/face";
import { Data, Interest, digestSigner, keySigner } from "@x/packet";
import { Validator, hierarchicalPolicy, networkFetcher } from "@x/validator";
import t from "tap";
import { behindCache } from "../testing/behind-cache.js";
import { DAY, HOUR, T0, TestClock } from "../testing/clock.js";
import { makeParty } from "../testing/pki.js";

const root = await makeParty("/org");
const old = await makeParty("/org/user", root, { version: 1, validity: { notBefore: T0, notAfter: T0 + HOUR } });
const renewed = await makeParty("/org/user", root, { version: 2, key: old.key });

async function setUp(t, served) {
  const clock = new TestClock(T0 + DAY);
  const network = new MemoryNetwork({ clock });
  t.teardown(() => network.close());
  await serveCertificates(network.face(), served, { clock });
  const face = behindCache(network.face());
  await face.express(Interest.create({ name: old.certificate.name }));
  const validate = async (keyLocator) => {
    const settings = { policy: hierarchicalPolicy(), anchors: [root.certificate], acceptRenewals: true, clock };
    const stored = await Data.sign({ name: "/org/user/note" }, keySigner(old.key, keyLocator));
    const validation = new Validator({ ...settings, fetcher: networkFetcher(face, { clock }) }).validate(stored);
    const outcome = validation.then(
      ({ chain }) => `${chain[0].name}`,
      ({ code }) => code,
    );
    await clock.advance(10_000);
    return outcome;
  };
  return { network, validate };
}

t.test("a forwarder that has cached the expired certificate does not hide its renewal", async (t) => {
  for (const keyLocator of [old.certificate.name, old.keyName]) {
    const { validate } = await setUp(t, [old.certificate, renewed.certificate]);
    t.equal(await validate(keyLocator), `${renewed.certificate.name}`);
  }
});

t.test("what is said to be the current certificate is validated like any other", async (t) => {
  const forged = await makeParty("/org/user", await makeParty("/org"), { version: 2, key: old.key });
  for (const content of [forged.certificate.wire, root.certificate.wire, "junk"]) {
    const { network, validate } = await setUp(t, [old.certificate]);
    let asked = 0;
    await network.face().serve("/org/user/KEY/32=current/k/ca", ({ name }) => {
      asked++;
      return Data.sign({ name, content, freshnessPeriod: 1000 }, digestSigner());
    });
    t.same([await validate(old.certificate.name), asked], ["EXPIRED_CERT", 1]);
  }
});
