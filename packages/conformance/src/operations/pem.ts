import { toHex } from "@x/base";
import { Certificate, SafeBag, parseKeyFile } from "@x/packet";
import type { Operations } from "./operation.js";

const wiresOf = (certificates: readonly Certificate[]): string[] => certificates.map(({ wire }) => toHex(wire));

export const pemOperations: Operations = {
  "pem.certificates": ({ text }: { text: string }) => ({ certificates: wiresOf(Certificate.parseAll(text)) }),

  async "pem.key"({ text }: { text: string }) {
    const key = await parseKeyFile(text);
    if (key instanceof SafeBag) throw new TypeError("the text holds a SafeBag, not an NDN KEY block");
    return {
      keyName: key.keyName.toCanonicalUri(),
      publicKey: toHex(key.privateKey.publicKey.spki),
      certificates: wiresOf(key.certificates),
    };
  },
};
