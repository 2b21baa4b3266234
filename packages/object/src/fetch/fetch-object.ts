import { checkOptionKeys } from "@x/base";
import { Name, systemClock, type AbortOptions, type Clock, type Face, type NameLike } from "@x/packet";
import { checkWhole, invalidArgument } from "../errors.js";
import { MAX_OBJECT_SIZE } from "../manifest.js";
import type { Metadata } from "../metadata.js";
import { isVersioned } from "../names.js";
import { discover } from "./discovery.js";
import { either } from "./either.js";
import { fetchedObject, type FetchedObject } from "./fetched-object.js";
import { openByManifest } from "./manifest-reader.js";
import type { ObjectDecryptor, ObjectValidator, Settings } from "./session.js";
import { openBySegments } from "./signed-reader.js";

/** Options of `fetchObject`. The signal also cancels every later reading of the object. */
export interface FetchOptions extends AbortOptions {
  /** Judges the metadata and the root manifest, or each segment of an object that has no manifest. */
  readonly validator: ObjectValidator;
  /** For encrypted objects. An object that has no manifest is taken to be encrypted if this is given. */
  readonly decryptor?: ObjectDecryptor | undefined;
  /** A larger object is refused. In bytes; the default is the format's limit, 16 TiB. */
  readonly maxSize?: number | undefined;
  /** How long to keep asking for one packet, in milliseconds. Default 8,000 to find the object, and then 20,000. */
  readonly timeout?: number | undefined;
  /** Times the retransmissions. Default: the system's. */
  readonly clock?: Clock | undefined;
}

/** Long enough for a forwarder to restart, and for both ends to connect again. */
const PATIENCE = 20_000;
const BRIEF_PATIENCE = 8000;
/** A manifest spares a signature check for each segment, so it is worth a wait; a longer one if it is known to exist. */
const [HEAD_START, SURE_HEAD_START] = [100, 1000];

/**
 * Finds an object and validates its signature. The result then reads its content, or any range of it. The version is the
 * one that `name` ends in, or else the latest that the network offers.
 *
 * @example
 * const object = await fetchObject(face, "/example/report", { validator });
 * for await (const chunk of object.chunks()) console.log(chunk.length);
 */
export async function fetchObject(
  face: Pick<Face, "express">,
  name: NameLike,
  options: FetchOptions,
): Promise<FetchedObject> {
  const settings = settingsOf(face, options);
  const { signal } = options;
  const given = Name.from(name).copy();
  const metadata: Metadata = isVersioned(given) ? { versioned: given } : await discover(settings, given, signal);
  const reader = await either(settings, signal, {
    preferred: (session) => openByManifest(session, metadata),
    fallback: (session) => openBySegments(session, metadata.versioned),
    headStart: metadata.rootDigest ? SURE_HEAD_START : HEAD_START,
  });
  return fetchedObject(metadata.versioned, reader, settings, signal);
}

function settingsOf(face: Pick<Face, "express">, options: FetchOptions): Settings {
  checkOptionKeys(options, {
    of: "fetchObject()",
    known: ["validator", "decryptor", "maxSize", "timeout", "clock", "signal"],
    misplaced: { verifier: "validator", encryptor: "decryptor", start: "chunks({ start })", end: "chunks({ end })" },
    toError: invalidArgument,
  });
  if (typeof face?.express !== "function") throw invalidArgument("give a face, such as await connectFace()");
  if (typeof options?.validator?.validate !== "function") {
    throw invalidArgument("give a validator; nothing is fetched without one");
  }
  const { validator, decryptor, maxSize = MAX_OBJECT_SIZE, timeout, clock = systemClock } = options;
  if (decryptor !== undefined && typeof decryptor?.decrypt !== "function") {
    throw invalidArgument("decryptor must be a Decryptor");
  }
  checkWhole("maxSize", maxSize, 0);
  checkWhole("timeout", timeout, 1);
  return {
    face,
    validator,
    decryptor,
    clock,
    maxSize,
    patience: timeout ?? PATIENCE,
    briefPatience: timeout ?? BRIEF_PATIENCE,
  };
}
