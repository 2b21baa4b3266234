import { PrivateKey } from "@x/crypto";
import { Certificate, Data, keySigner } from "@x/packet";

const RULES = `rule
{
  id "under the signer's own name"
  for data
  checker
  {
    type hierarchical
  }
}
`;

async function party(identity, issuer) {
  const [key, keyName] = [await PrivateKey.generate(), `${identity}/KEY/1`];
  const signer = keySigner(key, keyName);
  const fields = { keyName, publicKey: key.publicKey, issuerId: issuer ? "ca" : "self", version: 1 };
  return { signer, text: (await Certificate.issue(fields, issuer?.signer ?? signer)).toText() };
}

/** The text of each box, for a packet that is signed three certificates deep. */
export async function example() {
  const root = await party("/example");
  const site = await party("/example/site", root);
  const sensor = await party("/example/site/sensor", site);
  const data = await Data.sign({ name: "/example/site/sensor/reading", content: "21.5 °C" }, sensor.signer);
  return {
    packet: data.toText(),
    rules: RULES,
    anchors: root.text,
    certificates: `${site.text}\n${sensor.text}`,
    at: "",
  };
}
