import { codeOf, pause } from "@x/base";
import type { KeyChain } from "@x/keychain";
import { keepRenewed, type Enrolments, type RenewOptions, type RenewingSigner } from "@x/ndncert";
import type { Name } from "@x/packet";
import type { Context } from "../context.js";
import { announce, complain } from "./client.js";

const RESCAN = 60_000;

/** The identities whose default certificates came from `xsec enroll`. */
export async function enrolledIdentities({ pib }: KeyChain, enrolments: Enrolments | undefined): Promise<Name[]> {
  const found: Name[] = [];
  for (const identity of await pib.identities()) {
    const isEnrolled = await identity
      .defaultCertificate()
      .then(async (certificate) => (await enrolments?.find(certificate)) !== undefined)
      // One that cannot be read is taken along, so that it is reported and the others are still renewed.
      .catch((error: unknown) => codeOf(error) !== "NO_DEFAULT");
    if (isEnrolled) found.push(identity.name);
  }
  return found;
}

/** Keeps identities renewed until the signal fires. It asks for the list again every minute. */
export async function watch(
  identities: () => Promise<Name[]>,
  options: Omit<RenewOptions, "identity" | "force">,
  context: Context,
): Promise<void> {
  const watched = new Map<string, RenewingSigner>();
  const start = async (identity: Name): Promise<void> => {
    const onError = (error: unknown): void =>
      complain(context, `WARNING: cannot renew ${identity.toString()} yet`, error);
    const onRenewed = announce.bind(undefined, context, "renewed");
    try {
      watched.set(identity.id, await keepRenewed({ ...options, identity, onRenewed, onError }));
      context.printLines([`watching ${context.uri(identity)}`]);
    } catch (error) {
      onError(error);
    }
  };
  const rescan = async (): Promise<void> => {
    const wanted = new Map((await identities()).map((identity) => [identity.id, identity]));
    for (const [id, identity] of wanted) if (!watched.has(id)) await start(identity);
    for (const [id, renewal] of watched) if (!wanted.has(id) && watched.delete(id)) await renewal.close();
  };

  while (!options.signal?.aborted) {
    await rescan().catch((error: unknown) => complain(context, "WARNING", error));
    await pause(context.clock, RESCAN, options.signal);
  }
  await Promise.all(Array.from(watched.values(), (renewal) => renewal.close()));
}
