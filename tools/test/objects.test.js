// Objects together with access control, a TPM and the stored sample of their format.
import { readFileSync } from "node:fs";
import path from "node:path";
import { PrivateKey } from "@x/crypto";
import { openKeyChain } from "@x/keychain-node";
import { fetchObject, publishObject } from "@x/object";
import { Certificate, Data, Interest } from "@x/packet";
import t from "tap";
import { alice, bob, nacWorld, producer, text, validatorOf } from "../testing/nac.js";
import { VECTORS, isolated, scratch } from "../testing/scratch.js";
import { ensureSwtpm, startSwtpm } from "../testing/swtpm.js";

const TPM_CC_SIGN = 0x15d;

t.test("an encrypted object is read by a member, in ranges too, and by nobody else", async (t) => {
  const world = nacWorld(t);
  const { clock } = world;
  await world.manager([alice]);
  const encryptor = await world.encryptor();
  const content = "a secret line\n".repeat(3000);
  const open = (name, decryptor) =>
    world.drive(fetchObject(world.face(), name, { validator: validatorOf({ clock }), decryptor, clock }));

  for (const signEach of [false, true]) {
    const options = { signer: producer.signer, encryptor, signEach, clock };
    const { name } = await publishObject(world.face(), `/producer/${signEach}`, content, options);
    t.notMatch(text((await world.face().express(Interest.create({ name: `${name}/seg=1` }))).content), "secret");
    const object = await open(name, world.decryptor(alice));
    t.equal(object.size, content.length);
    t.equal(text(await object.bytes()), content);
    t.equal(text(await object.bytes({ start: 7000, end: 17_000 })), content.slice(7000, 17_000));
    await t.rejects(open(name), { code: "DECRYPTOR_NEEDED" });
    await t.rejects(world.drive((await open(name, world.decryptor(bob))).bytes()), { name: "NacError" });
  }
});

t.test("the objects of format version 1 open, and the same content still gives the same packets", async (t) => {
  const sample = JSON.parse(readFileSync(path.join(VECTORS, "formats/object-v1.json"), "utf8"));
  const bytes = (base64) => Buffer.from(base64, "base64");
  const packets = sample.packets.map((wire) => Data.decode(bytes(wire)));
  const world = nacWorld(t);
  const { clock } = world;
  await world.repository("/", packets);
  const validator = validatorOf({ clock, anchors: sample.anchors.map((wire) => Certificate.decode(bytes(wire))) });
  const reader = { keyName: sample.reader.keyName, key: await PrivateKey.fromDer(bytes(sample.reader.pkcs8)) };
  const decryptor = world.decryptor(reader, { validator });
  for (const name of sample.objects) {
    const object = await fetchObject(world.face(), name, { validator, decryptor, clock });
    t.equal(text(await object.bytes()), sample.content, name);
  }

  const root = packets.find(({ name }) => /plain.*32=manifest$/.test(String(name)));
  const options = { signer: producer.signer, segmentSize: 1 };
  await publishObject(world.face(), root.name.slice(0, -1), sample.content, options);
  const again = await world.face().express(Interest.create({ name: root.name }));
  t.notSame(again.wire, root.wire, "it is signed anew");
  t.same(again.content, root.content);
});

t.test("a TPM signs twice for an object, whatever its size", { skip: ensureSwtpm() }, async (t) => {
  const [home, wiretap, world] = [scratch(t), await (await startSwtpm(t)).wiretap(), nacWorld(t)];
  const { clock } = world;
  const keyChain = await openKeyChain({ ...isolated(home), env: { XSEC_TCTI: wiretap.tcti }, tpm: "tpm-hw:", clock });
  const key = await keyChain.createKey("/device");
  const signer = await keyChain.signer(key);
  const validator = validatorOf({ clock, anchors: [await key.defaultCertificate()] });
  for (const size of [0, 5_000_000]) {
    wiretap.commands.length = 0;
    const { name } = await publishObject(world.face(), `/device/${size}`, new Uint8Array(size), { signer, clock });
    const object = await fetchObject(world.face(), name.slice(0, -1), { validator, clock });
    t.equal((await object.bytes()).length, size);
    t.equal(wiretap.commands.filter((code) => code === TPM_CC_SIGN).length, 2, `${size} bytes`);
  }
  await keyChain.close();
});
