// The bytes that the software vault hands out.
//
//   1 byte    the format, 1
//   1 byte    flags: 1 RSA key, 2 access password, 4 version
//   16 bytes  the salt
//   24 bytes  with a version, the counter's 16-byte id and the big-endian value
//   a 12-byte nonce, AES-256-GCM ciphertext and its tag, with all before the nonce as associated data
//
// The key is scrypt (N = 32768, r = 8, p = 3) of the SHA-256 of the vault's password, followed by that of the access
// password if there is one. A counter is a folder named by its id in hex (counters.ts).
import { concatBytes } from "@x/base";
import { decodeInteger } from "@x/tlv";
import { TpmError, type Protection } from "@x/tpm-core";

export const SALT_SIZE = 16;

const FORMAT = 1;
const FLAG = { rsaKey: 1, password: 2, version: 4 };
const SALT_END = 2 + SALT_SIZE;
const COUNTER_END = SALT_END + 16;
const VERSION_END = COUNTER_END + 8;

export type Content = "secret" | "RSA key";

interface Fields {
  readonly content: Content;
  readonly hasPassword: boolean;
  readonly salt: Uint8Array;
  readonly version: Protection["version"];
}

export function encodeWrappedHead({ content, hasPassword, salt, version }: Fields): Uint8Array {
  const flags =
    (content === "RSA key" ? FLAG.rsaKey : 0) | (hasPassword ? FLAG.password : 0) | (version ? FLAG.version : 0);
  const head = concatBytes(Uint8Array.of(FORMAT, flags), salt);
  if (!version) return head;
  const value = new Uint8Array(8);
  new DataView(value.buffer).setBigUint64(0, version.value);
  return concatBytes(head, version.counter, value);
}

export function decodeWrapped(bytes: Uint8Array): Fields & { head: Uint8Array; body: Uint8Array } {
  const [format, flags = 0] = bytes;
  const end = flags & FLAG.version ? VERSION_END : SALT_END;
  if (format !== FORMAT || bytes.length < end) {
    throw new TpmError("MALFORMED_KEY", "the wrapped key or secret is damaged, or a newer xsec made it");
  }
  return {
    content: flags & FLAG.rsaKey ? "RSA key" : "secret",
    hasPassword: (flags & FLAG.password) !== 0,
    salt: bytes.subarray(2, SALT_END),
    version:
      flags & FLAG.version
        ? { counter: bytes.subarray(SALT_END, COUNTER_END), value: decodeInteger(bytes.subarray(COUNTER_END, end)) }
        : undefined,
    head: bytes.subarray(0, end),
    body: bytes.subarray(end),
  };
}
