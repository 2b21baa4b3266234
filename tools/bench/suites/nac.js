import crypto from "node:crypto";
import { PrivateKey } from "@x/crypto";
import { MemoryNetwork } from "@x/face";
import { MemoryNacStore } from "@x/nac-core";
import { Decryptor } from "@x/nac-decryptor";
import { Encryptor } from "@x/nac-encryptor";
import { AccessManager } from "@x/nac-manager";
import { Interest } from "@x/packet";
import { Validator, hierarchicalPolicy } from "@x/validator";
import { makeParty } from "../../testing/pki.js";
import { compare, report } from "../measure.js";

const validity = { notBefore: Date.now() - 1000 };
const { signer, certificate } = await makeParty("/site", undefined, { validity });
const validator = new Validator({ policy: hierarchicalPolicy(), anchors: [certificate] });
const network = new MemoryNetwork();
const role = () => ({ face: network.face(), signer, validator, store: new MemoryNacStore() });

// The members share one key pair, since making a thousand would take longer than all the rest.
const key = await PrivateKey.generate({ type: "rsa" });
const members = [];
for (let index = 0; index < 1000; index++) members.push(await makeParty(`/site/member/${index}`, { signer }, { key }));

const manager = await AccessManager.open({ ...role(), owner: "/site", dataset: "/readings" });
await manager.addMember(members[0].certificate);
const encryptor = await Encryptor.open({ ...role(), accessPrefix: manager.accessPrefix, ckPrefix: "/site/sensor" });
const decryptor = new Decryptor({ ...role(), key, keyName: members[0].keyName });
await encryptor.refreshKek();

const plaintext = crypto.randomBytes(8192);
const { wire } = await encryptor.encrypt(plaintext);
if (!plaintext.equals(await decryptor.decrypt(wire))) throw new Error("the content did not come back");

// The baseline has its key parsed and its IV at hand. xsec also draws an IV, and writes or reads the TLV.
const [secret, iv] = [crypto.createSecretKey(crypto.randomBytes(32)), crypto.randomBytes(16)];
const run = (cipher, input) => Buffer.concat([cipher.update(input), cipher.final()]);
const bareEncrypt = () => run(crypto.createCipheriv("aes-256-cbc", secret, iv), plaintext);
const ciphertext = bareEncrypt();
const targets = [{ atLeast: 0.75 }];
await compare(
  "Access control: encrypt 8 KiB",
  { "bare AES-256-CBC": bareEncrypt, xsec: () => encryptor.encrypt(plaintext) },
  { targets },
);
await compare(
  "Access control: decrypt 8 KiB",
  {
    "bare AES-256-CBC": () => run(crypto.createDecipheriv("aes-256-cbc", secret, iv), ciphertext),
    xsec: () => decryptor.decrypt(wire),
  },
  { targets },
);

/** The milliseconds that each step of a group's life takes. */
async function timeGroup(size, dataset) {
  const [options, group, times] = [{ ...role(), owner: "/site", dataset }, members.slice(0, size), {}];
  const timed = async (step, work) => {
    const start = performance.now();
    await work();
    times[step] = performance.now() - start;
  };
  let manager = await AccessManager.open(options);
  await timed("add all members", async () => {
    for (const { certificate } of group) await manager.addMember(certificate);
  });
  await timed("remove one", () => manager.removeMember(group.pop().keyName));
  await manager.close();
  await timed("restart", async () => (manager = await AccessManager.open(options)));
  const prefix = manager.accessPrefix.append("KDK", (await manager.kekName()).at(-1), "ENCRYPTED-BY");
  const face = network.face();
  await timed("serve each a new KDK", async () => {
    for (const { keyName } of group) await face.express(Interest.create({ name: prefix.append(keyName) }));
  });
  await manager.close();
  return times;
}

const [small, large] = [[], []];
await timeGroup(100, "/warm-up");
for (let round = 0; round < 3; round++) {
  small.push(await timeGroup(100, `/small/${round}`));
  large.push(await timeGroup(1000, `/large/${round}`));
}
const median = (values) => values.toSorted((a, b) => a - b)[1];
const total = (times) => Object.values(times).reduce((sum, time) => sum + time);
console.log(
  "\nAccess control: milliseconds for 100 and for 1,000 members (a removal makes an RSA key, whose time varies)",
);
for (const step of Object.keys(small[0])) {
  const columns = [small, large].map((runs) =>
    median(runs.map((times) => times[step]))
      .toFixed(1)
      .padStart(11),
  );
  console.log(`  ${step.padEnd(34)}${columns.join("")}`);
}
report("time for 1,000 / time for 100", median(large.map(total)) / median(small.map(total)), { atMost: 10 });

await Promise.all([manager, encryptor, decryptor, network].map((resource) => resource.close()));
