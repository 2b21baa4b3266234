import { escapeControls, quote } from "@x/base";
import { FaceError } from "@x/packet";

export type Address =
  | { readonly kind: "unix"; readonly path: string }
  | { readonly kind: "tcp"; readonly host: string; readonly port: number; readonly family: 0 | 4 | 6 }
  | { readonly kind: "websocket"; readonly url: string };

export type Transport = Address & {
  /** For messages: without a password or a query, which may hold a token. */
  readonly label: string;
  /** Whether the forwarder is on this machine, and so takes commands under /localhost. */
  readonly isLocal: boolean;
};

const TCP_FAMILIES: Readonly<Record<string, 0 | 4 | 6>> = { "tcp:": 0, "tcp4:": 4, "tcp6:": 6 };
const TCP_PORT = 6363;

/** `source` says where the URI was configured. */
export function parseTransport(uri: string, source?: string): Transport {
  const refuse = (reason: string): FaceError => {
    const shown = quote(
      String(uri)
        .replace(/(^|\/\/)(?!\w+:\/\/).*@/s, "$1")
        .replace(/[?#].*/s, ""),
    );
    return new FaceError("INVALID_TRANSPORT", `${source ? `${source}: ` : ""}the transport ${shown} ${reason}`);
  };
  const text = typeof uri === "string" ? uri.trim() : "";
  if (/^unix:/i.test(text)) {
    // As in ndn-cxx, the path is taken as it stands, with no escapes.
    const path = /^unix:(?:\/\/)?(\/[^/\0][^\0]*)$/i.exec(text)?.[1];
    if (!path || /^unix:\/\/[^/]/i.test(text)) throw refuse("needs an absolute path, as in unix:///run/nfd/nfd.sock");
    return { kind: "unix", path, label: `unix://${escapeControls(path)}`, isLocal: true };
  }

  const url = URL.canParse(text) ? new URL(text) : undefined;
  const family = url && TCP_FAMILIES[url.protocol];
  if (!url?.hostname || (family === undefined && !["ws:", "wss:"].includes(url.protocol))) {
    throw refuse("is not one of unix:///path, tcp://host:port, ws://host:port and wss://host:port");
  }
  if (url.port === "0" || url.hash) throw refuse("may have neither port 0 nor a fragment");
  const isLocal = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/i.test(url.hostname);
  if (family === undefined) {
    return { kind: "websocket", url: url.href, label: url.origin + url.pathname.replace(/^\/$/, ""), isLocal };
  }
  if (url.username || url.password || url.search || url.pathname.length > 1)
    throw refuse("may have only a host and a port");
  const [host, port] = [url.hostname.replace(/^\[|\]$/g, ""), Number(url.port || TCP_PORT)];
  return { kind: "tcp", host, port, family, label: `${url.protocol}//${url.hostname}:${port}`, isLocal };
}
