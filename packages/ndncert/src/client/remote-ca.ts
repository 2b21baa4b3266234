import { equalBytes, quote } from "@x/base";
import { randomBytes } from "@x/crypto";
import { Certificate, Component, Interest, type Data, type Name, type Signer } from "@x/packet";
import { verifyPacket } from "@x/validator";
import { NdncertError } from "../errors.js";
import { decodeMetadata, decodeProbeReply, decodeProfile } from "../protocol/discovery-messages.js";
import type { ProbeReply, Profile } from "../protocol/discovery-messages.js";
import { encodeParameters } from "../protocol/fields.js";
import { METADATA, ProtocolError, VERSION } from "../protocol/numbers.js";
import { decodeError } from "../protocol/request-messages.js";
import { MINUTE, SECOND, timeText } from "../time.js";
import type { Channel } from "./channel.js";

/** What NDNts's CA allows, which is the least. */
const TOLERATED_SKEW = MINUTE;
const YEAR_2020 = 1_577_836_800_000;
const YEAR_2200 = 7_258_118_400_000;
const CLOCK_ERRORS: readonly number[] = [
  ProtocolError.BadParameterFormat,
  ProtocolError.BadSignature,
  ProtocolError.BadValidity,
];

interface Announcement {
  readonly packets: readonly Data[];
  readonly profile: Profile;
  /** How far our clock is ahead of the CA's, if that is known. */
  readonly skew: number | undefined;
}

/** A CA as its client sees it. Nothing comes out of it that the CA's key did not sign. */
export class RemoteCa {
  readonly channel: Channel;
  readonly profile: Profile;
  readonly #skew: number | undefined;

  private constructor(channel: Channel, { profile, skew }: Announcement) {
    this.channel = channel;
    this.profile = profile;
    this.#skew = skew;
  }

  /** Fetches the profile of the CA that has this certificate, or a later one of the same key. */
  static async find(channel: Channel, trusted: Certificate): Promise<RemoteCa> {
    return RemoteCa.#verified(channel, await fetchAnnouncement(channel, trusted.identity), trusted);
  }

  static async #verified(channel: Channel, announcement: Announcement, trusted: Certificate): Promise<RemoteCa> {
    for (const packet of announcement.packets) await verifyReply(packet, trusted);
    const { prefix, certificate } = announcement.profile;
    const hasSameKey = certificate.keyName.equals(trusted.keyName) && equalBytes(certificate.content, trusted.content);
    if (prefix.equals(trusted.identity) && hasSameKey) return new RemoteCa(channel, announcement);
    throw new NdncertError("BAD_REPLY", `the profile of the CA ${trusted.identity.toString()} is that of another CA`);
  }

  get name(): Name {
    return this.profile.prefix;
  }

  get certificate(): Certificate {
    return this.profile.certificate;
  }

  /** The CA to which this one redirects, by the name and digest of its certificate. */
  async follow(redirect: Name): Promise<RemoteCa> {
    const announcement = await fetchAnnouncement(this.channel, redirect.slice(0, -5));
    const { certificate } = announcement.profile;
    // The other CA may have renewed its certificate since the redirect was written.
    const named = certificate.fullName.equals(redirect)
      ? certificate
      : await this.fetchCertificate(redirect, [this.name.append("CA")]);
    return RemoteCa.#verified(this.channel, announcement, named);
  }

  async probe(values: Readonly<Record<string, string>>): Promise<ProbeReply> {
    return decodeProbeReply(await this.send("PROBE", encodeParameters(values)));
  }

  /** Sends a command that needs no signature, and gives the reply's content. */
  send(verb: string, parameters: Uint8Array): Promise<Uint8Array> {
    return this.#ask(Interest.create({ name: this.name.append("CA", verb), mustBeFresh: true, parameters }));
  }

  /** Sends NEW or CHALLENGE, with the nonce and time that NDNts's CA demands, and gives the reply's content. */
  async command(verb: readonly (string | Uint8Array)[], parameters: Uint8Array, signer: Signer): Promise<Uint8Array> {
    const fields = { name: this.name.append("CA", ...verb), mustBeFresh: true, parameters };
    const time = signer.nextTimestamp?.() ?? Math.floor(this.channel.clock.now());
    return this.#ask(await Interest.sign(fields, signer, { nonce: randomBytes(8), time }));
  }

  /** The certificate of exactly this name. Who signed it is for the caller to check. */
  async fetchCertificate(name: Name, forwardingHint: readonly Name[]): Promise<Certificate> {
    const interest = Interest.create({ name, forwardingHint });
    const data = await this.channel.send(interest, this.name);
    if (interest.matches(data)) return Certificate.from(data);
    throw new NdncertError("BAD_REPLY", `${data.name.toString()} came in place of ${name.toString()}`);
  }

  /** A wrong clock shows as many other failures. This gives the true cause in their place, if it is one. */
  clockProblem(cause?: unknown): NdncertError | undefined {
    if (this.#skew === undefined || Math.abs(this.#skew) < TOLERATED_SKEW) return undefined;
    const now = this.channel.clock.now();
    const times = `this machine's clock reads ${timeText(now)}, and the CA's ${timeText(now - this.#skew)}`;
    return new NdncertError("CLOCK_SKEW", `${times}; set the clock that is wrong, and try again`, { cause });
  }

  async #ask(interest: Interest): Promise<Uint8Array> {
    const reply = await this.channel.send(interest, this.name);
    await verifyReply(reply, this.certificate);
    const error = decodeError(reply.content);
    if (!error) return reply.content;
    const message = `the CA ${this.name.toString()} refused with error ${error.code}: ${quote(error.info)}`;
    const refusal = new NdncertError("CA_REFUSED", message, { protocolCode: error.code });
    throw (CLOCK_ERRORS.includes(error.code) && this.clockProblem(refusal)) || refusal;
  }
}

async function fetchAnnouncement(channel: Channel, ca: Name): Promise<Announcement> {
  const info = ca.append("CA", "INFO");
  const discovery = { name: info.append(METADATA), canBePrefix: true, mustBeFresh: true, lifetime: 2 * SECOND };
  const metadata = await channel.send(Interest.create(discovery), ca);
  const caTime = timeOf(metadata.name.at(info.length + 1));
  const skew = caTime === undefined ? undefined : channel.clock.now() - caTime;

  const version = decodeMetadata(metadata.content);
  if (!info.isPrefixOf(version)) {
    throw new NdncertError("BAD_REPLY", `the CA ${ca.toString()} says that its profile is ${version.toString()}`);
  }
  const data = await channel.send(Interest.create({ name: version.append(Component.segment(0)) }), ca);
  return { packets: [metadata, data], profile: decodeProfile(data.content), skew };
}

/** Every known CA gives its metadata the current time as its version. It only ever serves to explain a failure. */
function timeOf(version: Component | undefined): number | undefined {
  const time = version?.type === VERSION ? Number(version.toBigInt()) : NaN;
  return time > YEAR_2020 && time < YEAR_2200 ? time : undefined;
}

async function verifyReply(reply: Data, ca: Certificate): Promise<void> {
  if (await verifyPacket(reply, ca)) return;
  const problem = `an answer from ${ca.identity.toString()} is not signed by ${ca.keyName.toString()}`;
  throw new NdncertError("BAD_REPLY", `${problem}; check that you have this CA's current certificate`);
}
