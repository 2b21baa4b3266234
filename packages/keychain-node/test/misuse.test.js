import t from "tap";
import { openKeyChain, resolveLocators } from "@x/keychain-node";
import { Data, Interest } from "@x/packet";

const INVALID = { code: "INVALID_ARGUMENT" };
const DAY = 86_400_000;
const open = () => openKeyChain({ pib: "pib-memory:", tpm: "tpm-memory:" });

t.test("a bare locator is refused, not taken for the default key chain", async (t) => {
  t.throws(() => resolveLocators("pib-memory:"), INVALID);
});

t.test("key options that would be passed over are refused", async (t) => {
  const keyChain = await open();
  for (const options of ["rsa", { bits: 3072 }, { type: "ecdsa", bits: 384 }, { type: "rsa", curve: "P-384" }]) {
    await t.rejects(keyChain.createKey("/a", options), INVALID);
  }
  t.same(await keyChain.pib.identities(), []);
  const { algorithm } = await keyChain.createKey("/a", { curve: "P-384" });
  t.same((await keyChain.createKey("/a", algorithm)).algorithm, { type: "ecdsa", curve: "P-384", bits: 384 });
});

t.test("a period that starts at a Date has its usual length", async (t) => {
  const keyChain = await open();
  const key = await keyChain.createKey("/a");
  const options = { validity: { notBefore: new Date(DAY) } };
  const made = [
    await keyChain.issueCertificate(key, key, options),
    await keyChain.selfSign(key, options),
    await keyChain.signingRequest(key, options),
  ];
  t.same(
    made.map(({ validity }) => validity.notAfter / DAY - 1),
    [365, 7300, 10],
  );
});

t.test("the wrong kind of signer, bag or key is named", async (t) => {
  const keyChain = await open();
  await t.rejects(Data.sign({ name: "/a" }, "id:/a"), { ...INVALID, message: /Signer/ });
  await t.rejects(Interest.sign({ name: "/a" }, "id:/a"), { ...INVALID, message: /Signer/ });
  await t.rejects(keyChain.importSafeBag("gP0", "pw"), INVALID);
  await t.rejects(keyChain.importPrivateKey("/a/KEY/1", new Uint8Array(4)), INVALID);
});
