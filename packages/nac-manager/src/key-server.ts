import type { NacErrorListener } from "@x/nac-core";
import { CURRENT_KEK, answering } from "@x/nac-core/internal";
import type { AbortOptions, Data, Face, Name, Registration } from "@x/packet";
import type { Group } from "./group.js";
import type { KeyPackets } from "./key-packets.js";

export interface ServeOptions extends AbortOptions {
  readonly face: Face;
  readonly onError?: NacErrorListener | undefined;
}

/** Serves a group's KEK, its confirmation and its KDKs, each as of the store's latest record. */
export async function serveKeys(
  accessPrefix: Name,
  group: Group,
  packets: KeyPackets,
  { face, onError, signal }: ServeOptions,
): Promise<Registration[]> {
  // Each gets the Interest's name, and the part of it after the marker.
  const answers: Record<string, (name: Name, rest: Name) => Promise<Data> | undefined> = {
    // Never an old KEK, even by its full name: that would put it in the caches, fresh, for encryptors to find.
    KEK: () => packets.kek(group.current!),
    [CURRENT_KEK]: (name, rest) => (rest.length === 1 ? packets.confirmation(name, group.current!) : undefined),
    KDK(_, rest) {
      const kek = group.keks.get(accessPrefix.append("KEK", rest.slice(0, 1)).id);
      const member = group.members.get(rest.slice(2).id);
      return kek && member && kek.index >= member.firstKek ? packets.kdk(kek, member) : undefined;
    },
  };

  const registrations: Registration[] = [];
  try {
    for (const [marker, answer] of Object.entries(answers)) {
      const handler = answering(async ({ name }) => {
        await group.sync();
        return answer(name, name.slice(accessPrefix.length + 1));
      }, onError);
      registrations.push(await face.serve(accessPrefix.append(marker), handler, { signal }));
    }
    return registrations;
  } catch (error) {
    await Promise.allSettled(registrations.map((registration) => registration.close()));
    throw error;
  }
}
