// One operation is a whole object. The faces hand packets over directly, so that no network is measured.
import crypto from "node:crypto";
import { fetchObject, publishObject } from "@x/object";
import { Component, Data, Name } from "@x/packet";
import { signedPackets } from "../fixtures.js";
import { compare } from "../measure.js";

const [SEGMENTS, SEGMENT_SIZE] = [1000, 8000];
const { signer, validator } = await signedPackets("ecdsa");
const name = Name.from("/example/device/file/v=1");
const content = new Uint8Array(crypto.randomBytes(SEGMENTS * SEGMENT_SIZE));
const finalBlockId = Component.segment(SEGMENTS - 1);

let answer;
const producer = { serve: async (_, handler) => ((answer ??= handler), { close: async () => undefined }) };

async function signEach() {
  const wires = [];
  for (let index = 0; index < SEGMENTS; index++) {
    const part = content.subarray(index * SEGMENT_SIZE, (index + 1) * SEGMENT_SIZE);
    const fields = {
      name: name.append(Component.segment(index)),
      content: part,
      freshnessPeriod: 10_000,
      finalBlockId,
    };
    wires.push((await Data.sign(fields, signer)).wire);
  }
  return wires;
}

// The first fetch records the packets. Later ones decode each anew, as a face does.
const recorded = new Map();
const consumer = {
  async express(interest) {
    const { id } = interest.name;
    return Data.decode(recorded.get(id) ?? recorded.set(id, (await answer(interest)).wire).get(id));
  },
};
const open = () => fetchObject(consumer, name, { validator });
const publication = await publishObject(producer, name, content, { signer });
if (Buffer.compare(await (await open()).bytes(), content) !== 0) throw new Error("the content did not come back");
await publication.close();

const signed = await signEach();
const packets = [...recorded.values()];
const hashAll = () => packets.forEach((wire) => crypto.hash("sha256", wire, "buffer"));
const targets = (ecdsa) => [{ to: ecdsa, atLeast: 6 }, { atLeast: 0.6 }];

console.log("Either of the two targets is enough: where hashing is slow, it sets the limit.");
await compare(
  "Objects: publish 8 MB",
  {
    // One for its DigestSha256 signature, and one for its implicit digest.
    "bare SHA-256, twice a segment": () => (hashAll(), hashAll()),
    "sign each segment with ECDSA": signEach,
    xsec: async () => (await publishObject(producer, name, content, { signer })).close(),
  },
  { targets: targets("sign each segment with ECDSA"), rounds: 31 },
);
await compare(
  "Objects: check 8 MB",
  {
    "bare SHA-256, once a segment": hashAll,
    async "validate each segment with ECDSA"() {
      for (const wire of signed) await validator.validate(Data.decode(wire));
    },
    async xsec() {
      let size = 0;
      for await (const chunk of (await open()).chunks()) size += chunk.length;
      if (size !== content.length) throw new Error("the object is cut short");
    },
  },
  { targets: targets("validate each segment with ECDSA"), rounds: 31 },
);
