// A forwarder that has cached an expired certificate gives it to every Interest that could also fetch its renewal, and
// an Interest cannot ask for another. So the producer is asked for <identity>/KEY/32=current/<key id>/<issuer id>, and
// answers with a Data that holds the certificate. The name lies outside the key's, or caches would give that answer to
// those who ask for the key's certificate.
import type { Certificate } from "./certificate.js";
import { Data } from "./data.js";
import { Interest } from "./interest.js";
import type { Name } from "./name.js";
import { digestSigner } from "./signer.js";

const CURRENT = "32=current";
const FRESHNESS = 1000;

/** The name under which the current certificate of the same key and issuer id is asked for. */
export function currentVersionOf({ identity, keyName, issuerId }: Certificate): Name {
  return identity.append("KEY", CURRENT, keyName.at(-1)!, issuerId);
}

/** Answers an Interest for a certificate, or for the current version of one, with what `find` finds. */
export async function answerWithCertificate(
  interest: Interest,
  find: (interest: Interest) => Promise<Certificate | undefined>,
): Promise<Data | undefined> {
  const { name } = interest;
  if (!name.at(-4)?.equals("KEY") || !name.at(-3)!.equals(CURRENT)) return find(interest);
  const versions = name.slice(0, -3).append(name.at(-2)!, name.at(-1)!);
  const certificate = await find(Interest.create({ name: versions, canBePrefix: true }));
  // A digest will do, since the certificate inside is validated like any other.
  return certificate && Data.sign({ name, content: certificate.wire, freshnessPeriod: FRESHNESS }, digestSigner());
}
