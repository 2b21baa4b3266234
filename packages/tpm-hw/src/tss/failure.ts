import { RC } from "./constants.js";

/** The TPM itself, and resource managers that answer in its place. */
const TPM_LAYERS = [0, 11, 12];
const TCTI_LAYER = 10;

/** A response code on its way to being retried or explained. Callers see it only as a `cause`. */
export class TssFailure extends Error {
  override readonly name = "TssFailure";
  readonly command: string;
  readonly responseCode: number;
  /** The TPM's code without the number of the parameter at fault. Undefined if the library failed instead. */
  readonly reason: number | undefined;

  constructor(command: string, responseCode: number, description: string) {
    super(`${command} failed with 0x${responseCode.toString(16)} (${description})`);
    this.command = command;
    this.responseCode = responseCode;
    if (TPM_LAYERS.includes(responseCode >>> 16)) this.reason = responseCode & (responseCode & 0x80 ? 0xbf : 0xfff);
  }

  get isTransport(): boolean {
    return this.responseCode >>> 16 === TCTI_LAYER;
  }

  /** The TPM objects to something that it was given, not to its own state. */
  get blamesInput(): boolean {
    return ((this.reason ?? 0) & 0x80) !== 0;
  }

  /** The TPM has not run the command, and may do so if it is asked again later. */
  get isBusy(): boolean {
    return this.is(RC.retry, RC.yielded, RC.testing, RC.nvRate, RC.nvUnavailable);
  }

  /** A password was wrong. `authFail` has counted towards a lockout, and `badAuth` has not. */
  get isRefusal(): boolean {
    return this.is(RC.authFail, RC.badAuth);
  }

  /** There is no slot for another object or session. */
  get isFull(): boolean {
    return this.#isBetween(RC.objectMemory, RC.objectHandles);
  }

  /** An object or session is no longer loaded. */
  get isDangling(): boolean {
    return this.#isBetween(RC.firstReference, RC.lastReference);
  }

  is(...reasons: number[]): boolean {
    return this.reason !== undefined && reasons.includes(this.reason);
  }

  #isBetween(first: number, last: number): boolean {
    return this.reason !== undefined && this.reason >= first && this.reason <= last;
  }
}
