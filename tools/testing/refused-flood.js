// Packets that are all refused, each of which makes the validator fetch and cache a certificate of its own.
import { Component, Data, Name } from "@x/packet";
import { Validator, hierarchicalPolicy } from "@x/validator";
import { DAY, T0, TestClock } from "./clock.js";
import { makeParty } from "./pki.js";

const repeat = (count, item) => Array(Math.floor(count)).fill(item);

/** For a number of spare bytes, the parts of a certificate that spend them in one way. */
export const SHAPES = {
  "empty name components": (room) => ({ keyLocator: Name.from(repeat(room / 2, new Component(8, new Uint8Array()))) }),
  "one long component": (room) => ({ keyLocator: Name.from([new Component(8, new Uint8Array(room))]) }),
  "empty extensions": (room) => ({ signatureExtensions: repeat(room / 4, Uint8Array.of(0xfd, 1, 4, 0)) }),
  content: (room) => ({ content: new Uint8Array(room) }),
};

const unsigned = (keyLocator) => ({ type: 3, keyLocator, sign: async () => new Uint8Array(8) });

/** `refuseNext()` sends one more packet, and throws unless that is refused after its certificate was fetched. */
export async function refusedFlood(shape, size, options) {
  const root = await makeParty("/s");
  const nameOf = (index) => `/s/a/KEY/${String(index).padStart(8, "0")}/NA/v=1`;
  const { keyLocator, ...parts } = SHAPES[shape](size - 200);
  const validity = { notBefore: T0, notAfter: T0 + DAY };
  const fields = { name: nameOf(0), contentType: 2, freshnessPeriod: 1, validity, ...parts };
  const wire = Buffer.from((await Data.sign(fields, unsigned(keyLocator))).wire);
  let [sent, fetched] = [0, 0];
  const fetch = async () => {
    fetched++;
    wire.write(String(sent).padStart(8, "0"), wire.indexOf("KEY") + 5);
    return [Data.decode(wire)];
  };
  const settings = { policy: hierarchicalPolicy(), anchors: [root.certificate], clock: new TestClock() };
  const validator = new Validator({ ...settings, fetcher: { fetch }, ...options });
  async function refuseNext() {
    const packet = await Data.sign({ name: "/s/a/1" }, unsigned(Name.from(nameOf(++sent))));
    const error = await validator.validate(packet).catch((error) => error);
    if (error.code !== "INVALID_KEY_LOCATOR" || fetched !== sent) throw new Error(`packet ${sent}: ${error.message}`);
  }
  return { validator, refuseNext };
}

/** The heap and the bytes of arrays outside it, after a collection. */
export function memoryInUse(collect = globalThis.gc) {
  // The first collection only marks the arrays' bytes to be freed.
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
