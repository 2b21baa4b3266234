import { createCipheriv } from "node:crypto";
import { MemoryNetwork } from "@x/face";
import { fetchObject, publishObject } from "@x/object";
import { Component, Data, Name } from "@x/packet";
import { Validator, hierarchicalPolicy } from "@x/validator";
import { TestClock, settle } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";

export const site = await makeParty("/site");
export const stranger = await makeParty("/site", undefined, { keyId: "other" });
export const NAME = "/site/file";

/** Bytes that never repeat, and are the same each time. */
export const contentOf = (size, seed = 0) =>
  new Uint8Array(createCipheriv("aes-128-ctr", Buffer.alloc(16, seed), Buffer.alloc(16)).update(Buffer.alloc(size)));

export const isSame = (a, b) => Buffer.compare(a, b) === 0;
export const segmentOf = ({ name }) => /\/seg=(\d+)$/.exec(String(name))?.[1];

/**
 * A producer and a consumer on a test clock. `asked` lists the consumer's Interests. A test can set
 * `tamper(interest, forward, options)` to stand in the path; what it returns is the answer, and undefined is a loss.
 */
export function setUp(t) {
  const clock = new TestClock();
  const network = new MemoryNetwork({ clock });
  t.teardown(() => network.close());
  const [producer, upstream] = [network.face(), network.face()];
  const validator = new Validator({ policy: hierarchicalPolicy(), anchors: [site.certificate], clock });

  const downstream = new MemoryNetwork({ clock });
  t.teardown(() => downstream.close());
  const [near, far] = [downstream.face(), downstream.face()];
  void far.serve("/", (interest) => net.tamper(interest, (other = interest) => upstream.express(other)));
  const face = { express: (interest, options) => (net.asked.push(interest), near.express(interest, options)) };

  const net = {
    clock,
    producer,
    upstream,
    face,
    validator,
    asked: [],
    tamper: (_, forward) => forward(),
    async publish(content, options, name = NAME) {
      const publication = await publishObject(producer, name, content, { signer: site.signer, clock, ...options });
      t.teardown(() => publication.close());
      return publication;
    },
    open: (options, name = NAME) => net.run(fetchObject(net.face, name, { validator, clock, ...options })),
    get: async (options, name) => net.run((await net.open(options, name)).bytes()),
    /** Moves the clock for as long as the work waits. */
    async run(work) {
      let isDone = false;
      const result = work.finally(() => (isDone = true));
      result.catch(() => undefined);
      for (await settle(); !isDone;) await clock.advance(20);
      return result;
    },
    serve: (packets) => producer.serve("/site", (interest) => packets.find((data) => interest.matches(data))),
  };
  return net;
}

/** The segments of a stock producer. `change(index)` gives other fields, or another `signer`. */
export function stockSegments(parts, change = () => ({}), versioned = `${NAME}/v=1`) {
  return Promise.all(
    parts.map((content, index) => {
      const { signer = site.signer, ...fields } = change(index) ?? {};
      const name = Name.from(versioned).append(Component.segment(index));
      const finalBlockId = Component.segment(parts.length - 1);
      return Data.sign({ name, content, finalBlockId, freshnessPeriod: 1000, ...fields }, signer);
    }),
  );
}
