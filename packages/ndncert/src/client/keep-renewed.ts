import { pause } from "@x/base";
import type { OperationOptions } from "@x/crypto";
import { systemClock, type Certificate, type Clock, type Name, type Signer } from "@x/packet";
import { checkOptions } from "../errors.js";
import { HOUR, SECOND, checkDuration } from "../time.js";
import { CLIENT_OPTIONS } from "./enroll.js";
import { credentialOf, dueTime, enrolmentOf, expired, isDue, renew } from "./renew.js";
import type { Credential, RenewOptions } from "./renew.js";

/** Timers stand still while a machine sleeps, and another process may renew, so it looks again this often. */
const LONGEST_WAIT = HOUR;
/** The part of the last third over which renewals are spread, so that devices enrolled together do not come together. */
const JITTER = 0.1;

/** Options of `keepRenewed`. `signal` stops the renewing, as `close` does. */
export interface KeepRenewedOptions extends Omit<RenewOptions, "force"> {
  /** Hears of each new certificate, once the signer names it. */
  readonly onRenewed?: ((certificate: Certificate) => void) | undefined;
  /** Hears of each failed try. Another follows. */
  readonly onError?: ((error: Error) => void) | undefined;
}

/** A signer that names its identity's current certificate. It rejects with `EXPIRED_CERT` rather than use an old one. */
export interface RenewingSigner extends Signer, AsyncDisposable {
  /** The certificate that it names now. */
  readonly certificate: Certificate;
  /** Stops renewing, and waits for a try that is under way to be undone or finished. */
  close(): Promise<void>;
}

/**
 * Keeps an identity's certificate renewed, and gives a signer that follows it. Renewal begins in the last third of a
 * certificate's life, and is tried again at growing intervals of up to an hour. It does not wait for the CA to be
 * reachable, and its timers do not keep the process alive.
 */
export async function keepRenewed(options: KeepRenewedOptions): Promise<RenewingSigner> {
  checkOptions(options, "keepRenewed()", [...CLIENT_OPTIONS, "identity", "key", "onRenewed", "onError"]);
  checkDuration(options.validity, "validity");
  const credential = await credentialOf(options);
  await enrolmentOf(credential.certificate, options);
  return new Renewer(credential, options);
}

class Renewer implements RenewingSigner {
  readonly #options: KeepRenewedOptions;
  readonly #clock: Clock;
  readonly #stop = new AbortController();
  readonly #running: Promise<void>;
  #current: Credential;

  constructor(credential: Credential, options: KeepRenewedOptions) {
    this.#current = credential;
    this.#options = options;
    this.#clock = options.clock ?? systemClock;
    if (options.signal?.aborted) this.#stop.abort();
    options.signal?.addEventListener("abort", () => this.#stop.abort(), { signal: this.#stop.signal });
    this.#running = this.#run();
  }

  get certificate(): Certificate {
    return this.#current.certificate;
  }

  get type(): number {
    return this.#current.signer.type;
  }

  get keyLocator(): Name {
    return this.certificate.name;
  }

  // A packet is encoded and handed to `sign` in one tick, so the key cannot change after its KeyLocator was read.
  sign(input: Uint8Array, options?: OperationOptions): Promise<Uint8Array> {
    const now = this.#clock.now();
    if (now > this.certificate.validity.notAfter) return Promise.reject(expired(this.certificate, now));
    return this.#current.signer.sign(input, options);
  }

  nextTimestamp(): number {
    return this.#current.signer.nextTimestamp!();
  }

  close(): Promise<void> {
    this.#stop.abort();
    return this.#running;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #run(): Promise<void> {
    const { signal } = this.#stop;
    let failures = 0;
    while (!signal.aborted) {
      try {
        await this.#renewIfDue();
        failures = 0;
      } catch (error) {
        failures++;
        if (!signal.aborted) tell(this.#options.onError, error as Error);
      }
      const wait = failures === 0 ? this.#untilDue() : this.#backOff(failures);
      await pause(this.#clock, Math.max(wait, SECOND / 4), signal, { background: true });
    }
  }

  async #renewIfDue(): Promise<void> {
    await this.#reload();
    if (!isDue(this.certificate, this.#clock.now())) return;
    await renew({ ...this.#options, force: false, signal: this.#stop.signal });
    await this.#reload();
  }

  async #reload(): Promise<void> {
    const old = this.certificate;
    this.#current = await credentialOf(this.#options);
    if (!this.certificate.name.equals(old.name)) tell(this.#options.onRenewed, this.certificate);
  }

  #untilDue(): number {
    const due = dueTime(this.certificate);
    const wait = due - this.#clock.now();
    if (wait > LONGEST_WAIT) return LONGEST_WAIT;
    return wait + Math.random() * Math.min(LONGEST_WAIT, JITTER * (this.certificate.validity.notAfter - due));
  }

  /** Doubles, but leaves room for several more tries while the certificate lasts. */
  #backOff(failures: number): number {
    const left = this.certificate.validity.notAfter - this.#clock.now();
    const longest = left > 0 ? Math.min(LONGEST_WAIT, Math.max(left / 4, SECOND)) : LONGEST_WAIT;
    return Math.min(longest, 2 ** failures * SECOND) * (0.5 + Math.random() / 2);
  }
}

/** A listener that fails must not end the renewing. */
function tell<Value>(listener: ((value: Value) => void) | undefined, value: Value): void {
  void new Promise((resolve) => resolve(listener?.(value))).catch(() => undefined);
}
