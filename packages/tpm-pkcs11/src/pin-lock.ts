import { codeOf, toBytes } from "@x/base";
import type { Password } from "@x/crypto";
import { TpmError, type TpmLock } from "@x/tpm-core";
import type { Call } from "./token-client.js";

export interface PinSources {
  /** Reads the PIN that was set up beforehand, if one was. */
  readonly configured: (() => Promise<Password>) | undefined;
  readonly ask: () => Promise<Password | undefined>;
}

/** Finds the PIN when the token wants it. The thread's `Connection` sees to it that a wrong one is tried only once. */
export class PinLock implements TpmLock {
  terminalMode = false;
  readonly #call: Call;
  readonly #sources: PinSources;
  #isConfiguredPinWrong = false;
  #supplying: Promise<boolean> | undefined;

  constructor(call: Call, sources: PinSources) {
    this.#call = call;
    this.#sources = sources;
  }

  async isLocked(): Promise<boolean> {
    if (this.#sources.configured && !this.#isConfiguredPinWrong) return false;
    return this.#call("isLocked");
  }

  async unlock(password: Password): Promise<void> {
    const pin = toBytes(password).slice();
    if (pin.length === 0) throw new TpmError("INVALID_ARGUMENT", "a PIN cannot be empty");
    await this.#call("unlock", pin).finally(() => pin.fill(0));
  }

  /** Makes a call, and if the token turns out to be locked, unlocks it and calls again. */
  readonly call: Call = async (method, ...args) => {
    try {
      return await this.#call(method, ...args);
    } catch (error) {
      if (codeOf(error) !== "TPM_LOCKED") throw error;
      // Calls that wait together share one question.
      this.#supplying ??= this.#supply().finally(() => (this.#supplying = undefined));
      if (!(await this.#supplying)) throw error;
      return this.#call(method, ...args);
    }
  };

  async #supply(): Promise<boolean> {
    if (!(await this.#call("isLocked"))) return true;
    const { configured, ask } = this.#sources;
    const pin = configured ? await configured() : this.terminalMode ? await ask() : undefined;
    if (pin === undefined) return false;
    try {
      await this.unlock(pin);
      return true;
    } catch (error) {
      if (codeOf(error) === "WRONG_PASSWORD") this.#isConfiguredPinWrong = true;
      throw error;
    }
  }
}
