import { PrivateKey } from "@x/crypto";
import { Certificate, Data, keySigner } from "@x/packet";

const DAY = 86_400_000;
const READING = { name: "/example/site/sensor/reading", content: "21.5 °C" };

const CONFIGURATION = `rule
{
  id "under the signer's own name"
  for data
  checker
  {
    type hierarchical
  }
}
`;

const SCHEMA = `#KEY: "KEY"/_/_/_
#root: "example"/#KEY
#site: "example"/site/#KEY <= #root
#sensor: "example"/site/device/#KEY <= #site
#reading: "example"/site/device/"reading" <= #sensor
`;

async function party(identity, issuer, days = 365) {
  const [key, keyName] = [await PrivateKey.generate(), `${identity}/KEY/1`];
  const signer = keySigner(key, keyName);
  const validity = { notBefore: Date.now() - 30 * DAY, notAfter: Date.now() + days * DAY };
  const fields = { keyName, publicKey: key.publicKey, issuerId: issuer ? "ca" : "self", version: 1, validity };
  return { signer, text: (await Certificate.issue(fields, issuer?.signer ?? signer)).toText() };
}

/** The text of each box, for a packet that is signed three certificates deep. */
async function sensorReading({ fields = READING, siteDays } = {}) {
  const root = await party("/example");
  const site = await party("/example/site", root, siteDays);
  const sensor = await party("/example/site/sensor", site);
  const packet = (await Data.sign(fields, sensor.signer)).toText();
  return { packet, rules: CONFIGURATION, anchors: root.text, certificates: `${site.text}\n${sensor.text}`, at: "" };
}

async function changedOnTheWay() {
  const boxes = await sensorReading();
  const data = Data.parse(boxes.packet);
  const wire = data.wire.slice();
  wire.set(new TextEncoder().encode("99"), data.content.byteOffset - data.wire.byteOffset);
  return { ...boxes, packet: Data.decode(wire).toText() };
}

async function withoutTheSite() {
  const boxes = await sensorReading();
  return { ...boxes, certificates: boxes.certificates.split("\n\n")[1] };
}

/** By title, a function that gives the text of each box. Keys are made afresh, so no example grows old. */
export const EXAMPLES = {
  "Valid under a validator.conf": sensorReading,
  "Valid under a Light VerSec schema": async () => ({ ...(await sensorReading()), rules: SCHEMA }),
  "Refused: the content was changed": changedOnTheWay,
  "Refused: a certificate has expired": () => sensorReading({ siteDays: -1 }),
  "Refused: a certificate is missing": withoutTheSite,
  "Refused: the name is not the signer's": () => sensorReading({ fields: { ...READING, name: "/example/site/door" } }),
};
