import crypto from "node:crypto";
import { LvsSchema, lvsPolicy } from "@x/lvs";
import { Data, keySigner } from "@x/packet";
import { Validator, offlineFetcher } from "@x/validator";
import { TestClock } from "../../testing/clock.js";
import { makeParty } from "../../testing/pki.js";
import { PACKETS } from "../fixtures.js";
import { compare } from "../measure.js";

// Twenty rules. A reading's name tries several of their branches, and has two kinds of signer.
const TEXT = `
  #KEY: "KEY"/_/_/_version & {_version: $eq_type("v=0")}
  #org: "example"/"campus"
  #place: #org/building/floor
  #root: #org/#KEY
  #admin: #org/"admin"/admin/#KEY <= #root
  #manager: #org/building/"manager"/#KEY <= #admin
  #gateway: #place/"gateway"/#KEY <= #manager
  #sensor: #place/"sensor"/device/#KEY <= #gateway | #manager
  #actuator: #place/"actuator"/device/#KEY <= #gateway
  #resident: #org/building/"resident"/user/#KEY <= #manager
  #auditor: #org/"auditor"/auditor/#KEY <= #root
  #reading: #place/device/"reading"/_kind/_ & {_kind: "light" | "damp" | "power" | "heat"} <= #sensor | #gateway
  #alarm: #place/device/_event/level/_ & {_event: "fire", level: "high"} | {_event: "leak" | "door"} <= #sensor
  #status: #place/device/"status"/_ <= #sensor | #actuator
  #command: #place/device/"command"/verb/_ & {verb: "on" | "off"} <= #resident | #manager
  #summary: #place/"summary"/_/_/_ <= #gateway
  #notice: #org/building/"notice"/_ <= #manager | #admin
  #booking: #org/building/"booking"/user/_ <= #resident
  #firmware: #org/"firmware"/_/_version/_ & {_version: $eq_type("v=0")} <= #admin
  #report: #org/"report"/auditor/_ <= #auditor
`;

const parties = [await makeParty("/example/campus")];
for (const path of ["admin/ann", "north/manager", "north/3/gateway", "north/3/sensor/t17"]) {
  parties.push(await makeParty(`/example/campus/${path}`, parties.at(-1)));
}
const [anchor, ...certificates] = parties.map(({ certificate }) => certificate);
const { key, certificate } = parties.at(-1);
const signer = keySigner(key, certificate.name);
const packets = await Promise.all(
  Array.from({ length: PACKETS }, (_, index) =>
    Data.sign(
      { name: `/example/campus/north/3/t17/reading/heat/seq=${index}`, content: crypto.randomBytes(1024) },
      signer,
    ),
  ),
);
const wires = packets.map(({ wire }) => wire);
const signed = packets.map(({ signedPortion, signatureValue }) => ({ signedPortion, signatureValue }));

const publicKey = crypto.createPublicKey({ key: Buffer.from(certificate.content), format: "der", type: "spki" });
const schema = LvsSchema.parse(TEXT);
const fetcher = offlineFetcher(certificates);
const validator = new Validator({ policy: lvsPolicy(schema), anchors: [anchor], fetcher, clock: new TestClock() });

const validating = {
  "bare node:crypto"(index) {
    const { signedPortion, signatureValue } = signed[index % PACKETS];
    if (!crypto.verify("sha256", signedPortion, publicKey, signatureValue)) throw new Error("bad signature");
  },
  xsec: (index) => validator.validate(Data.decode(wires[index % PACKETS])),
};
await compare("Decode, apply a 20-rule LVS schema, verify: ECDSA P-256", validating, { targets: [{ atLeast: 0.85 }] });

const { wire } = schema;
const loading = { "from text": () => LvsSchema.parse(TEXT), "from the binary model": () => LvsSchema.decode(wire) };
await compare("Load a 20-rule LVS schema", loading, { rounds: 11 });
