// What NDNts needs to do the same jobs with the same keys.
import * as ndntsKeys from "@ndn/keychain";
import { Name, SignedInterestPolicy } from "@ndn/packet";

export const prefix = new Name("/example/device/readings");

/** NDNts's signer and verifier for the device of `signedPackets`. */
export async function keysOf({ certificate, pkcs8 }) {
  const algorithm = certificate.publicKey.type === "rsa" ? ndntsKeys.RSA : ndntsKeys.ECDSA;
  const [signer, verifier] = await ndntsKeys.generateSigningKey(String(certificate.keyName), algorithm, {
    importPkcs8: [pkcs8, certificate.content],
  });
  return { signer: signer.withKeyLocator(new Name(certificate.name.value)), verifier };
}

/** A nonce and a time, as xsec has by default. */
export const replayPolicy = (time) =>
  new SignedInterestPolicy(SignedInterestPolicy.Nonce(), SignedInterestPolicy.Time(time));
