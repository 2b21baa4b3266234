import * as ndnts from "@ndn/packet";
import { XsecError } from "@x/base";
import type { Signer } from "@x/packet";
import { nextTimestamp } from "@x/packet/internal";

/** An NDNts Signer. An Interest gets a time and a nonce, which validators demand, unless it has its own. */
export function toNdntsSigner(signer: Signer): ndnts.Signer {
  if (typeof signer?.sign !== "function") {
    throw new XsecError("INVALID_ARGUMENT", "toNdntsSigner() needs a Signer, such as `await keyChain.signer(name)`");
  }
  const keyLocator = signer.keyLocator ? new ndnts.Name(signer.keyLocator.value) : false;
  return {
    async sign(packet) {
      const info = ndnts.Signer.putSigInfo(packet, signer.type, keyLocator);
      if (packet instanceof ndnts.Interest) {
        info.time ??= nextTimestamp(signer);
        info.nonce ??= ndnts.SigInfo.generateNonce();
      } else if (signer.validity) {
        info.validity ??= new ndnts.ValidityPeriod(signer.validity.notBefore, signer.validity.notAfter);
      }
      await packet[ndnts.LLSign.OP]((input) => signer.sign(input));
    },
  };
}
