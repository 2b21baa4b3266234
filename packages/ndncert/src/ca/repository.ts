// Finds the certificate that an Interest asks for.
import { isCertificateName, keyNameOf, type Certificate, type Data, type Interest } from "@x/packet";
import { answerWithCertificate } from "@x/packet/internal";
import { IMPLICIT_DIGEST } from "../protocol/numbers.js";
import type { Turn } from "./turn.js";

/** How many of the newest certificates are looked at for one that is valid now. */
const CANDIDATES = 8;

/** Among the CA's own, those of the CAs that it redirects to, and all that it has issued. */
export function findCertificate(turn: Turn): Promise<Data | undefined> {
  return answerWithCertificate(turn.interest, (interest) => bestMatch({ ...turn, interest }));
}

async function bestMatch(turn: Turn): Promise<Certificate | undefined> {
  const { interest, settings, credential, now } = turn;
  const held = [credential.certificate, ...credential.certificates];
  held.push(...(settings.redirects ?? []).map(({ certificate }) => certificate));
  const matching = [...(await issuedFor(turn)), ...held].filter((certificate) => interest.matches(certificate));
  return matching.find((certificate) => certificate.isValidAt(now)) ?? matching[0];
}

async function issuedFor({ interest, settings: { store, name: ca } }: Turn): Promise<Certificate[]> {
  if (!ca.isPrefixOf(interest.name)) return [];
  const name = withoutDigest(interest);
  const key = keyNameOf(name);
  if (isCertificateName(name)) {
    const issued = await store.certificate(name);
    if (issued) return [issued.certificate];
  }
  if (!interest.canBePrefix || !(key || name.at(-1)?.equals("KEY"))) return [];
  const found = await store.certificates({ ...(key ? { key } : { identity: name.slice(0, -1) }), limit: CANDIDATES });
  return found.map(({ certificate }) => certificate);
}

function withoutDigest({ name }: Interest): Interest["name"] {
  return name.at(-1)?.type === IMPLICIT_DIGEST ? name.slice(0, -1) : name;
}
