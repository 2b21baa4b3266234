import { produce } from "@ndn/endpoint";
import { Certificate as NdntsCertificate, generateSigningKey } from "@ndn/keychain";
import { CaProfile, Server, ServerPinChallenge, ServerPossessionChallenge } from "@ndn/ndncert";
import { FwHint, Name as NdntsName } from "@ndn/packet";
import { Encoder } from "@ndn/tlv";
import { Certificate } from "@x/packet";
import { DAY } from "./clock.js";

/** NDNts's CA on its forwarder `fw`, with the pin and possession challenges. `pins` has each request's PIN. */
export async function startNdntsCa(fw, name) {
  const prefix = new NdntsName(name);
  const [signer, publicKey] = await generateSigningKey(prefix);
  const cert = await NdntsCertificate.selfSign({ privateKey: signer, publicKey });
  const terms = { info: "NDNts", probeKeys: [], maxValidityPeriod: 15 * DAY };
  const profile = await CaProfile.build({ prefix, ...terms, cert, signer });

  const issued = new Map();
  const repo = { insert: async (data) => void issued.set(`${await data.computeFullName()}`, data) };
  const hint = prefix.append("CA");
  // Within one NDNts forwarder, a hint counts as reached only if it is one of the node's names.
  fw.nodeNames.push(hint);
  const producer = produce(prefix, async (interest) => issued.get(`${interest.name}`), { fw, concurrency: 16 });
  const [pin, pins] = [new ServerPinChallenge(), new Map()];
  pin.addEventListener("newpin", (event) => pins.set(Buffer.from(event.requestId).toString("hex"), event.pin));
  const server = Server.create({
    pOpts: { fw, concurrency: 16 },
    repo,
    repoFwHint: new FwHint(hint),
    profile,
    signer,
    challenges: [pin, new ServerPossessionChallenge(publicKey)],
  });
  const close = () => [server, producer].forEach((each) => each.close());
  return { profile, pins, issued, close, certificate: Certificate.decode(Encoder.encode(cert.data)) };
}
