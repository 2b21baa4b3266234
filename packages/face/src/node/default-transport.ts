import { clientSetting, type ClientConfOptions } from "@x/packet/internal/node";
import { parseTransport } from "../transport-uri.js";

/** Where `defaultTransport` looks for the environment and for client.conf. */
export type DefaultTransportOptions = ClientConfOptions;

/** The forwarder that ndn-cxx would use: `NDN_CLIENT_TRANSPORT`, else `transport=` in client.conf, else NFD's socket. */
export function defaultTransport(options: DefaultTransportOptions = {}): string {
  const setting = clientSetting("transport", options);
  // macOS has no /run.
  if (!setting) return process.platform === "darwin" ? "unix:///var/run/nfd/nfd.sock" : "unix:///run/nfd/nfd.sock";
  parseTransport(setting.value, setting.source);
  return setting.value;
}
