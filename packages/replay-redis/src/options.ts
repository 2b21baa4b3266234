import { checkOptionKeys } from "@x/base";
import type { Clock } from "@x/packet";
import { RedisReplayError } from "./errors.js";

/** The options of `RedisReplayStore.connect()`. */
export interface RedisReplayStoreOptions {
  /** `redis://[user:password@]host[:port][/database]`, the same with `rediss://` for TLS, or `unix:///path`. */
  readonly url: string;
  /** The Redis user. Default the one in the URL. */
  readonly username?: string | undefined;
  /** For a Unix socket, or to keep it out of the URL. Default the one in the URL. */
  readonly password?: string | undefined;
  /** For `rediss://`: a private authority, or a client certificate. Certificates and keys are in PEM. */
  readonly tls?:
    | {
        /** The authorities to trust, in place of the system's. */
        ca?: string | Uint8Array | (string | Uint8Array)[] | undefined;
        /** The client's certificate chain. */
        cert?: string | Uint8Array | (string | Uint8Array)[] | undefined;
        /** The client's private key, in any form that Node's `tls.connect` takes. */
        key?: string | Uint8Array | (string | Uint8Array | object)[] | undefined;
        /** Opens an encrypted `key`. */
        passphrase?: string | undefined;
        /** The name that the server's certificate must have. Default the URL's host. */
        servername?: string | undefined;
      }
    | undefined;
  /** Starts each Redis key. The replicas of one service share it. Default `xsec:replay:`. */
  readonly keyPrefix?: string | undefined;
  /** How long Redis has to connect and answer, in milliseconds. Default 2,000. */
  readonly timeout?: number | undefined;
  /** Accepts a server that evicts keys when it is full, which lets their commands be replayed. Default false. */
  readonly allowEviction?: boolean | undefined;
  /** The source of time for the timeout. Default the system's. */
  readonly clock?: Clock | undefined;
}

const TLS_OPTIONS = ["ca", "cert", "key", "passphrase", "servername"];

export function checkOptions(options: RedisReplayStoreOptions): void {
  const toError = (message: string): Error => new RedisReplayError("INVALID_ARGUMENT", message);
  checkOptionKeys(options, {
    of: "RedisReplayStore.connect()",
    known: ["url", "username", "password", "tls", "keyPrefix", "timeout", "allowEviction", "clock"],
    // Passed over, these would have the system's authorities trusted, or a connection made without TLS.
    misplaced: { ca: "tls.ca", servername: "tls.servername", ssl: "tls" },
    toError,
  });
  checkOptionKeys(options.tls, { of: "the option tls", known: TLS_OPTIONS, toError });
  const { keyPrefix = "", timeout = 1, allowEviction = false } = options;
  if (typeof timeout !== "number" || !(timeout >= 1))
    throw toError("timeout must be a number of milliseconds from 1 up");
  if (typeof keyPrefix !== "string") throw toError("keyPrefix must be text");
  if (typeof allowEviction !== "boolean") throw toError("allowEviction must be true or false");
}
