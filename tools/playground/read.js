// Reads what people paste or pick.
import { decodeText } from "@x/base";
import { Certificate, SafeBag, parsePacket } from "@x/packet";

/** Throws a plain word if this holds a private key, which no box wants. */
export function refusePrivateKeys(input) {
  const advice = "This page needs no private key, and has sent it nowhere.";
  const identity = attempt(() => SafeBag.parse(input).certificate.identity);
  if (identity) {
    const instead = `For the certificate alone, run: xsec cert-dump -i ${identity}`;
    throw new Error(`This is a SafeBag, which holds the private key of ${identity}. ${advice} ${instead}`);
  }
  const text = typeof input === "string" ? input : (attempt(() => decodeText(input)) ?? "");
  if (/-----BEGIN [A-Z ]*PRIVATE KEY-----/.test(text)) throw new Error(`This is a private key. ${advice}`);
}

export function packetIn(input) {
  refusePrivateKeys(input);
  return parsePacket(input);
}

/** The certificates in the text of a box, which `label` names in errors. */
export function certificatesIn(text, label) {
  // A PEM block has a blank line of its own.
  const items = text.match(/-----BEGIN [^]*?-----END [^-]*-----|(?:[^\S\n]*\S.*\n?)+/g) ?? [];
  return items.map((item, index) => {
    try {
      refusePrivateKeys(item);
      return Certificate.parse(item);
    } catch (cause) {
      throw new Error(`${label}, item ${index + 1}: ${cause.message}`, { cause });
    }
  });
}

/** What `read` returns, or undefined if it throws. */
export function attempt(read) {
  try {
    return read();
  } catch {
    return undefined;
  }
}
