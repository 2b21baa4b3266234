import { tpmBackendContract } from "@x/conformance";
import { Pkcs11TpmBackend } from "@x/tpm-pkcs11";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";
import { ensureSofthsm, newToken } from "../../../tools/testing/softhsm.js";

const algorithms = ["P-224", "P-256", "P-384", "P-521", "rsa", "ed25519"];

await t.test("Pkcs11TpmBackend on SoftHSM 2", { skip: ensureSofthsm() }, async (t) => {
  const create = () => {
    const { location, env } = newToken(t);
    return new Pkcs11TpmBackend({ location, env, home: scratch(t) });
  };
  for (const { title, run } of tpmBackendContract(create, { algorithms, hmac: false, export: false }))
    await t.test(title, run);
});
