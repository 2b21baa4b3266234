import { Name } from "@x/packet";
import { Pkcs11TpmBackend } from "@x/tpm-pkcs11";
import { scratch } from "../../../tools/testing/scratch.js";

export const P256 = { type: "ecdsa", curve: "P-256", bits: 256 };
export const NAME = Name.from("/example/KEY/1");
export const MESSAGE = Uint8Array.of(1, 2, 3);

export function backendOn(t, { location, env }, options = {}) {
  const backend = new Pkcs11TpmBackend({ location, env, home: scratch(t), ...options });
  t.teardown(() => backend.close());
  return backend;
}

export const signs = async (key) => key.publicKey.verify(MESSAGE, await key.sign(MESSAGE));

/** The id of the one key in a listing of pkcs11-tool. */
export const idIn = (listing) => /ID: +(\S+)/.exec(listing)[1].replaceAll(":", "");
