import { FaceError } from "@x/packet";
import type { Dial } from "../link.js";
import type { Transport } from "../transport-uri.js";
import { WebSocketLink } from "../websocket-link.js";

export function defaultTransport(): string {
  throw new FaceError("INVALID_TRANSPORT", "there is no default forwarder outside Node; give a ws:// or wss:// URI");
}

export async function dialerFor(transport: Transport): Promise<Dial> {
  if (transport.kind !== "websocket") {
    throw new FaceError("INVALID_TRANSPORT", `${transport.label} needs Node; give a ws:// or wss:// URI`);
  }
  return (events) => new WebSocketLink(new WebSocket(transport.url), transport.label, events);
}
