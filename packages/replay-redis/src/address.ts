import { isIP } from "node:net";
import type { ConnectionOptions } from "node:tls";
import type { RedisClientOptions } from "@redis/client";
import { escapeControls } from "@x/base";
import { RedisReplayError } from "./errors.js";
import type { RedisReplayStoreOptions } from "./options.js";

/** What the client needs, and a label for messages that holds no password. */
export function resolveAddress({ url, tls, ...given }: RedisReplayStoreOptions): {
  client: RedisClientOptions;
  label: string;
} {
  // The URL is never quoted: one that does not parse may still hold a password.
  const refuse = (reason: string): RedisReplayError =>
    new RedisReplayError("INVALID_ARGUMENT", `the Redis URL ${reason}`);
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  const isUnix = parsed?.protocol === "unix:" && parsed.host === "" && parsed.pathname.startsWith("/");
  const isHost = /^rediss?:$/.test(parsed?.protocol ?? "") && parsed?.hostname && /^(?:\/\d*)?$/.test(parsed.pathname);
  if (!parsed || !(isUnix || isHost) || parsed.search || parsed.hash) {
    throw refuse("must be redis://host:port/database, rediss://host:port/database or unix:///path");
  }
  if (tls && parsed.protocol !== "rediss:") throw refuse("must start with rediss:// when TLS options are given");
  const decode = (text: string): string => {
    try {
      return decodeURIComponent(text);
    } catch {
      throw refuse("has a stray %; write it as %25");
    }
  };

  const { username = decode(parsed.username) || undefined, password = decode(parsed.password) || undefined } = given;
  // The store reconnects when it has a command, so that no timer runs in between.
  const manual = { reconnectStrategy: false } as const;
  if (isUnix) {
    const path = decode(parsed.pathname);
    return { client: { username, password, socket: { path, tls: false, ...manual } }, label: escapeControls(path) };
  }
  const tcp = { host: parsed.hostname.replace(/^\[|\]$/g, ""), port: Number(parsed.port || 6379), ...manual };
  // Node sends no server name unless told to, and hosted services route by it.
  const servername = isIP(tcp.host) ? undefined : tcp.host;
  const socket =
    parsed.protocol === "rediss:" ? { servername, ...(tls as ConnectionOptions), ...tcp, tls: true as const } : tcp;
  return { client: { username, password, database: Number(parsed.pathname.slice(1)), socket }, label: parsed.host };
}
