// The names of an object's packets. `versioned` is always `<name>/v=<version>`.
import { Component, type Name } from "@x/packet";
import { TT } from "@x/packet/internal";

export const METADATA = "32=metadata";
export const MANIFEST = "32=manifest";

export function isVersioned(name: Name): boolean {
  return numberAt(name, -1, TT.Version) !== undefined;
}

export function metadataName(versioned: Name): Name {
  return versioned.slice(0, -1).append(METADATA, versioned.at(-1)!, Component.segment(0));
}

export function segmentName(versioned: Name, index: number): Name {
  return versioned.append(Component.segment(index));
}

export function rootName(versioned: Name): Name {
  return versioned.append(MANIFEST);
}

/** It ends in no segment number, so that no stock consumer takes it for content. */
export function childName(versioned: Name, level: number, index: number): Name {
  return versioned.append(MANIFEST, Component.number(TT.Sequence, level), Component.number(TT.Sequence, index));
}

export function withDigest(name: Name, digest: Uint8Array): Name {
  return name.append(new Component(TT.ImplicitDigest, digest));
}

/** The number in a component of this type, rounded above 2^53. */
export function numberIn(component: Component | undefined, type: number): number | undefined {
  const value = component?.type === type ? component.toBigInt() : undefined;
  return value === undefined ? undefined : Number(value);
}

export function numberAt(name: Name, index: number, type: number): number | undefined {
  return numberIn(name.at(index), type);
}
