// Not `Component.from`: a schema's strings mean what they mean to python-ndn, which takes "" for the empty component,
// periods as they stand, and a digest of any size.
import { fromHex, quote, toBinaryString } from "@x/base";
import { TT } from "@x/packet/internal";
import { encodeInteger, encodeTlv } from "@x/tlv";
import { bytesOf, type Encoded } from "../encoded.js";
import { syntaxError, type Token } from "./lexer.js";

const DIGESTS: Readonly<Record<string, number>> = {
  sha256digest: TT.ImplicitDigest,
  "params-sha256": TT.ParametersDigest,
};
const NUMBERS: Readonly<Record<string, number>> = {
  seg: TT.Segment,
  off: TT.ByteOffset,
  v: TT.Version,
  t: TT.Timestamp,
  seq: TT.Sequence,
};

/** The component that a string token stands for. */
export function readLiteral({ text, line, column }: Token): Encoded {
  const uri = text.slice(1, -1);
  const refuse = (reason: string, offset = -1): Error =>
    syntaxError(`${quote(uri)} is not a name component: ${reason}`, { line, column: column + 1 + offset });

  const stray = /[^\w.~=%-]/u.exec(uri);
  if (stray) throw refuse(adviceOn(stray[0]), stray.index);
  const badEscape = uri.search(/%(?![0-9a-f]{2})/i);
  if (badEscape >= 0) throw refuse("two hexadecimal digits must follow %; write a plain % as %25", badEscape);
  const equals = uri.indexOf("=");
  if (equals !== uri.lastIndexOf("=")) throw refuse("write a plain = as %3D", uri.lastIndexOf("="));

  const [prefix, rest] = equals < 0 ? [String(TT.Generic), uri] : [uri.slice(0, equals), uri.slice(equals + 1)];
  if (Object.hasOwn(DIGESTS, prefix)) {
    if (rest.length % 2 !== 0 || /[^0-9a-f]/i.test(rest)) throw refuse(`${prefix}= needs pairs of hexadecimal digits`);
    return encode(DIGESTS[prefix]!, fromHex(rest));
  }
  if (Object.hasOwn(NUMBERS, prefix)) {
    if (!/^\d{1,40}$/.test(rest) || BigInt(rest) >= 2n ** 64n) {
      throw refuse(`${prefix}= needs a whole number from 0 to 2^64 - 1`);
    }
    return encode(NUMBERS[prefix]!, encodeInteger(BigInt(rest)));
  }
  const type = /^\d+$/.test(prefix) ? Number(prefix) : 0;
  if (type < 1 || type > 0xffff) throw refuse(`${quote(prefix)} is not a component type; write a plain = as %3D`);
  return encode(type, bytesOf(rest.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))));
}

function adviceOn(character: string): string {
  if (character === "/") return 'quote each component by itself, as in "a"/"b", or write a slash inside one as %2F';
  if (character === "\uFFFD") return "it is not UTF-8; write its bytes as %XX";
  const bytes = Array.from(new TextEncoder().encode(character), (byte) => byte.toString(16).padStart(2, "0"));
  return `write ${quote(character)} as %${bytes.join("%").toUpperCase()}`;
}

function encode(type: number, value: Uint8Array): Encoded {
  return toBinaryString(encodeTlv(type, value));
}
