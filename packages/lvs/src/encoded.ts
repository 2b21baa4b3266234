/** A name component's TLV, one character for each byte. Such strings compare, sort and hash as the bytes would. */
export type Encoded = string;

export function bytesOf(encoded: Encoded): Uint8Array {
  const bytes = new Uint8Array(encoded.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = encoded.charCodeAt(at);
  return bytes;
}
