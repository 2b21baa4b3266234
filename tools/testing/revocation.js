import { FaceError } from "@x/packet";
import { RevocationRecord } from "@x/revocation";
import { RevocationResponder } from "@x/revocation/internal";
import { Validator, hierarchicalPolicy, offlineFetcher } from "@x/validator";
import { TestClock } from "./clock.js";
import { makeParty } from "./pki.js";

/** A root, a site under it, two devices under the site, and a validator of theirs for any `isRevoked`. */
export async function makeSite() {
  const clock = new TestClock();
  const root = await makeParty("/org");
  const site = await makeParty("/org/site", root);
  const [lamp, door] = [await makeParty("/org/site/lamp", site), await makeParty("/org/site/door", site)];
  const fetcher = offlineFetcher([site, lamp, door].map(({ certificate }) => certificate));
  return {
    ...{ clock, root, site, lamp, door },
    revoke: (party, by, options) => RevocationRecord.issue(party.certificate, by.signer, { clock, ...options }),
    validatorWith: (isRevoked) =>
      new Validator({ policy: hierarchicalPolicy(), anchors: [root.certificate], fetcher, isRevoked, clock }),
  };
}

/** The error that a packet of this party gets, or undefined if it passes. */
export async function refusalOf(validator, party, options) {
  const data = await party.data(party.certificate.identity.append("reading"));
  return validator.validate(data, options).then(
    () => undefined,
    (error) => error,
  );
}

/**
 * A face behind which issuers answer for the parties in `issued`, a list of [party, issuer]. Add to `records` to
 * revoke. `intercept(interest)` may return a packet to send instead, or null for silence.
 */
export function issuersFace(clock, issued, options) {
  const face = { asked: [], records: [], signatures: 0, intercept: () => undefined };
  const responder = new RevocationResponder({
    clock,
    ...options,
    async lookUp(name) {
      const record = face.records.find(({ certificateName }) => certificateName.equals(name));
      const [party, issuer] = issued.find(([{ certificate }]) => certificate.name.equals(name)) ?? [];
      if (record || !party) return record && { record };
      return { certificate: party.certificate, signer: async () => (face.signatures++, issuer.signer) };
    },
  });
  face.answer = (interest) => responder.answer(interest);
  face.express = async (interest, { signal } = {}) => {
    face.asked.push(interest);
    const instead = await face.intercept(interest);
    const data = instead === undefined ? await responder.answer(interest) : instead;
    if (data) return data;
    return new Promise((_, reject) => {
      const cancel = clock.after(interest.lifetime, () => reject(new FaceError("TIMEOUT", "no Data came")));
      signal?.addEventListener("abort", () => (cancel(), reject(new FaceError("ABORTED", "aborted"))));
    });
  };
  return face;
}
