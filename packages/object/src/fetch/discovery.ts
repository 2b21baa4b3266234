import type { Name } from "@x/packet";
import { TT } from "@x/packet/internal";
import { ObjectError } from "../errors.js";
import { decodeMetadata, type Metadata } from "../metadata.js";
import { METADATA, isVersioned, numberAt } from "../names.js";
import { either } from "./either.js";
import type { Session, Settings } from "./session.js";

/** Long enough to ask for the metadata twice, since a cache may still have a fresh segment of an earlier version. */
const HEAD_START = 1000;

/** Finds the latest version, from a packet that validates: the metadata, or else a segment that is signed itself. */
export function discover(settings: Settings, name: Name, signal: AbortSignal | undefined): Promise<Metadata> {
  const latest = { canBePrefix: true, mustBeFresh: true, patience: settings.briefPatience };

  const fromMetadata = async (session: Session): Promise<Metadata> => {
    const data = await session.ask({ name: name.append(METADATA), ...latest });
    await session.validate("the object's metadata", data);
    return decodeMetadata(data, name);
  };

  const fromSegment = async (session: Session): Promise<Metadata> => {
    const data = await session.ask({ name, ...latest });
    const versioned = data.name.slice(0, -1);
    const isSegment = numberAt(data.name, -1, TT.Segment) !== undefined;
    if (!isSegment || !isVersioned(versioned) || versioned.length !== name.length + 1) {
      throw new ObjectError("UNREACHABLE", `${data.name.toString()} is no segment of a version of ${name.toString()}`);
    }
    await session.validateSegment(data);
    return { versioned };
  };

  return either(settings, signal, { preferred: fromMetadata, fallback: fromSegment, headStart: HEAD_START });
}
