import { fromHex, toHex } from "@x/base";
import { PublicKey } from "@x/crypto";
import { fetchObject } from "@x/object";
import type { Data } from "@x/packet";
import { verifyPacket } from "@x/validator";
import { faceServing } from "./fixed-face.js";
import type { Operations } from "./operation.js";

interface FetchInput {
  readonly name: string;
  readonly publicKey: string;
  readonly packets: readonly string[];
  readonly start?: number;
  readonly end?: number;
}

export const objectOperations: Operations = {
  async "object.fetch"({ name, publicKey, packets, start, end }: FetchInput) {
    const key = PublicKey.fromSpki(fromHex(publicKey));
    const validate = async (data: Data): Promise<void> => {
      if (!(await verifyPacket(data, key))) throw new Error(`the key did not sign ${data.name.toString()}`);
    };
    const object = await fetchObject(faceServing(packets), name, { validator: { validate } });
    return { content: toHex(await object.bytes({ start, end })) };
  },
};
