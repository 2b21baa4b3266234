import { codeOf } from "@x/base";
import type { KeyParams } from "@x/crypto";
import { Name, systemClock, type Certificate, type NameLike, type Signer } from "@x/packet";
import type { Key } from "@x/pib";
import { NdncertError, checkOptions, invalidArgument } from "../errors.js";
import { makeVoucher } from "../protocol/voucher.js";
import { MINUTE, checkDuration, timeText } from "../time.js";
import { certifyKey, certifyNewKey } from "./certify-key.js";
import { possessionChallenge } from "./challenges.js";
import { Channel } from "./channel.js";
import { CLIENT_OPTIONS, type ClientOptions } from "./enroll.js";
import type { Enrolment } from "./enrolments.js";
import { RemoteCa } from "./remote-ca.js";
import { checkCaCertificate, requestCertificate, type Subject } from "./request.js";

/** Options of `renew`. Give `ca` or `enrolments`. */
export interface RenewOptions extends ClientOptions {
  /** Whose default certificate to renew. If that is self-signed, the one that its key has from `ca` is taken. */
  readonly identity: NameLike;
  /** The name of the key whose default certificate to renew. Default: the identity's default key. Not with `newKey`. */
  readonly key?: NameLike | undefined;
  /** The CA's certificate. It may have expired, if the CA has a later one for the same key. */
  readonly ca?: Certificate | undefined;
  /** Renews even if the certificate is not due. */
  readonly force?: boolean | undefined;
}

/** A certificate, with a signer that names it. */
export interface Credential {
  readonly certificate: Certificate;
  readonly signer: Signer;
}

/** When the last third of the certificate's life begins. */
export function dueTime({ validity: { notBefore, notAfter } }: Certificate): number {
  return notAfter - (notAfter - notBefore) / 3;
}

/**
 * Whether a certificate should be renewed at `time`: it is in the last third of its life, or past it. One that is
 * not valid yet counts too, since that points to a wrong clock, which the CA can reveal.
 */
export function isDue(certificate: Certificate, time: number | Date): boolean {
  return Number(time) >= dueTime(certificate) || Number(time) < certificate.validity.notBefore - 2 * MINUTE;
}

/**
 * Renews an identity's default certificate by the possession challenge, and installs the new one as the default.
 * Resolves to undefined, and sends nothing, if it is not due. If it fails, the key chain is as it was.
 */
export async function renew(options: RenewOptions): Promise<Certificate | undefined> {
  checkOptions(options, "renew()", [...CLIENT_OPTIONS, "identity", "key", "force"]);
  checkDuration(options.validity, "validity");
  const { keyChain, clock = systemClock } = options;
  const identity = Name.from(options.identity);
  const old = await credentialOf(options);
  const enrolment = await enrolmentOf(old.certificate, options);
  if (!options.force && !isDue(old.certificate, clock.now())) return undefined;

  const ca = await findCaToRenew(old.certificate, enrolment, options);
  const challenge = possessionChallenge(old.certificate, old.signer);
  const obtain = async (subject: Subject): Promise<Certificate> => {
    const description = options.newKey ? await makeVoucher(old, subject.keyName, subject.publicKey) : undefined;
    const certificate = await requestCertificate(ca, { subject, challenge, validity: enrolment.validity, description });
    await options.enrolments?.save({ ...enrolment, ca: ca.certificate });
    return certificate;
  };
  if (options.newKey) return certifyNewKey(keyChain, identity, paramsLike(old.certificate), "key", obtain);
  return certifyKey(keyChain, await keyChain.pib.key(old.certificate.keyName), "certificate", obtain);
}

export async function credentialOf(options: RenewOptions): Promise<Credential> {
  const { keyChain, key: keyName, newKey } = options;
  if (keyName !== undefined && newKey) throw invalidArgument("give `key` or `newKey`, not both");
  const identity = await keyChain.pib.identity(options.identity);
  const key = await (keyName === undefined ? identity.defaultKey() : identity.key(keyName));
  const certificate = await certificateToRenew(key, options.ca);
  return { certificate, signer: await keyChain.signer(`cert:${certificate.name.toString()}`) };
}

/** The key's default one. But the C++ client installs what it fetched behind the self-signed one, which proves nothing. */
async function certificateToRenew(key: Key, ca: Certificate | undefined): Promise<Certificate> {
  const isFrom = (issuer: Name, { signatureInfo: { keyLocator } }: Certificate): boolean =>
    keyLocator !== undefined && issuer.isPrefixOf(keyLocator);
  const preferred = await key.defaultCertificate();
  if (!ca || !isFrom(key.name, preferred)) return preferred;
  const issued = (await key.certificates()).filter((certificate) => isFrom(ca.keyName, certificate));
  return issued.sort((a, b) => b.validity.notAfter - a.validity.notAfter)[0] ?? preferred;
}

export async function enrolmentOf(certificate: Certificate, options: RenewOptions): Promise<Enrolment> {
  const { identity } = certificate;
  const known = await options.enrolments?.find(certificate);
  const ca = options.ca ?? known?.ca;
  if (ca) return { identity, ca, validity: options.validity ?? known?.validity };
  const problem = `it is not known which CA issued ${certificate.name.toString()}`;
  throw new NdncertError("NOT_ENROLLED", `${problem}; give the CA's certificate, or enrol first`);
}

export function expired(certificate: Certificate, now: number): NdncertError {
  const { identity, validity } = certificate;
  const problem = `the certificate of ${identity.toString()} expired at ${timeText(validity.notAfter)}`;
  return new NdncertError("EXPIRED_CERT", `${problem}, and it is now ${timeText(now)}; enrol again with xsec enroll`);
}

/** Finds the CA, and makes sure that a renewal there can work. */
async function findCaToRenew(old: Certificate, enrolment: Enrolment, options: RenewOptions): Promise<RemoteCa> {
  const { face, clock = systemClock, signal } = options;
  const hasExpired = (): boolean => clock.now() > old.validity.notAfter;
  const channel = new Channel(face, clock, signal, { waitsForRoute: options.force });
  // Even for an expired certificate, since the CA tells whether it is the clock that is wrong.
  const ca = await RemoteCa.find(channel, enrolment.ca).catch((error: unknown) => {
    throw hasExpired() && codeOf(error) === "CA_UNREACHABLE" ? expired(old, clock.now()) : error;
  });
  if (hasExpired()) throw ca.clockProblem() ?? expired(old, clock.now());
  checkCaCertificate(ca, ca.certificate);
  const caEnd = ca.certificate.validity.notAfter;
  if (caEnd > old.validity.notAfter || options.force) return ca;
  const problem = `the CA ${ca.name.toString()} cannot issue past ${timeText(caEnd)}, when its own certificate expires`;
  throw ca.clockProblem() ?? new NdncertError("EXPIRED_CERT", `${problem}; ask its operator to renew that`);
}

function paramsLike({ publicKey: { algorithm } }: Certificate): KeyParams {
  if (algorithm.type === "ecdsa") return { type: "ecdsa", curve: algorithm.curve };
  return algorithm.type === "rsa" ? { type: "rsa", bits: algorithm.bits } : { type: "ed25519" };
}
