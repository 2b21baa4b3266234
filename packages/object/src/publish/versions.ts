import { Component, type Name } from "@x/packet";
import { invalidArgument } from "../errors.js";
import { isVersioned } from "../names.js";

/** One version of an object on one face, from the start of its publication to the end. */
export interface VersionClaim {
  readonly versioned: Name;
  /** Whether no later version is being served there, which would be the one to answer for the plain name. */
  isLatest(): boolean;
  markServed(): void;
  release(): void;
}

interface Entry {
  readonly version: bigint;
  isServed: boolean;
}

// Publications on one face have to know of each other, and are made by separate calls.
const claimsByFace = new WeakMap<object, Map<string, Set<Entry>>>();

/** Takes the version that the name ends in, or else the time, made later than every version that the face has. */
export function claimVersion(face: object, given: Name, now: number): VersionClaim {
  const name = isVersioned(given) ? given.slice(0, -1) : given;
  const claims = claimsByFace.get(face) ?? new Map<string, Set<Entry>>();
  const entries = claims.get(name.id) ?? new Set<Entry>();
  const taken = Array.from(entries, ({ version }) => version);
  const next = taken.reduce((latest, other) => (other < latest ? latest : other + 1n), BigInt(Math.floor(now)));
  const version = isVersioned(given) ? given.at(-1)!.toBigInt()! : next;
  if (taken.includes(version)) throw invalidArgument(`${given.toString()} is published already; take a new version`);

  const versioned = isVersioned(given) ? given.copy() : name.append(Component.version(version));
  const entry = { version, isServed: false };
  claimsByFace.set(face, claims.set(name.id, entries.add(entry)));
  return {
    versioned,
    isLatest: () => ![...entries].some((other) => other.isServed && other.version > version),
    markServed: () => void (entry.isServed = true),
    release() {
      if (entries.delete(entry) && entries.size === 0) claims.delete(name.id);
    },
  };
}
