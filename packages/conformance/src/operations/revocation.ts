import { fromHex, toHex } from "@x/base";
import { Certificate } from "@x/packet";
import { RevocationRecord } from "@x/revocation";
import type { Operations } from "./operation.js";

interface CheckInput {
  readonly wire: string;
  readonly certificate: string;
  readonly issuer: string;
}

export const revocationOperations: Operations = {
  "revocation.decode"({ wire }: { readonly wire: string }) {
    const { certificateName, time, reasonCode, publicKeyHash } = RevocationRecord.decode(fromHex(wire));
    return {
      certificate: certificateName.toCanonicalUri(),
      time,
      reason: reasonCode,
      publicKeyHash: toHex(publicKeyHash),
    };
  },

  async "revocation.check"({ wire, certificate, issuer }: CheckInput) {
    const record = RevocationRecord.decode(fromHex(wire));
    return {
      revoked: await record.revokes(Certificate.decode(fromHex(certificate)), Certificate.decode(fromHex(issuer))),
    };
  },
};
