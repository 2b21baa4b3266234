import { fromHex } from "@x/base";
import { Data, FaceError, type Face } from "@x/packet";

/** A network that has these packets and no others, and takes no time to find that out. The first match wins. */
export function faceServing(wires: readonly string[]): Face {
  const packets = wires.map((wire) => Data.decode(fromHex(wire)));
  const close = async (): Promise<void> => undefined;
  return {
    async express(interest) {
      const data = packets.find((packet) => interest.matches(packet));
      if (data) return data;
      throw new FaceError("TIMEOUT", `no packet matches ${interest.name.toString()}`);
    },
    serve: () => Promise.reject(new FaceError("REGISTRATION_FAILED", "this face only fetches")),
    close,
    [Symbol.asyncDispose]: close,
  };
}
