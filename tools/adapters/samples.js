// The terms of `interop.samples`, by which a peer makes a new key and signs a Data packet, an Interest and a certificate.
import { toHex } from "@x/base";
import { flipped } from "../testing/pki.js";

/** The key pairs by the adapters' name for each, with xsec's parameters. There are also "hmac" and "digest". */
export const KEY_PAIRS = {
  ...Object.fromEntries(["P-224", "P-256", "P-384", "P-521"].map((curve) => [curve, { type: "ecdsa", curve }])),
  rsa: { type: "rsa" },
  ed25519: { type: "ed25519" },
};

export const SAMPLE = {
  identity: "/example/peer",
  // Over 252 bytes, so that lengths take their longer form.
  content: toHex(Buffer.from("sample content ".repeat(20))),
  hmacKey: "5a".repeat(32),
  password: "päss€",
};

export const samplesFrom = (peer, algorithm) => peer.call("interop.samples", { ...SAMPLE, algorithm });

/** A packet in hex with one bit changed, by default in its last byte. */
export const tampered = (wire, index) => toHex(flipped(Buffer.from(wire, "hex"), index));
