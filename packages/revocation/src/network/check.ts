import type { Face } from "@x/packet";
import type { IsRevoked } from "@x/validator";
import { RevocationError, invalidArgument } from "../errors.js";
import { Answers } from "./answers.js";
import { settingsOf, type NetworkRevocationOptions } from "./options.js";

/**
 * A check for a validator's `isRevoked` that asks each certificate's issuer, through a face that stays yours to close.
 * A certificate passes only while there is a statement by its issuer, younger than `maxAge`, that it is not revoked.
 * An answer in use is refreshed from half of that age on, and no packet waits for the refresh.
 */
export function networkRevocationCheck(face: Pick<Face, "express">, options: NetworkRevocationOptions = {}): IsRevoked {
  if (typeof face?.express !== "function") throw invalidArgument("give a face, such as await connectFace()");
  const settings = settingsOf(options);
  const answers = new Answers(face, settings);
  return (certificate, _time, { issuer, isAnchor, signal }) => {
    if (isAnchor) return false;
    if (issuer) return answers.check({ certificate, issuer }, signal);
    if (settings.acceptsSilence) return false;
    throw new RevocationError("NO_REVOCATION_ANSWER", "its issuer's certificate is not known, so nobody can be asked");
  };
}
