import { fromHex, toHex } from "@x/base";
import { Decryptor } from "@x/nac-decryptor";
import { Data, FaceError, SafeBag, type Face } from "@x/packet";
import type { Operations } from "./operation.js";

interface DecryptInput {
  readonly safeBag: string;
  readonly password: string;
  readonly packets: readonly string[];
  readonly content: string;
}

/** A network that has these packets and no others, and takes no time to find that out. */
function faceServing(packets: readonly Data[]): Face {
  const close = async (): Promise<void> => undefined;
  return {
    async express(interest) {
      const data = packets.find((packet) => interest.matches(packet));
      if (data) return data;
      throw new FaceError("TIMEOUT", `no packet matches ${interest.name.toString()}`);
    },
    serve: () => Promise.reject(new FaceError("REGISTRATION_FAILED", "this face only fetches")),
    close,
    [Symbol.asyncDispose]: close,
  };
}

export const nacOperations: Operations = {
  async "nac.decrypt"({ safeBag, password, packets, content }: DecryptInput) {
    const bag = SafeBag.decode(fromHex(safeBag));
    const decryptor = new Decryptor({
      keyName: bag.certificate.keyName,
      key: await bag.open(password),
      face: faceServing(packets.map((wire) => Data.decode(fromHex(wire)))),
      validator: { validate: async () => undefined }, // The operation is defined to accept every packet.
    });
    return { plaintext: toHex(await decryptor.decrypt(fromHex(content))) };
  },
};
