import { NacError, type NacErrorListener, type NacStore } from "@x/nac-core";
import { Records, asNacError, isConfirmable, notify, tagOf } from "@x/nac-core/internal";
import type { Name } from "@x/packet";

interface Settings {
  readonly store: NacStore;
  readonly confirmKek?: boolean | "always" | undefined;
  readonly onError?: NacErrorListener | undefined;
}

/**
 * Whether the manager has to confirm its KEK. Once it has to, that stays so, after a restart too: else a removed member
 * could turn confirmation off by replaying a KEK from the time of another manager.
 */
export class Confirmation {
  readonly #accessPrefix: Name;
  readonly #records: Records;
  readonly #key: string;
  readonly #mode: boolean | "always";
  readonly #onError: NacErrorListener | undefined;
  #seen = false;
  #stored = false;

  private constructor(accessPrefix: Name, { store, confirmKek, onError }: Settings) {
    this.#accessPrefix = accessPrefix;
    this.#records = new Records(store);
    this.#key = `confirm-${tagOf(accessPrefix)}`;
    this.#mode = confirmKek ?? true;
    this.#onError = onError;
    if (typeof this.#mode !== "boolean" && this.#mode !== "always") {
      throw new NacError("INVALID_ARGUMENT", 'confirmKek must be true, false or "always"');
    }
  }

  static async open(accessPrefix: Name, settings: Settings): Promise<Confirmation> {
    const confirmation = new Confirmation(accessPrefix, settings);
    confirmation.#seen = confirmation.#stored = (await confirmation.#records.get(confirmation.#key)) !== undefined;
    return confirmation;
  }

  get isRequired(): boolean {
    return this.#mode === "always" || (this.#mode && this.#seen);
  }

  /** Takes note of an authentic KEK. A store that fails is reported, and is tried again with the next KEK. */
  async note(kekName: Name): Promise<void> {
    if (this.#mode === false || this.#stored) return;
    this.#seen ||= isConfirmable(kekName);
    if (!this.#seen) return;
    try {
      await this.#records.add(this.#key, { accessPrefix: this.#accessPrefix });
      this.#stored = true;
    } catch (cause) {
      notify(this.#onError, asNacError(cause));
    }
  }
}
