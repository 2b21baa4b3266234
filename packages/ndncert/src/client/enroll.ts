import { codeOf, quote } from "@x/base";
import type { KeyParams } from "@x/crypto";
import type { KeyChain } from "@x/keychain";
import { Certificate, Name, systemClock, type AbortOptions, type Clock, type Face, type NameLike } from "@x/packet";
import type { Key, PibLevel } from "@x/pib";
import { NdncertError, checkOptions, invalidArgument } from "../errors.js";
import { checkDuration } from "../time.js";
import { certifyKey, certifyNewKey } from "./certify-key.js";
import type { ClientChallenge } from "./challenges.js";
import { Channel } from "./channel.js";
import type { Enrolment, Enrolments } from "./enrolments.js";
import { RemoteCa } from "./remote-ca.js";
import { checkCaCertificate, requestCertificate, type Subject } from "./request.js";

const MAX_REDIRECTS = 4;

/** What enrolling and renewing both need. */
export interface ClientOptions extends AbortOptions {
  /** Holds the key, and gets the certificate. */
  readonly keyChain: KeyChain;
  /** Leads to the CA. */
  readonly face: Pick<Face, "express">;
  /** The life to ask for, in milliseconds. By default, and at most, as long as the CA allows. */
  readonly validity?: number | undefined;
  /** Certifies a new key even if the identity has one. Old keys are kept. */
  readonly newKey?: boolean | undefined;
  /** Where the CA is remembered, so that a renewal need not name it. */
  readonly enrolments?: Enrolments | undefined;
  /** Default: the system's. */
  readonly clock?: Clock | undefined;
}

/** Options of `enroll`. */
export interface EnrollOptions extends ClientOptions {
  /** The CA's certificate, from a source that you trust. Every answer is checked against it. */
  readonly ca: Certificate;
  /** How to prove the name: `pinChallenge`, `emailChallenge`, `possessionChallenge` or your own. */
  readonly challenge: ClientChallenge;
  /** The name to certify. Without it the CA is asked for one, and may redirect to another CA. */
  readonly identity?: NameLike | undefined;
  /** Gives a value that the CA wants in order to choose a name, and that the challenge does not know. */
  readonly probe?: ((key: string) => string | undefined | Promise<string | undefined>) | undefined;
  /** The kind of key to make, if one is made. Default: the key chain's. */
  readonly keyParams?: KeyParams | undefined;
  /** The highest level that becomes the default. Default `key`: the certificate, and its key in the identity. */
  readonly makeDefault?: PibLevel | undefined;
}

/** What `enroll` gives. */
export interface Enrolled extends Enrolment {
  /** The certificate, which is now in the key chain. */
  readonly certificate: Certificate;
}

export const CLIENT_OPTIONS = ["keyChain", "face", "validity", "newKey", "enrolments", "clock", "signal", "ca"];

/**
 * Gets a certificate from a CA, checks it, and installs it as the default. It takes the identity's default key, or
 * makes one. If it fails, the key chain is as it was.
 */
export async function enroll(options: EnrollOptions): Promise<Enrolled> {
  checkOptions(options, "enroll()", [...CLIENT_OPTIONS, "challenge", "identity", "probe", "keyParams", "makeDefault"]);
  const { keyChain, face, challenge, validity, makeDefault = "key", clock = systemClock, signal } = options;
  checkDuration(validity, "validity");
  if (!(options.ca instanceof Certificate)) throw invalidArgument("give the CA's Certificate as `ca`");
  if (typeof challenge?.start !== "function") throw invalidArgument("give a `challenge`, such as pinChallenge(code)");

  const first = await RemoteCa.find(new Channel(face, clock, signal, { waitsForRoute: true }), options.ca);
  checkCaCertificate(first, options.ca);
  const { ca, identity } = await chooseName(first, options);
  checkCaCertificate(ca, ca.certificate);

  const enrolment = { identity, ca: ca.certificate, validity };
  const obtain = async (subject: Subject): Promise<Certificate> => {
    const certificate = await requestCertificate(ca, { subject, challenge, validity });
    // Before the certificate is installed, so that no crash leaves one that cannot be renewed.
    await options.enrolments?.save(enrolment);
    return certificate;
  };
  const key = options.newKey ? undefined : await defaultKeyOf(keyChain, identity);
  const certificate = key
    ? await certifyKey(keyChain, key, makeDefault, obtain)
    : await certifyNewKey(keyChain, identity, options.keyParams ?? keyChain.defaultKeyParams, makeDefault, obtain);
  return { ...enrolment, certificate };
}

/** Finds the CA to ask and the name to ask for. A CA that has a redirect for an address would not certify it itself. */
async function chooseName(first: RemoteCa, options: EnrollOptions): Promise<{ ca: RemoteCa; identity: Name }> {
  const wanted = options.identity === undefined ? undefined : Name.from(options.identity);
  const values = new Map(Object.entries(options.challenge.probe ?? {}));
  let ca = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (wanted) {
      const redirect = await redirectFor(ca, wanted, values);
      if (!redirect) return { ca, identity: checkUnder(ca, wanted) };
      ca = await ca.follow(redirect);
      continue;
    }
    for (const key of ca.profile.probeKeys) values.set(key, values.get(key) ?? (await askFor(ca, key, options)));
    const reply = await ca.probe(probeValues(ca, values));
    const redirect = reply.redirects.find((name) => !ca.certificate.keyName.isPrefixOf(name));
    if (redirect) ca = await ca.follow(redirect);
    else if (reply.names[0]) return { ca, identity: checkUnder(ca, reply.names[0]) };
    else throw new NdncertError("NAME_NOT_ALLOWED", `the CA ${ca.name.toString()} offers no name; give one`);
  }
  throw new NdncertError("BAD_REPLY", `the CA ${first.name.toString()} redirects more than ${MAX_REDIRECTS} times`);
}

/** With a name given, PROBE serves only to find a CA further down. A CA that has no answer to it is asked itself. */
async function redirectFor(ca: RemoteCa, identity: Name, values: Map<string, string>): Promise<Name | undefined> {
  const { probeKeys } = ca.profile;
  if (probeKeys.length === 0 || !probeKeys.every((key) => values.has(key))) return undefined;
  const reply = await ca.probe(probeValues(ca, values)).catch((error: unknown) => {
    if (codeOf(error) !== "CA_REFUSED") throw error;
  });
  return reply?.redirects.find((name) => isBelow(name.slice(0, -5), identity) && !name.slice(0, -5).equals(ca.name));
}

/** NDNts's CA wants exactly the keys of its profile. */
function probeValues(ca: RemoteCa, values: Map<string, string>): Record<string, string> {
  return Object.fromEntries(ca.profile.probeKeys.map((key) => [key, values.get(key)!]));
}

async function askFor(ca: RemoteCa, key: string, { probe }: EnrollOptions): Promise<string> {
  const value = await probe?.(key);
  if (value !== undefined) return value;
  throw invalidArgument(`the CA ${ca.name.toString()} chooses a name by ${quote(key)}; give that, or give the name`);
}

function isBelow(prefix: Name, name: Name): boolean {
  return name.length > prefix.length && prefix.isPrefixOf(name);
}

function checkUnder(ca: RemoteCa, identity: Name): Name {
  if (isBelow(ca.name, identity)) return identity;
  const message = `the CA ${ca.name.toString()} certifies only names below its own, and not ${identity.toString()}`;
  throw new NdncertError("NAME_NOT_ALLOWED", message);
}

async function defaultKeyOf({ pib }: KeyChain, identity: Name): Promise<Key | undefined> {
  try {
    return await (await pib.identity(identity)).defaultKey();
  } catch (error) {
    if (codeOf(error) === "NOT_FOUND" || codeOf(error) === "NO_DEFAULT") return undefined;
    throw error;
  }
}
