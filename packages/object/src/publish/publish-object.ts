import { Component, Data, Name, systemClock } from "@x/packet";
import type { Face, InterestHandler, NameLike, Registration } from "@x/packet";
import { checkSignal, invalidArgument } from "../errors.js";
import { levelsOf } from "../manifest.js";
import { encodeMetadata } from "../metadata.js";
import { metadataName } from "../names.js";
import { blocksOf } from "./blocks.js";
import { isStream, sourceOf, type ObjectContent, type Source } from "./content.js";
import { buildTree } from "./manifest-tree.js";
import { handlerFor, type ServedObject } from "./object-server.js";
import { checkPublishOptions, type PublishOptions } from "./options.js";
import { checkFits, choosePacketSizes } from "./packet-sizes.js";
import { Segments } from "./segments.js";
import { Spool } from "./spool.js";
import { claimVersion } from "./versions.js";

/** An object that is being served. Closing it withdraws the object and frees what it holds; the face stays open. */
export interface Publication extends Registration {
  /** The object's name, with its version. */
  readonly name: Name;
  /** The size of the content in bytes. */
  readonly size: number;
}

/** As in ndn-cxx: so short that a cache never hides a new version. */
const METADATA_FRESHNESS = 10;

/**
 * Serves content of any size under one signature, and resolves once consumers can fetch it. The version is the one that
 * `name` ends in, or else the time in milliseconds. Of several versions on one face, the highest is the one that
 * consumers discover. Never give one version to two different contents.
 *
 * @example
 * const publication = await publishObject(face, "/example/report", bytes, { signer });
 */
export async function publishObject(
  face: Pick<Face, "serve">,
  name: NameLike,
  content: ObjectContent,
  options: PublishOptions,
): Promise<Publication> {
  checkPublishOptions(options, "publishObject()");
  return publishSource(face, name, sourceOf(content), options);
}

/** If it fails, the source is still the caller's to close. */
export async function publishSource(
  face: Pick<Face, "serve">,
  name: NameLike,
  source: Source,
  options: PublishOptions,
): Promise<Publication> {
  if (typeof face?.serve !== "function") throw invalidArgument("give a face, such as await connectFace()");
  const claim = claimVersion(face, Name.from(name), (options.clock ?? systemClock).now());
  const { versioned } = claim;
  const spool = new Spool();
  const registrations: Registration[] = [];
  let isWithdrawn = false;
  const withdraw = async (): Promise<void> => {
    isWithdrawn = true;
    claim.release();
    await Promise.all(registrations.map((registration) => registration.close()));
    await spool.close();
  };
  try {
    const { size, ...packets } = await prepare(versioned, source, spool, options);
    const served = { ...packets, versioned, isLatest: () => claim.isLatest(), isWithdrawn: () => isWithdrawn };
    const handler = handlerFor(served, options.onError);
    // The version needs a route of its own, or a forwarder would send its Interests to a producer of another version.
    registrations.push(await face.serve(versioned, handler, { signal: options.signal }));
    const discovery: InterestHandler = (interest) =>
      versioned.isPrefixOf(interest.name) ? undefined : handler(interest);
    registrations.push(await face.serve(versioned.slice(0, -1), discovery, { signal: options.signal }));
    claim.markServed();

    let closing: Promise<void> | undefined;
    const close = (): Promise<void> =>
      (closing ??= withdraw().finally(() => (isStream(source) ? undefined : source.close?.())));
    return { name: versioned, size, close, [Symbol.asyncDispose]: close };
  } catch (error) {
    await withdraw();
    throw error;
  }
}

type Prepared = Pick<ServedObject, "metadata" | "tree" | "segments"> & { readonly size: number };

async function prepare(versioned: Name, source: Source, spool: Spool, options: PublishOptions): Promise<Prepared> {
  const { signer, signal, freshnessPeriod } = options;
  checkSignal(signal);
  const sizes = await choosePacketSizes(versioned, options);
  const blocks = await blocksOf(source, sizes.segmentSize, spool, options);
  const layout = { ...sizes, size: blocks.size };
  const segments = new Segments(versioned, blocks, levelsOf(layout)[0]!, freshnessPeriod);
  await segments.prepare(spool, options);
  if (!isStream(source)) await source.checkUnchanged?.();

  const tree = await buildTree(versioned, layout, segments.digests, signer);
  const metadata = await Data.sign(
    {
      name: metadataName(versioned),
      content: encodeMetadata(versioned, tree.root.implicitDigest),
      freshnessPeriod: METADATA_FRESHNESS,
      finalBlockId: Component.segment(0),
    },
    signer,
  );
  checkFits(metadata.wire);
  checkSignal(signal);
  return { size: layout.size, metadata, tree, segments };
}
