// NDNts reaches an ndn-cxx key chain by running `ndnsec` and parsing what it prints. Here that is a link to xsec.
import { symlinkSync } from "node:fs";
import path from "node:path";
import { Certificate, CryptoAlgorithmListFull, KeyChain, generateSigningKey } from "@ndn/keychain";
import { NdnsecKeyChain } from "@ndn/ndnsec";
import { Data, ValidityPeriod } from "@ndn/packet";
import { Encoder } from "@ndn/tlv";
import { openKeyChain } from "@x/keychain-node";
import { Data as OurData, Name } from "@x/packet";
import { verifyPacket } from "@x/validator";
import t from "tap";
import { root } from "../scripts/run.js";
import { isolated, ndnsecHome, scratch } from "../testing/scratch.js";

const bin = scratch(t);
symlinkSync(path.join(root, "packages/cli/bin/xsec.js"), path.join(bin, "ndnsec"));
// The locators are set so that this machine's /etc/ndn/client.conf has no say.
Object.assign(process.env, { NDN_CLIENT_PIB: "pib-sqlite3:", NDN_CLIENT_TPM: "tpm-file:", HOME: bin });
process.env.PATH = [bin, path.dirname(process.execPath), process.env.PATH].join(path.delimiter);

const uri = (name) => Name.from(String(name)).toString();

/** The keys and certificates in a home's key chain, as the library reads them. */
async function contentOf(home) {
  const keyChain = await openKeyChain(isolated(home));
  try {
    const keys = (await keyChain.pib.tree()).flatMap((identity) => identity.keys);
    const certificates = keys.flatMap((node) => node.certificates.map(({ name }) => uri(name)));
    return { keys: keys.map(({ key }) => key), certificates };
  } finally {
    await keyChain.close();
  }
}

await t.test("NDNts reads every key and certificate of ndnsec's key chain, and signs with each key", async (t) => {
  t.ok(NdnsecKeyChain.supported);
  const home = ndnsecHome(t);
  const { keys, certificates } = await contentOf(home);
  const copy = await new NdnsecKeyChain({ home }).copyTo(KeyChain.createTemp(CryptoAlgorithmListFull));
  t.equal((await copy.listKeys()).length, 5);
  t.same((await copy.listCerts()).map(uri).sort(), certificates.sort());
  for (const name of await copy.listKeys()) {
    const data = new Data("/note");
    await (await copy.getKey(name, "signer")).sign(data);
    const { publicKey } = keys.find((key) => key.name.equals(String(name)));
    t.ok(await verifyPacket(OurData.decode(Encoder.encode(data)), publicKey), uri(name));
  }
});

await t.test("NDNts adds and deletes a key and a certificate", async (t) => {
  const home = scratch(t);
  const theirs = new NdnsecKeyChain({ home });
  const [privateKey, publicKey] = await generateSigningKey(theirs, "/shop");
  const certificate = await Certificate.selfSign({ privateKey, publicKey, validity: ValidityPeriod.daysFromNow(1) });
  await theirs.insertCert(certificate);
  const { keys, certificates } = await contentOf(home);
  t.same(
    keys.map(({ name }) => uri(name)),
    [uri(publicKey.name)],
  );
  t.ok(certificates.includes(uri(certificate.name)));

  await theirs.deleteCert(certificate.name);
  t.notOk((await contentOf(home)).certificates.includes(uri(certificate.name)));
  await theirs.deleteKey(publicKey.name);
  t.same(await contentOf(home), { keys: [], certificates: [] });
});
