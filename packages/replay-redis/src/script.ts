import { toHex } from "@x/base";
import { sha256 } from "@x/crypto";
import type { ReplayEntry, ReplayLimits } from "@x/validator";

/**
 * Checks and records one command. Redis runs a script with nothing in between, which makes the two one step.
 * Lua's numbers are doubles, so numbers are stored as the text they came as, and sequence numbers, which need
 * 64 bits, are compared as text of equal length. An empty argument is one that is absent or has no limit.
 * The first line has Redis refuse the whole script when it is out of memory or read-only.
 */
export const RECORD_SCRIPT = `#!lua
local record, nonces = KEYS[1], KEYS[2]
local timestamp, seqNum, nonce, now, lifetime, maxNonces = unpack(ARGV)
local last, lastSeqNum, updatedAt = unpack(redis.call("HMGET", record, "timestamp", "seqNum", "updatedAt"))

if last and (lifetime == "" or tonumber(now) - tonumber(updatedAt) < tonumber(lifetime)) then
  if tonumber(timestamp) <= tonumber(last) then return "timestamp" end
  if seqNum ~= "" and lastSeqNum and seqNum <= lastSeqNum then return "seqNum" end
  if nonce ~= "" and redis.call("ZSCORE", nonces, nonce) then return "nonce" end
else
  redis.call("DEL", record, nonces)
end

redis.call("HSET", record, "timestamp", timestamp, "updatedAt", now)
if seqNum ~= "" then redis.call("HSET", record, "seqNum", seqNum) end
if nonce ~= "" then redis.call("ZADD", nonces, timestamp, nonce) end
if maxNonces ~= "" then redis.call("ZREMRANGEBYRANK", nonces, 0, -1 - tonumber(maxNonces)) end
for _, key in ipairs(KEYS) do
  if lifetime == "" then redis.call("PERSIST", key) else redis.call("PEXPIRE", key, lifetime) end
end
return "fresh"
`;

/** The version of the stored format is part of each Redis key. */
const FORMAT = "v1";

/** What follows the script in EVAL. Names and nonces are stored as digests, since the sender chooses their size. */
export function scriptInput(
  prefix: string,
  { keyName, timestamp, seqNum, nonce }: ReplayEntry,
  { now, recordLifetime, maxNonces }: ReplayLimits,
): string[] {
  const record = `${prefix}${FORMAT}:{${toHex(sha256(keyName.wire))}}`;
  const keys = [record, `${record}:nonces`];
  return [
    String(keys.length),
    ...keys,
    String(timestamp),
    seqNum?.toString().padStart(20, "0") ?? "",
    nonce ? toHex(sha256(nonce)) : "",
    String(now),
    recordLifetime <= Number.MAX_SAFE_INTEGER ? String(Math.ceil(recordLifetime)) : "",
    maxNonces < 2 ** 32 ? String(Math.floor(maxNonces)) : "",
  ];
}
