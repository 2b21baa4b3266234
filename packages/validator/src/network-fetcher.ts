import { checkOptionKeys, codeOf, equalBytes, messageOf, pause } from "@x/base";
import { Certificate, Component, Data, FaceError, Interest, keyNameOf, systemClock } from "@x/packet";
import type { Clock, ComponentLike, Face, InterestFields, Name } from "@x/packet";
import { currentVersionOf } from "@x/packet/internal";
import { checkOption, invalidArgument } from "./errors.js";
import { FetchSlots, cancelled } from "./fetch-slots.js";
import type { CertificateFetcher } from "./fetcher.js";

/** How `networkFetcher` asks for certificates. */
export interface NetworkFetcherOptions {
  /** How often an Interest is sent again. Default 3. */
  readonly retries?: number | undefined;
  /** Of each Interest, in milliseconds. Default 4,000. */
  readonly lifetime?: number | undefined;
  /** The wait after a Nack, in milliseconds, which doubles each time. Default 500. */
  readonly backoff?: number | undefined;
  /** The most fetches under way at one time. Default 32. */
  readonly maxInFlight?: number | undefined;
  /** The most fetches that wait for their turn; further ones fail. Default 1,000, and fewer if the names are huge. */
  readonly maxWaiting?: number | undefined;
  /** The issuer ids of your authorities. They are asked for by name when a key's first certificate has another. */
  readonly issuerIds?: readonly ComponentLike[] | undefined;
  /** Times the waits, and tells whether a certificate is in date. By default it is the system's clock. */
  readonly clock?: Clock | undefined;
}

const OPTIONS = ["retries", "lifetime", "backoff", "maxInFlight", "maxWaiting", "issuerIds", "clock"];
/** Failures that pass with time. A timeout has had its wait already. */
const WORTH_A_PAUSE = ["NACK", "CONNECTION_FAILED", "MALFORMED_FRAME"];
/** An Interest for a further certificate often has no answer, and the validation waits for it. */
const MAX_PROBE_LIFETIME = 1000;
/** What ndnsec and xsec write unless told otherwise. */
const USUAL_ISSUER_ID = "NA";

/** Fetches certificates through a face, which stays the caller's to close. */
export function networkFetcher(face: Pick<Face, "express">, options: NetworkFetcherOptions = {}): CertificateFetcher {
  return networkFetcherWith(face, options, () => false);
}

/** A KeyLocator for which `isForeign` holds follows other naming rules, and is asked for as a plain prefix. */
export function networkFetcherWith(
  face: Pick<Face, "express">,
  options: NetworkFetcherOptions,
  isForeign: (locator: Name) => boolean,
): CertificateFetcher {
  checkOptionKeys(options, { of: "networkFetcher()", known: OPTIONS });
  // Otherwise this would show only later, as certificates that cannot be retrieved.
  if (typeof face?.express !== "function") throw invalidArgument("give a face, such as await connectFace()");
  if (options.issuerIds !== undefined && !Array.isArray(options.issuerIds)) {
    throw invalidArgument("issuerIds must be a list of name components");
  }
  const { retries = 3, lifetime = 4000, backoff = 500, maxInFlight = 32, maxWaiting = 1000 } = options;
  for (const [name, value] of Object.entries({ retries, backoff, maxWaiting })) checkOption(name, value, 0);
  for (const [name, value] of Object.entries({ lifetime, maxInFlight })) checkOption(name, value, 1);
  const { clock = systemClock } = options;
  const issuerIds = options.issuerIds?.map((id: ComponentLike) => Component.from(id));
  const slots = new FetchSlots(maxInFlight, maxWaiting);

  async function insist(fields: InterestFields, signal: AbortSignal | undefined): Promise<Data> {
    for (let tries = 1, delay = backoff; ; tries++) {
      try {
        return await face.express(Interest.create({ ...fields, lifetime: Math.ceil(lifetime) }), { signal });
      } catch (cause) {
        const pauses = WORTH_A_PAUSE.includes(codeOf(cause) ?? "");
        if (!pauses && codeOf(cause) !== "TIMEOUT") throw cause;
        if (tries > retries) throw gaveUp(cause as FaceError, tries);
        if (!pauses) continue;
        await pause(clock, delay, signal);
        if (signal?.aborted) throw cancelled(signal.reason);
        delay *= 2;
      }
    }
  }

  /** NDN cannot ask for "any other answer", so this asks past stale copies and for likely issuers by name. */
  async function others(first: Data, locator: Name, keyName: Name, signal: AbortSignal | undefined): Promise<Data[]> {
    const certificate = certificateOf(first, keyName);
    const isIssued = certificate && !isSelfSigned(certificate);
    const isWanted = isIssued && (issuerIds?.some((id) => id.equals(certificate.issuerId)) ?? true);
    if (isWanted && certificate.isValidAt(clock.now())) return [];

    const ids = locator.length > keyName.length ? [] : (issuerIds ?? [USUAL_ISSUER_ID]);
    const names = [locator, ...ids.map((id) => keyName.append(id))];
    const answers = await fulfilled(names.map((name) => probe(name, signal)));
    const isInDate = (data: Data): boolean => certificateOf(data, keyName)?.isValidAt(clock.now()) === true;
    if (!certificate || [first, ...answers].some(isInDate)) return answers;
    // A cache may hold the expired certificate as a fresh packet, so only its producer can tell of a renewal.
    const current = probe(currentVersionOf(certificate), signal).then(({ content }) => Data.decode(content));
    return [...(await fulfilled([current])), ...answers];
  }

  async function probe(name: Name, signal: AbortSignal | undefined): Promise<Data> {
    const fields = {
      canBePrefix: true,
      mustBeFresh: true,
      lifetime: Math.min(Math.ceil(lifetime), MAX_PROBE_LIFETIME),
    };
    return face.express(Interest.create({ name, ...fields }), { signal });
  }

  return {
    async fetch(locator, { signal } = {}) {
      if (isForeign(locator)) {
        return slots.run(locator, signal, async () => [await insist({ name: locator, canBePrefix: true }, signal)]);
      }
      const keyName = keyNameOf(locator);
      if (!keyName) return [];
      return slots.run(locator, signal, async () => {
        const isExact = locator.length === keyName.length + 2;
        const first = await insist({ name: locator, canBePrefix: !isExact }, signal);
        const all = isExact ? [first] : [...(await others(first, locator, keyName, signal)), first];
        return all.filter((data, index) => index === all.findLastIndex(({ wire }) => equalBytes(wire, data.wire)));
      });
    },
  };
}

async function fulfilled(answers: readonly Promise<Data>[]): Promise<Data[]> {
  return (await Promise.allSettled(answers)).flatMap((answer) => (answer.status === "fulfilled" ? [answer.value] : []));
}

function certificateOf(data: Data, keyName: Name): Certificate | undefined {
  try {
    const certificate = Certificate.from(data);
    return certificate.keyName.equals(keyName) ? certificate : undefined;
  } catch {
    return undefined; // The validator says what is wrong with it.
  }
}

function isSelfSigned({ signatureInfo: { keyLocator }, keyName }: Certificate): boolean {
  return keyLocator !== undefined && keyNameOf(keyLocator)?.equals(keyName) === true;
}

function gaveUp(cause: FaceError, tries: number): FaceError {
  const message = `${messageOf(cause)} (${tries === 1 ? "one try" : `the last of ${tries} tries`})`;
  return new FaceError(cause.code, message, { cause, nackReason: cause.nackReason });
}
