import { defaultTransport, dialerFor } from "#platform";
import { checkOptionKeys } from "@x/base";
import { Name, digestSigner, systemClock } from "@x/packet";
import type { AbortOptions, Clock, Face, NameLike, Signer } from "@x/packet";
import { guarded, invalidArgument, type ErrorListener } from "./errors.js";
import { ForwarderFace } from "./forwarder-face.js";
import { DEFAULT_MAX_PENDING } from "./limits.js";
import { parseTransport } from "./transport-uri.js";

/** Options of `connectFace`. */
export interface ConnectOptions extends AbortOptions {
  /** Signs registration commands. Default: a digest, which is enough where the forwarder trusts local programs. */
  readonly signer?: Signer | undefined;
  /** Default `/localhost/nfd` for a Unix socket or a loopback address, and `/localhop/nfd` otherwise. */
  readonly commandPrefix?: NameLike | undefined;
  /** For each attempt, in milliseconds. Default 10,000. */
  readonly connectTimeout?: number | undefined;
  /**
   * The most Interests that wait for Data, and the most that are being answered. Default 10,000. Those being
   * answered, with their unsent answers, also take 64 MiB at most. Further ones are Nacked with reason 50. A handler
   * that hangs loses its place after the Interest's lifetime, or one minute at most.
   */
  readonly maxPending?: number | undefined;
  /** Hears of failures that the face goes on after: a lost connection, a bad frame, a handler that threw. */
  readonly onError?: ErrorListener | undefined;
  /** Times lifetimes and the pauses between attempts. Default: the system's. */
  readonly clock?: Clock | undefined;
}

/**
 * Connects to a forwarder, by default this machine's. From then on the face reconnects and registers its prefixes
 * again by itself. `signal` cancels only this first attempt.
 *
 * The URI is `unix:///path` (no escapes; 107 bytes at most, or 103 outside Linux), `tcp://host[:port]` (also `tcp4` and
 * `tcp6`; port 6363 by default), or `ws://` or `wss://`, which are the only ones in a browser.
 *
 * @example
 * const face = await connectFace("tcp://127.0.0.1:6363");
 */
export async function connectFace(uri?: string, options: ConnectOptions = {}): Promise<Face> {
  checkOptionKeys(options, {
    of: "connectFace()",
    known: ["signer", "commandPrefix", "connectTimeout", "maxPending", "onError", "clock", "signal"],
  });
  const { signer = digestSigner(), clock = systemClock, connectTimeout = 10_000 } = options;
  const { maxPending = DEFAULT_MAX_PENDING } = options;
  if (typeof signer?.sign !== "function") throw invalidArgument("give a Signer, such as `await keyChain.signer()`");
  for (const [name, value] of Object.entries({ connectTimeout, maxPending })) {
    if (typeof value !== "number" || !(value >= 1)) throw invalidArgument(`${name} must be a number from 1 up`);
  }
  const transport = parseTransport(uri ?? defaultTransport());
  const commandPrefix = Name.from(options.commandPrefix ?? (transport.isLocal ? "/localhost/nfd" : "/localhop/nfd"));
  const link = { dial: await dialerFor(transport), label: transport.label, clock, connectTimeout };
  const settings = { ...link, signer, commandPrefix, maxPending, report: guarded(options.onError) };
  return ForwarderFace.open(settings, options.signal);
}
