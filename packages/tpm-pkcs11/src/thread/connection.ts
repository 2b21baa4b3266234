import { codeOf, toHex } from "@x/base";
import { sha256, timingSafeEqual } from "@x/crypto";
import { TpmError } from "@x/tpm-core";
import type { TokenAttributes } from "@x/tpm-core/internal/node";
import { CallError, attempt } from "./call-error.js";
import { CKF, CKU } from "./constants.js";
import type { Module } from "./module.js";
import { Session } from "./session.js";

/** One back end's way to its token. It opens a new session when the last is lost, and never sends a refused PIN again. */
export class Connection {
  readonly #module: Module;
  #wanted: TokenAttributes;
  #session: Session | undefined;
  /** The PIN that the token accepted, for logging in again. */
  #pin: Uint8Array | undefined;

  constructor(module: Module, wanted: TokenAttributes) {
    this.#module = module;
    this.#wanted = wanted;
  }

  /** A session that works, logged in or not. */
  open(): Session {
    if (this.#session?.isAlive()) return this.#session;
    this.#session?.close();
    const slot = this.#module.findToken(this.#wanted);
    // Another token of the same label must not be given this one's PIN.
    this.#wanted = { ...this.#wanted, serial: slot.attributes.serial };
    return (this.#session = new Session(this.#module, slot));
  }

  /** A session that may use private keys. */
  loggedIn(): Session {
    const session = this.open();
    if (session.needsLogin && !session.isLoggedIn) this.#login(session, CKU.USER, this.#knownPin());
    return session;
  }

  isLocked(): boolean {
    return this.#pin === undefined && this.open().needsLogin;
  }

  unlock(pin: Uint8Array): void {
    this.#login(this.open(), CKU.USER, pin);
  }

  /** For a key that wants the PIN at each use. */
  confirmUse(session: Session): void {
    try {
      this.#login(session, CKU.CONTEXT_SPECIFIC, this.#knownPin());
    } catch (error) {
      session.close(); // Nothing else ends the operation that has begun.
      throw error;
    }
  }

  close(): void {
    this.#session?.close();
    this.#pin?.fill(0);
  }

  #knownPin(): Uint8Array {
    if (this.#pin) return this.#pin;
    throw new TpmError(
      "TPM_LOCKED",
      "the token needs its PIN. Unlock it, set XSEC_TPM_PASSWORD, or add pin-source to the locator",
    );
  }

  #login(session: Session, user: number, pin: Uint8Array): void {
    const digest = sha256(pin);
    const { serial, token } = session.slot.attributes;
    const guess = JSON.stringify([serial, token, toHex(digest)]);
    try {
      if (this.#module.refusedPins.has(guess)) throw this.#wrongPin(session);
      session.login(user, pin);
    } catch (error) {
      if (codeOf(error) === "WRONG_PASSWORD") {
        this.#module.refusedPins.add(guess);
        if (this.#pin && timingSafeEqual(sha256(this.#pin), digest)) this.#pin = undefined;
        throw this.#wrongPin(session);
      }
      if (!CallError.is(error, "USER_ALREADY_LOGGED_IN")) throw error;
      const accepted = this.#module.acceptedPins.get(session.slot.id);
      if (accepted && !timingSafeEqual(accepted, digest)) throw this.#wrongPin(session);
    }
    this.#module.acceptedPins.set(session.slot.id, digest);
    this.#pin = pin;
    session.isLoggedIn = true;
  }

  #wrongPin({ slot }: Session): TpmError {
    const flags = attempt(() => this.#module.tokenInfo(slot.id).flags) ?? 0;
    const warning =
      flags & CKF.USER_PIN_FINAL_TRY ? "One more wrong PIN locks the token" : "A few wrong PINs lock a token";
    return new TpmError("WRONG_PASSWORD", `the PIN is wrong, and will not be tried again. ${warning}`);
  }
}
