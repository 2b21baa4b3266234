import { fromHex, toBytes } from "@x/base";
import { sha256, type Password } from "@x/crypto";
import { TpmError } from "@x/tpm-core";
import { passwordBytes } from "@x/tpm-core/internal";
import { EMPTY } from "../tss/wire.js";

const MAX_AUTH_SIZE = 32;

/** A password as the TPM takes it. One that is too long for it is hashed, as tpm2-tss does. */
export function authOf(password: Password | undefined): Uint8Array {
  if (password === undefined) return EMPTY;
  const bytes = passwordBytes(password);
  return bytes.length > MAX_AUTH_SIZE ? sha256(bytes) : bytes;
}

/** Reads text as tpm2-tools does: `hex:` comes before bytes in hexadecimal, and `str:` before text that is kept as is. */
export function withoutPrefix(password: Password): Uint8Array {
  if (typeof password !== "string") return toBytes(password);
  if (password.startsWith("str:")) return toBytes(password.slice(4));
  if (!password.startsWith("hex:")) return toBytes(password);
  const digits = password.slice(4).replace(/^0x/i, "");
  if (digits.length % 2 === 0 && /^[0-9a-f]*$/i.test(digits)) return fromHex(digits);
  const message = "after hex: a password needs pairs of hexadecimal digits. If it is text, put str: before it";
  throw new TpmError("INVALID_ARGUMENT", message);
}
