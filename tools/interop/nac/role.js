// One party of the access-control scenario, as a process of its own. It takes its orders from the test that forks it.
import path from "node:path";
import { connectFace, serveCertificates } from "@x/face";
import { openKeyChain } from "@x/keychain-node";
import { FileNacStore } from "@x/nac-core/node";
import { Decryptor } from "@x/nac-decryptor";
import { Encryptor } from "@x/nac-encryptor";
import { AccessManager } from "@x/nac-manager";
import { Certificate, Interest } from "@x/packet";
import { Validator, hierarchicalPolicy, networkFetcher } from "@x/validator";
import { isolated } from "../../testing/scratch.js";

const { role, home, transport, anchor } = JSON.parse(process.argv[2]);
const keyChain = await openKeyChain(isolated(home));
const face = await connectFace(transport);
const anchors = [Certificate.parse(anchor)];
const validator = new Validator({ policy: hierarchicalPolicy(), anchors, fetcher: networkFetcher(face) });
const store = new FileNacStore(path.join(home, "nac"));
const signer = await keyChain.signer();
const interestLifetime = 1500;

const roles = {
  async manager() {
    await serveCertificates(face, keyChain);
    const manager = await AccessManager.open({ owner: "/site/owner", dataset: "/notes", signer, store, face });
    return {
      add: (certificate) => manager.addMember(Certificate.parse(certificate)),
      remove: (name) => manager.removeMember(name),
      members: () => manager.members(),
      kek: () => manager.kekName(),
    };
  },

  async producer() {
    await serveCertificates(face, keyChain);
    const names = { accessPrefix: "/site/owner/NAC/notes", ckPrefix: "/site/producer" };
    const encryptor = await Encryptor.open({ ...names, signer, validator, store, face, interestLifetime });
    const notes = [];
    await face.serve("/site/producer/note", (interest) => notes.find((data) => interest.matches(data)));
    return {
      async publish(id) {
        const content = (await encryptor.encrypt(`the text of ${id}`)).wire;
        notes.push(await keyChain.signData({ name: `/site/producer/note/${id}`, content }));
      },
      refresh: () => encryptor.refreshKek().then(() => encryptor.kekName),
    };
  },

  async consumer() {
    const { name: keyName } = await (await keyChain.pib.defaultIdentity()).defaultKey();
    const key = await keyChain.tpm.key(keyName);
    const decryptor = new Decryptor({ keyName, key, validator, face, interestLifetime });
    const kept = new Map();
    // Notes are kept, since the producer has its own in memory only.
    async function note(id) {
      if (!kept.has(id)) kept.set(id, await face.express(Interest.create({ name: `/site/producer/note/${id}` })));
      return kept.get(id);
    }
    return {
      chain: async (id) => (await validator.validate(await note(id))).chain.map(({ identity }) => identity),
      read: async (id) => Buffer.from(await decryptor.decryptData(await note(id))).toString(),
      cachedKek: async (name) =>
        (await face.express(Interest.create({ name, canBePrefix: true, mustBeFresh: true }))).name,
    };
  },
};

const orders = await roles[role]();
process.on("message", ([order, argument]) =>
  orders[order](argument).then(
    (result) => process.send({ result }),
    ({ code, message }) => process.send({ error: { code, message } }),
  ),
);
process.on("disconnect", () => process.exit());
process.send({});
