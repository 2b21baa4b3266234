import { cpSync } from "node:fs";
import path from "node:path";
import { openKeyChain } from "@x/keychain-node";
import { Data } from "@x/packet";
import { ValidationError, Validator, hierarchicalPolicy, offlineFetcher } from "@x/validator";
import { VECTORS, isolated } from "../../testing/scratch.js";

export default async function signAndValidate({ folder, heading, say }) {
  heading("Open a copy of a key chain that ndnsec made (* marks the default)");
  cpSync(path.join(VECTORS, "ndnsec/keychain"), path.join(folder, ".ndn"), { recursive: true });
  const keyChain = await openKeyChain(isolated(folder));
  for (const { identity, isDefault, keys } of await keyChain.pib.tree()) {
    const kinds = keys.map(({ key: { algorithm } }) => `${algorithm.type} ${algorithm.bits}`);
    say(`${isDefault ? "*" : " "} ${String(identity.name).padEnd(20)} ${kinds.join(", ")}`);
  }

  heading("Create a root and a device, and issue the device's certificate");
  const root = await keyChain.createIdentity("/tour");
  const anchor = await (await root.defaultKey()).defaultCertificate();
  const device = await keyChain.createIdentity("/tour/device");
  const certificate = await keyChain.issueCertificate(await device.defaultKey(), root, { issuerId: "root" });
  await keyChain.addCertificate(certificate, { makeDefault: "certificate" });
  say(`root    ${anchor.name}\ndevice  ${certificate.name}`);

  heading("Sign a Data packet, and validate it up to the root");
  const data = await keyChain.signData({ name: "/tour/device/temperature", content: "21.5" }, device);
  await keyChain.close();
  const fetcher = offlineFetcher([certificate]);
  const validator = new Validator({ policy: hierarchicalPolicy(), anchors: [anchor], fetcher });
  const { chain } = await validator.validate(Data.decode(data.wire));
  say(`${data.name} (${data.wire.length} bytes) is valid`);
  chain.forEach(({ identity }, depth) => say(`${"   ".repeat(depth)}└─ signed by ${identity}`));

  heading("Change 21.5 to 91.5, and validate again");
  const tampered = Data.decode(data.wire.slice());
  tampered.content[0] = "9".charCodeAt(0);
  const error = await validator.validate(tampered).catch((refusal) => refusal);
  if (!(error instanceof ValidationError)) throw new Error("the tampered packet was accepted");
  say(`refused with ${error.code}\n${error.message}`);
}
