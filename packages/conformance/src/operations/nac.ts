import { fromHex, toHex } from "@x/base";
import { Decryptor } from "@x/nac-decryptor";
import { SafeBag } from "@x/packet";
import { faceServing } from "./fixed-face.js";
import type { Operations } from "./operation.js";

interface DecryptInput {
  readonly safeBag: string;
  readonly password: string;
  readonly packets: readonly string[];
  readonly content: string;
}

export const nacOperations: Operations = {
  async "nac.decrypt"({ safeBag, password, packets, content }: DecryptInput) {
    const bag = SafeBag.decode(fromHex(safeBag));
    const decryptor = new Decryptor({
      keyName: bag.certificate.keyName,
      key: await bag.open(password),
      face: faceServing(packets),
      validator: { validate: async () => undefined }, // The operation is defined to accept every packet.
    });
    return { plaintext: toHex(await decryptor.decrypt(fromHex(content))) };
  },
};
