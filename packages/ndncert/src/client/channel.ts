import { codeOf, messageOf, pause } from "@x/base";
import { FaceError, type Clock, type Data, type Face, type Interest, type Name } from "@x/packet";
import { NdncertError, aborted } from "../errors.js";
import { SECOND } from "../time.js";

const NO_ROUTE = 150;
const PASSING_FAILURES = ["TIMEOUT", "NACK", "CONNECTION_FAILED"];
const FIRST_TRIES = 3;
/** Once a CA has answered, a code may be spent on it, so a restart or a failover is worth waiting for. */
const LATER_TRIES = 6;
/** NFD acknowledges a route a moment before it works. A CA that is not there should still be reported soon. */
const ROUTE_DELAY = SECOND / 5;

/** Sends Interests to CAs, and sends them again while they are lost. */
export class Channel {
  readonly clock: Clock;
  readonly signal: AbortSignal | undefined;
  readonly #face: Pick<Face, "express">;
  readonly #waitsForRoute: boolean;
  #hasHeard = false;

  /** `waitsForRoute` is for a request that nothing will repeat by itself. */
  constructor(
    face: Pick<Face, "express">,
    clock: Clock,
    signal: AbortSignal | undefined,
    { waitsForRoute = false } = {},
  ) {
    this.#waitsForRoute = waitsForRoute;
    this.#face = face;
    this.clock = clock;
    this.signal = signal;
  }

  /** Each try has the same name, and so the same signature, which lets the CA see that it is no new message. */
  async send(interest: Interest, ca: Name): Promise<Data> {
    const { signal } = this;
    for (let tries = 1; ; tries++) {
      try {
        const data = await this.#face.express(tries === 1 ? interest : interest.withNewNonce(), { signal });
        this.#hasHeard = true;
        return data;
      } catch (cause) {
        if (signal?.aborted) throw aborted(signal.reason);
        if (!PASSING_FAILURES.includes(codeOf(cause) ?? "")) throw cause;
        if (!this.#isWorthAnother(tries, cause)) throw unreachable(ca, cause);
        const delay = !this.#hasHeard && hasNoRoute(cause) ? ROUTE_DELAY : SECOND;
        if (codeOf(cause) !== "TIMEOUT") await pause(this.clock, tries * delay, signal);
      }
    }
  }

  #isWorthAnother(tries: number, cause: unknown): boolean {
    if (this.#hasHeard) return tries < LATER_TRIES;
    if (hasNoRoute(cause) && !this.#waitsForRoute) return false;
    return tries < FIRST_TRIES && codeOf(cause) !== "CONNECTION_FAILED";
  }
}

function hasNoRoute(cause: unknown): boolean {
  return cause instanceof FaceError && cause.nackReason === NO_ROUTE;
}

function unreachable(ca: Name, cause: unknown): NdncertError {
  const advice = `check that it is running, and that the forwarder has a route to ${ca.append("CA").toString()}`;
  const reason = codeOf(cause) === "CONNECTION_FAILED" ? messageOf(cause) : advice;
  return new NdncertError("CA_UNREACHABLE", `the CA ${ca.toString()} does not answer; ${reason}`, { cause });
}
