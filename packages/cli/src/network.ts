import type { ConnectOptions } from "@x/face";
import type { Face } from "@x/packet";
import type { Context } from "./context.js";

/** For the commands that reach a forwarder. */
export const TRANSPORT_OPTION = {
  transport: { value: "URI", help: "the forwarder; default NDN_CLIENT_TRANSPORT, client.conf, then NFD's socket" },
} as const;

/** Connects to the forwarder for the time of `work`. What goes wrong meanwhile becomes a warning. */
export async function withFace<Result>(
  context: Context,
  { transport, signer }: { readonly transport: string | undefined } & Pick<ConnectOptions, "signer">,
  work: (face: Face) => Promise<Result>,
): Promise<Result> {
  // Loaded here, since most runs of `verify` need no network.
  const [{ connectFace }, { defaultTransport }] = await Promise.all([import("@x/face"), import("@x/face/node")]);
  const face = await connectFace(transport ?? defaultTransport({ env: context.host.env }), {
    signer,
    clock: context.clock,
    onError: ({ message, code }) => context.note(`WARNING: ${message} [${code}]`),
  });
  try {
    return await work(face);
  } finally {
    await face.close();
  }
}
