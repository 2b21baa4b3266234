// What the CA knows of one request, and how that is stored.
import { Name, type ValidityPeriod } from "@x/packet";
import type { SessionState } from "../protocol/session.js";
import { MINUTE } from "../time.js";
import type { ChallengeState } from "./challenge.js";
import type { StoredRequest } from "./store.js";

/**
 * A full queue drops its oldest request, so a flood displaces only requests of its own kind.
 *
 * - `new`: from a stranger, who has chosen no challenge yet.
 * - `started`: from a stranger, in a challenge.
 * - `renewal`: from the holder of a good certificate of that name.
 * - `issued` and `failed`: over, and kept only to answer retransmissions.
 */
export type Queue = "new" | "started" | "renewal" | "issued" | "failed";

export interface Progress {
  readonly id: string;
  readonly triesLeft: number;
  readonly state: ChallengeState;
}

export interface Request {
  readonly id: string;
  readonly revision: number;
  readonly queue: Queue;
  readonly keyName: Name;
  readonly publicKey: Uint8Array;
  readonly validity: ValidityPeriod;
  /** When the next step is too late. */
  readonly deadline: number;
  /** Undefined once the request is over. */
  readonly session: SessionState | undefined;
  readonly challenge: Progress | undefined;
  /** The Data that answered the latest step. It has that step's name. */
  readonly reply: Uint8Array;
}

/** Longer than a NEW stays acceptable, so that a replay of it is known as one. */
const KEPT_AFTER_DEADLINE = 5 * MINUTE;

interface StoredState extends Pick<Request, "validity" | "deadline" | "challenge"> {
  readonly keyName: string;
  readonly publicKey: string;
  readonly reply: string;
  readonly session: { readonly key: string; readonly ownIv: string; readonly peerIv: string | undefined } | undefined;
}

const encode = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");
const decode = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, "base64"));

export function toStored(request: Request): StoredRequest {
  const { id, revision, queue, keyName, validity, deadline, session, challenge } = request;
  const state: StoredState = {
    keyName: encode(keyName.wire),
    publicKey: encode(request.publicKey),
    validity,
    deadline,
    session: session && {
      key: encode(session.key),
      ownIv: encode(session.ownIv),
      peerIv: session.peerIv && encode(session.peerIv),
    },
    challenge,
    reply: encode(request.reply),
  };
  const expires = Math.ceil(deadline + KEPT_AFTER_DEADLINE);
  return { id, revision, queue, identity: keyName.slice(0, -2), expires, state: JSON.stringify(state) };
}

export function fromStored({ id, revision, queue, state }: StoredRequest): Request {
  const { keyName, publicKey, validity, deadline, session, challenge, reply } = JSON.parse(state) as StoredState;
  return {
    id,
    revision,
    queue: queue as Queue,
    keyName: Name.decode(decode(keyName)),
    publicKey: decode(publicKey),
    validity,
    deadline,
    session: session && {
      key: decode(session.key),
      requestId: new Uint8Array(Buffer.from(id, "hex")),
      ownIv: decode(session.ownIv),
      peerIv: session.peerIv === undefined ? undefined : decode(session.peerIv),
    },
    challenge,
    reply: decode(reply),
  };
}
