import path from "node:path";
import { MemoryNetwork } from "@x/face";
import { KeyChain } from "@x/keychain";
import { NacError } from "@x/nac-core";
import { FileNacStore } from "@x/nac-core/node";
import { Decryptor } from "@x/nac-decryptor";
import { Encryptor } from "@x/nac-encryptor";
import { AccessManager } from "@x/nac-manager";
import { Data } from "@x/packet";
import { MemoryPibStore } from "@x/pib";
import { MemoryTpmBackend } from "@x/tpm-core";
import { Validator, hierarchicalPolicy } from "@x/validator";

export default async function accessControl({ folder, heading, say }) {
  heading("Let Alice and Bob read a clinic's records, on an in-memory network");
  const keyChain = await KeyChain.open({ pib: new MemoryPibStore(), tpm: new MemoryTpmBackend() });
  const enrol = async (name, params) =>
    (await (await keyChain.createIdentity(name, params)).defaultKey()).defaultCertificate();
  const validator = new Validator({ policy: hierarchicalPolicy(), anchors: [await enrol("/clinic")] });
  const signer = await keyChain.signer("id:/clinic");
  const network = new MemoryNetwork();
  const store = new FileNacStore(path.join(folder, "keys"));

  const manager = await AccessManager.open({
    owner: "/clinic",
    dataset: "/records",
    signer,
    store,
    face: network.face(),
  });
  const readers = {};
  for (const person of ["alice", "bob", "outsider"]) {
    const certificate = await enrol(`/${person}`, { type: "rsa" });
    if (person !== "outsider") await manager.addMember(certificate);
    const { keyName } = certificate;
    const key = await keyChain.tpm.key(keyName);
    // A short lifetime, since a refusal is three Interests that go unanswered.
    readers[person] = new Decryptor({ keyName, key, validator, face: network.face(), interestLifetime: 400 });
  }
  const { accessPrefix } = manager;
  const face = network.face();
  const encryptor = await Encryptor.open({ accessPrefix, ckPrefix: "/clinic/lab", signer, validator, store, face });

  async function publish(name, plaintext, members) {
    await encryptor.refreshKek();
    const data = await Data.sign({ name, content: (await encryptor.encrypt(plaintext)).wire }, signer);
    say(`${name} is encrypted for ${encryptor.kekName}`);
    for (const [person, reader] of Object.entries(readers)) {
      const outcome = await reader.decryptData(data).catch((refusal) => refusal);
      const refused = outcome instanceof NacError;
      if (refused === members.includes(person)) throw new Error(`wrong outcome for ${person}`, { cause: outcome });
      say(`${person.padEnd(9)} ${refused ? `gets no key (${outcome.code})` : `reads "${Buffer.from(outcome)}"`}`);
    }
  }
  await publish("/clinic/lab/1", "pulse 64", ["alice", "bob"]);

  heading("Remove Bob, which changes the key");
  await manager.removeMember("/bob");
  await readers.outsider.close();
  delete readers.outsider;
  await publish("/clinic/lab/2", "pulse 71", ["alice"]);

  for (const resource of [...Object.values(readers), encryptor, manager, network, keyChain]) await resource.close();
}
