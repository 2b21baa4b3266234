import { sha256 } from "@x/crypto";
import { Component, Data, type Name } from "@x/packet";
import { encodeProfile } from "../protocol/discovery-messages.js";
import { METADATA } from "../protocol/numbers.js";
import { SECOND } from "../time.js";
import type { CaCredential } from "./ca-key.js";
import type { Settings } from "./settings.js";

const SEGMENT = Component.segment(0);
/** Clients read the CA's time from the metadata's version, so it is kept only briefly. */
const METADATA_LIFE = 5 * SECOND;

interface Packets {
  readonly profile: Data;
  readonly metadata: Data;
}

/** The CA's profile, and the metadata that points to it. However often they are asked for, they are seldom signed. */
export class Announcement {
  readonly #settings: Settings;
  #cached: { readonly time: number; readonly certificate: Name; readonly packets: Promise<Packets> } | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  async packets(credential: CaCredential, now: number): Promise<Data[]> {
    const certificate = credential.certificate.name;
    if (!this.#cached?.certificate.equals(certificate) || Math.abs(now - this.#cached.time) >= METADATA_LIFE) {
      this.#cached = { time: now, certificate, packets: this.#sign(credential, now) };
    }
    const { profile, metadata } = await this.#cached.packets;
    return [profile, metadata];
  }

  async #sign({ certificate, signer }: CaCredential, now: number): Promise<Packets> {
    const { name, prefix, info, probeKeys, maxValidity } = this.#settings;
    const content = encodeProfile({ prefix: name, info, probeKeys, maxValidity, certificate });
    // From the content, so that replicas agree on it, and no cache can hold an old profile under the new name.
    const version = prefix.append("INFO", Component.version(Buffer.from(sha256(content)).readUIntBE(0, 6)));
    const sign = (versioned: Name, content: Uint8Array): Promise<Data> =>
      Data.sign({ name: versioned.append(SEGMENT), content, finalBlockId: SEGMENT, freshnessPeriod: SECOND }, signer);
    return {
      profile: await sign(version, content),
      metadata: await sign(prefix.append("INFO", METADATA, Component.version(now)), version.wire),
    };
  }
}
