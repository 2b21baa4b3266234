// Key chains and key files that cross between xsec and its peers.
import path from "node:path";
import { fromHex, toHex } from "@x/base";
import { openKeyChain } from "@x/keychain-node";
import { Certificate, Data, SafeBag, parseKeyFile } from "@x/packet";
import { verifyPacket } from "@x/validator";
import t from "tap";
import { startPeer } from "../adapters/peers.js";
import { KEY_PAIRS, SAMPLE, samplesFrom } from "../adapters/samples.js";
import { TestClock } from "../testing/clock.js";
import { memoryKeyChain } from "../testing/pki.js";
import { isolated, scratch, snapshot } from "../testing/scratch.js";

const [python, ndnd, ndnts] = ["python-ndn", "ndnd", "NDNts"].map(startPeer);
t.teardown(() => Promise.all([python, ndnd, ndnts].map((peer) => peer.close())));

const allBut = (lacking) => Object.keys(KEY_PAIRS).filter((algorithm) => algorithm !== lacking);
const IN_PYTHON_KEYCHAIN = allBut("ed25519");

function scratchHome(t) {
  const home = scratch(t);
  return { folder: path.join(home, ".ndn"), open: () => openKeyChain({ ...isolated(home), clock: new TestClock() }) };
}

function pythonAdds(folder, identity, algorithm) {
  const [keyType, keySize] = algorithm === "rsa" ? ["rsa", 2048] : ["ec", Number(algorithm.slice(2))];
  return python.call("interop.keychain.add", { folder, identity, keyType, keySize });
}

async function checkPythonSigns(t, folder, identity, key) {
  const { wire } = await python.call("interop.keychain.sign", { folder, identity, name: "/example/data" });
  const data = Data.decode(fromHex(wire));
  const certificate = await key.defaultCertificate();
  t.equal(`${data.signatureInfo.keyLocator}`, `${certificate.name}`);
  t.equal(await verifyPacket(data, certificate), true, `python-ndn signs as ${identity ?? "the default identity"}`);
}

async function checkXsecSigns(t, keyChain, identity, peer, publicKey) {
  const { wire } = await keyChain.signData({ name: "/example/data" }, `id:${identity}`);
  const verdict = await peer.call("packet.verify", { wire: toHex(wire), publicKey });
  t.strictSame(verdict, { valid: true }, `xsec signs as ${identity}`);
}

await t.test("python-ndn signs with a key chain that xsec created, and adds to it", async (t) => {
  const { folder, open } = scratchHome(t);
  const keyChain = await open();
  t.teardown(() => keyChain.close());
  const keys = [];
  for (const algorithm of IN_PYTHON_KEYCHAIN) {
    keys.push(await keyChain.createKey(`/xsec/${algorithm}`, KEY_PAIRS[algorithm]));
    await checkPythonSigns(t, folder, `/xsec/${algorithm}`, keys.at(-1));
  }
  await checkPythonSigns(t, folder, undefined, keys[0]);
  await keyChain.setDefaultIdentity("/xsec/rsa");
  await checkPythonSigns(t, folder, undefined, keys.at(-1));

  const { publicKey } = await pythonAdds(folder, "/python", "P-256");
  await checkXsecSigns(t, keyChain, "/python", python, publicKey);
});

await t.test("xsec signs with a key chain that python-ndn created, leaves it as it was, and adds to it", async (t) => {
  const { folder, open } = scratchHome(t);
  const publicKeys = new Map();
  for (const algorithm of IN_PYTHON_KEYCHAIN) {
    publicKeys.set(`/python/${algorithm}`, (await pythonAdds(folder, `/python/${algorithm}`, algorithm)).publicKey);
  }
  const before = snapshot(folder);
  const keyChain = await open();
  t.teardown(() => keyChain.close());
  for (const [identity, publicKey] of publicKeys) await checkXsecSigns(t, keyChain, identity, python, publicKey);
  t.strictSame(snapshot(folder), before);

  await checkPythonSigns(t, folder, "/xsec", await keyChain.createKey("/xsec"));
});

for (const algorithm of Object.keys(KEY_PAIRS)) {
  await t.test(`xsec imports ndnd's ${algorithm} key and certificate from PEM, and signs with them`, async (t) => {
    const { keyPem, certificatePem, certificate, publicKey } = await samplesFrom(ndnd, algorithm);
    const { keyName, privateKey } = await parseKeyFile(keyPem);
    const keyChain = await memoryKeyChain();
    const certificates = [Certificate.parse(certificatePem)];
    const key = await keyChain.importPrivateKey(keyName, privateKey, { certificates });
    t.equal(toHex((await key.defaultCertificate()).wire), certificate);
    await checkXsecSigns(t, keyChain, SAMPLE.identity, ndnd, publicKey);
  });
}

for (const algorithm of allBut("P-224")) {
  const { password } = SAMPLE;
  await t.test(`NDNts opens xsec's SafeBag of a ${algorithm} key, and signs with it`, async (t) => {
    const keyChain = await memoryKeyChain();
    const certificate = await (await keyChain.createKey("/xsec", KEY_PAIRS[algorithm])).defaultCertificate();
    const safeBag = toHex((await keyChain.exportSafeBag(certificate, password)).wire);
    const request = { name: "/xsec/data", content: "00", freshnessPeriod: 0, safeBag, password };
    const { wire } = await ndnts.call("data.sign", request);
    t.equal(await verifyPacket(Data.decode(fromHex(wire)), certificate), true);
    t.type((await ndnts.ask("data.sign", { ...request, password: "wrong" })).error, "string");
  });

  await t.test(`xsec imports NDNts's SafeBag of a ${algorithm} key, and signs with it`, async (t) => {
    const { safeBag, publicKey } = await samplesFrom(ndnts, algorithm);
    const keyChain = await memoryKeyChain();
    await keyChain.importSafeBag(SafeBag.decode(fromHex(safeBag)), password);
    await checkXsecSigns(t, keyChain, SAMPLE.identity, ndnts, publicKey);
  });
}
