import { fetchObject } from "@x/object";
import { Data, FaceError, Name, SignatureType } from "@x/packet";
import { decodeChild } from "../../../packages/object/dist/manifest.js";
import { decodeMetadata } from "../../../packages/object/dist/metadata.js";
import { readVectors } from "../../testing/scratch.js";

const objects = readVectors("object.fetch").map(({ id, input }) => ({
  id,
  packets: input.packets.map((wire) => Data.decode(Buffer.from(wire, "hex"))),
}));
const contentsOf = (pattern) =>
  objects.flatMap(({ packets }) =>
    packets.filter(({ name }) => pattern.test(String(name))).map(({ content }) => content),
  );

const [root, ...rest] = objects.find(({ id }) => id === "a range beyond the end").packets;
const signer = { type: SignatureType.Ecdsa, keyLocator: Name.from("/key"), sign: async () => new Uint8Array(8) };

export const TARGETS = {
  // As from a trusted producer that signs nonsense, so that the consumer goes on to walk the tree.
  "root manifests": {
    samples: [root.content, ...new Set(contentsOf(/32=manifest$/))],
    async run(content) {
      const packets = [await Data.sign({ name: root.name, contentType: 4, content }, signer), ...rest];
      const express = async (interest) => {
        const data = packets.find((packet) => interest.matches(packet));
        if (data) return data;
        throw new FaceError("TIMEOUT", "nothing came");
      };
      const options = { validator: { validate: async () => undefined }, timeout: 1 };
      await (await fetchObject({ express }, root.name.slice(0, -1), options)).bytes({ end: 80 });
    },
  },
  "child manifests": {
    samples: contentsOf(/seq=\d+$/),
    run: (content) => decodeChild({ name: root.name, contentType: 4, content }, 4),
  },
  "object metadata": {
    samples: contentsOf(/32=metadata/),
    run: (content) => decodeMetadata({ contentType: 0, content }, root.name.slice(0, -2)),
  },
};
