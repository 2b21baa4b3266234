import { concatBytes, plainBytes } from "@x/base";
import { TT } from "@x/packet/internal";
import { malformedFrame } from "./errors.js";
import { MAX_FRAME, MAX_NETWORK_PACKET } from "./limits.js";
import { LP_PACKET } from "./lp-packet.js";

/** Cuts a stream of bytes into frames. After it has thrown, the stream cannot be followed any further. */
export class StreamFramer {
  #rest = new Uint8Array();

  /** Yields the frames that `chunk` completes. Each has memory of its own, which the application may keep. */
  *push(chunk: Uint8Array): Generator<Uint8Array, void, undefined> {
    let bytes = this.#rest.length > 0 ? concatBytes(this.#rest, chunk) : plainBytes(chunk);
    for (let size = frameSize(bytes); size <= bytes.length; size = frameSize(bytes)) {
      yield bytes.slice(0, size);
      bytes = bytes.subarray(size);
    }
    this.#rest = bytes.slice();
  }
}

/** The frame that a WebSocket message must consist of. */
export function frameOfMessage(message: unknown): Uint8Array {
  if (!(message instanceof ArrayBuffer)) throw malformedFrame("text where a binary message belongs");
  const bytes = new Uint8Array(message);
  if (frameSize(bytes) !== bytes.length) throw malformedFrame("a message that is not exactly one frame");
  return bytes;
}

/** Judged by the header alone, so that nothing is buffered for a frame too large. Infinity until the header is whole. */
function frameSize(bytes: Uint8Array): number {
  const [type, first] = [bytes[0], bytes[1]];
  if (type !== undefined && type !== LP_PACKET && type !== TT.Interest && type !== TT.Data) {
    throw malformedFrame(`bytes that start no NDN packet (the first is ${type}); is an NDN forwarder listening there?`);
  }
  if (first === undefined) return Infinity;
  const header = first < 253 ? 2 : 2 + (1 << (first - 252));
  if (bytes.length < header) return Infinity;
  const size = header + (first < 253 ? first : bytes.subarray(2, header).reduce((sum, byte) => sum * 256 + byte, 0));
  const limit = type === LP_PACKET ? MAX_FRAME : MAX_NETWORK_PACKET;
  if (size > limit) throw malformedFrame(`a frame of ${size} bytes; the limit is ${limit}`);
  return size;
}
