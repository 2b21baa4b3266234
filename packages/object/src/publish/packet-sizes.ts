import type { Name, Signer } from "@x/packet";
import { ObjectError } from "../errors.js";
import { DIGEST_SIZE, type Layout } from "../manifest.js";
import type { PublishOptions } from "./options.js";

/** Forwarders carry 8,800 bytes, but ndnd counts its own headers against that. */
const MAX_PACKET = 8750;
const USUAL_SEGMENT_SIZE = 8000;
const USUAL_FAN_OUT = 250;
/** Generous for all of a packet that is not its object's name, its content, its KeyLocator or a key's signature. */
const HEADERS = 140;
/** RSA-4096, and a ValidityPeriod. */
const SIGNATURE = 512 + 50;
/** A later content key may have a longer name, and the padding varies. */
const ENCRYPTION_SLACK = 48;
const MIN_ROOM = 1024;

/** The largest segments and manifests that fit in a packet under this name. */
export async function choosePacketSizes(
  versioned: Name,
  { signer, signEach, encryptor, segmentSize = USUAL_SEGMENT_SIZE }: PublishOptions,
): Promise<Omit<Layout, "size">> {
  const room = MAX_PACKET - HEADERS - versioned.value.length;
  const signedRoom = room - signatureSize(signer);
  const encryption = encryptor ? (await encryptor.encrypt(new Uint8Array())).wire.length + ENCRYPTION_SLACK : 0;
  // The metadata holds the name twice.
  if (signedRoom - Math.max(encryption, versioned.value.length) < MIN_ROOM) {
    throw new ObjectError("LIMIT_EXCEEDED", "the object's name and its key's name leave no room in a packet");
  }
  return {
    segmentSize: Math.min(segmentSize, (signEach ? signedRoom : room) - encryption),
    fanOut: Math.min(USUAL_FAN_OUT, Math.floor(signedRoom / DIGEST_SIZE)),
    isEncrypted: encryptor !== undefined,
  };
}

function signatureSize({ keyLocator }: Signer): number {
  return SIGNATURE + (keyLocator?.value.length ?? 0);
}

/** For what the estimate above could not know, such as a signature of an unusual size. */
export function checkFits(wire: Uint8Array): void {
  if (wire.length <= MAX_PACKET) return;
  throw new ObjectError(
    "LIMIT_EXCEEDED",
    `a packet of the object has ${wire.length} bytes; the limit is ${MAX_PACKET}`,
  );
}
