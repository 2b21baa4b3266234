import { readFileSync } from "node:fs";
import { openKeyChain } from "@x/keychain-node";
import { Data } from "@x/packet";
import { SecureStore } from "@x/secure-data";
import { XsecError } from "@x/tlv";
import { HardwareKeyVault, HardwareTpmBackend } from "@x/tpm-hw";
import { Validator, hierarchicalPolicy } from "@x/validator";
import { isolated } from "../../testing/scratch.js";
import { hasSwtpm, startSwtpm } from "../../testing/swtpm.js";

export default async function hardware(tour) {
  tour.heading("Make a key inside a TPM 2.0 (the swtpm emulator), and sign with it");
  if (!hasSwtpm()) return tour.say("Left out: swtpm is not here. To see it: sudo apt-get install swtpm tpm2-tools");
  const tpms = [];
  try {
    while (tpms.length < 2) tpms.push(await startSwtpm());
    await signInside(tour, ...tpms);
    await sealToPcr(tour, tpms[0]);
  } finally {
    for (const tpm of tpms) await tpm.stop();
  }
}

async function signInside({ folder, heading, say }, ours, other) {
  const open = ({ env }) => openKeyChain({ ...isolated(folder), tpm: "tpm-hw:", env });
  const reading = { name: "/tour/sensor/temperature", content: "21.5" };
  const keyChain = await open(ours);
  const key = await (await keyChain.createIdentity("/tour/sensor")).defaultKey();
  const anchor = await key.defaultCertificate();
  const { wire } = await keyChain.signData(reading);
  await new Validator({ policy: hierarchicalPolicy(), anchors: [anchor] }).validate(Data.decode(wire));
  say(`${reading.name} is valid, signed by ${key.name}`);
  const file = new HardwareTpmBackend({ home: folder, env: ours.env }).keyFile(key.name);
  say(`on disk there is only a wrapped key: ${readFileSync(file, "utf8").split("\n")[0]}`);
  say(`exporting it is ${await refusal(keyChain.exportSafeBag(anchor, "a password"))}`);
  await keyChain.close();

  heading("Take the disk to another machine, and sign there");
  const stolen = await open(other);
  say(`signing is ${await refusal(stolen.signData(reading))}`);
  await stolen.close();
}

async function sealToPcr({ heading, say }, tpm) {
  heading("Seal a secret to the state in which the machine started");
  const store = new SecureStore({ vault: new HardwareKeyVault({ env: tpm.env }) });
  const blob = await (await store.create("the database password", { policy: { pcrs: [7] } })).seal();
  const secret = await (await store.unseal(blob)).read();
  say(`a blob of ${blob.length} bytes opens to "${new TextDecoder().decode(secret)}"`);
  await tpm.run("tpm2_pcrextend", `7:sha256=${"00".repeat(32)}`);
  say(`after PCR 7 has changed, it is ${await refusal(store.unseal(blob))}`);
  await store.close();
}

async function refusal(attempt) {
  const outcome = await attempt.catch((error) => error);
  if (outcome instanceof XsecError) return `refused with ${outcome.code}`;
  throw new Error("the TPM did not refuse what it should", { cause: outcome });
}
