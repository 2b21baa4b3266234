import type { BackendContext } from "@x/keychain-node";
import { HardwareTpmBackend } from "@x/tpm-hw";
import type { Context } from "./context.js";

/** Asks for the keys' password on the terminal, if and when one of them is used. */
export function promptingBackend({ host }: Context, where: BackendContext): HardwareTpmBackend {
  const prompt = async (question: string): Promise<string | undefined> => (await host.askSecret(question)) || undefined;
  const backend = new HardwareTpmBackend({ ...where, prompt });
  backend.lock.terminalMode = true;
  return backend;
}
