import type { BackendContext } from "@x/keychain-node";
import { Pkcs11TpmBackend } from "@x/tpm-pkcs11";
import type { Context } from "./context.js";

/** Asks for the token's PIN on the terminal, if and when it is needed. */
export function promptingToken({ host }: Context, where: BackendContext): Pkcs11TpmBackend {
  const backend = new Pkcs11TpmBackend({
    ...where,
    prompt: async (question) => (await host.askSecret(question)) || undefined,
  });
  backend.lock.terminalMode = true;
  return backend;
}
