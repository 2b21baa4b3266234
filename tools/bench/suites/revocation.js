import crypto from "node:crypto";
import { Data, keySigner } from "@x/packet";
import { networkRevocationCheck, revocationList } from "@x/revocation";
import { makeParty } from "../../testing/pki.js";
import { issuersFace, makeSite } from "../../testing/revocation.js";
import { PACKETS } from "../fixtures.js";
import { compare } from "../measure.js";

// A chain of three, so two certificates are checked for each packet.
const { clock, root, site, lamp, revoke, validatorWith } = await makeSite();
const signer = keySigner(lamp.key, lamp.certificate.name);
const packets = await Promise.all(
  Array.from({ length: PACKETS }, (_, index) =>
    Data.sign({ name: `/org/site/lamp/reading/seq=${index}`, content: crypto.randomBytes(1024) }, signer),
  ),
);
const signed = packets.map(({ signedPortion, signatureValue }) => ({ signedPortion, signatureValue }));
const publicKey = crypto.createPublicKey({ key: Buffer.from(lamp.certificate.content), format: "der", type: "spki" });

const records = [];
for (let index = 0; index < 1000; index++)
  records.push(await revoke(await makeParty(`/org/site/${index}`, site), site));
const face = issuersFace(clock, [
  [site, root],
  [lamp, site],
]);

function validating(isRevoked) {
  const validator = validatorWith(isRevoked);
  return (index) => validator.validate(Data.decode(packets[index % PACKETS].wire));
}

await compare(
  "Decode and validate with a warm revocation check: ECDSA P-256",
  {
    "bare node:crypto"(index) {
      const { signedPortion, signatureValue } = signed[index % PACKETS];
      if (!crypto.verify("sha256", signedPortion, publicKey, signatureValue)) throw new Error("bad signature");
    },
    "no check": validating(undefined),
    "the network": validating(networkRevocationCheck(face, { clock })),
    "a list of 1,000": validating(revocationList(records, { clock })),
  },
  { targets: ["the network", "a list of 1,000"].map((of) => ({ of, atLeast: 0.9 })), rounds: 41, roundTime: 35 },
);
