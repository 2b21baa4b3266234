import { XsecError } from "@x/tlv";
import { mutate, randomFrom } from "./mutate.js";

/** Feeds a target mutated samples while `more(count)` holds. A find is an input that gave anything but a typed error. */
export async function campaign({ samples, run }, seed, more) {
  const random = randomFrom(seed);
  const result = { accepted: 0, refused: 0, finds: [] };
  for (let count = 0; more(count) && result.finds.length < 3; count++) {
    const input = mutate(samples, random);
    try {
      await run(input.slice());
      result.accepted++;
    } catch (error) {
      if (error instanceof XsecError) result.refused++;
      else result.finds.push({ input: Buffer.from(input).toString("hex"), error: error?.stack ?? String(error) });
    }
  }
  return result;
}
