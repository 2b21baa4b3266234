import { connect } from "node:net";
import { FaceError } from "@x/packet";
import { MAX_FRAME } from "../limits.js";
import type { Dial } from "../link.js";
import { SocketLink } from "../node/socket-link.js";
import type { Transport } from "../transport-uri.js";
import { WebSocketLink, type AnyWebSocket } from "../websocket-link.js";

export { defaultTransport } from "../node/default-transport.js";

/** Node 20 cuts a longer path short without a word, and would connect to whatever is there. */
const MAX_SOCKET_PATH = process.platform === "linux" ? 107 : 103;
/** Notices a forwarder whose machine has gone without closing the connection. */
const KEEP_ALIVE = { keepAlive: true, keepAliveInitialDelay: 15_000 };

export async function dialerFor(transport: Transport): Promise<Dial> {
  const { label } = transport;
  if (transport.kind === "unix") {
    if (Buffer.byteLength(transport.path) > MAX_SOCKET_PATH) {
      throw new FaceError(
        "INVALID_TRANSPORT",
        `${label} is too long; a socket's path has ${MAX_SOCKET_PATH} bytes at most`,
      );
    }
    return (events) => new SocketLink(connect({ path: transport.path }), label, events);
  }
  if (transport.kind === "tcp") {
    const { host, port, family } = transport;
    return (events) => new SocketLink(connect({ host, port, family, noDelay: true, ...KEEP_ALIVE }), label, events);
  }
  // Node 20 has no WebSocket, and that of later versions cannot limit the size of a message.
  const { WebSocket } = await import("ws");
  return (events) => {
    const socket = new WebSocket(transport.url, { maxPayload: MAX_FRAME, perMessageDeflate: false });
    socket.on("upgrade", (response) => response.socket.setKeepAlive(true, KEEP_ALIVE.keepAliveInitialDelay));
    return new WebSocketLink(socket as unknown as AnyWebSocket, label, events);
  };
}
