// A process that tries to make each key that its parent names, and answers with the outcome.
import { Name } from "@x/packet";
import { Pkcs11TpmBackend } from "@x/tpm-pkcs11";
import { P256, signs } from "./fixtures.js";

const backend = new Pkcs11TpmBackend({ location: process.argv[2], home: process.argv[3] });

async function make(name) {
  await backend.getKey(name);
  await backend.createKey(P256, () => name);
  return (await signs(await backend.getKey(name))) ? "made" : "does not sign";
}

process.on("message", async (name) => process.send(await make(Name.from(name)).catch((error) => error.code)));
await backend.getKey(Name.from("/logs/in"));
process.send("ready");
