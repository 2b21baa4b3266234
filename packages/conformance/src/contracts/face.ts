import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { Data, FaceError, Interest, Name, digestSigner } from "@x/packet";
import type { Face, FaceErrorCode, InterestFields, NameLike } from "@x/packet";
import { contractCases, type ContractCase, type Factory } from "./contract.js";

/** Makes faces that can reach each other. Its clock has to run by itself. */
export interface FaceNetwork {
  /** A new face on this network. */
  face(): Face | Promise<Face>;
  /** Called after each case. */
  close?(): Promise<void>;
}

interface Scene {
  readonly consumer: Face;
  readonly producer: Face;
  /** New for each case, so that cases can share a forwarder and its cache. */
  readonly prefix: Name;
  close(): Promise<void>;
}

/** The lifetimes of Interests that should, and should not, be answered. */
const [PATIENT, BRIEF] = [30_000, 150];

const dataFor = (name: NameLike, content: Uint8Array | string = ""): Promise<Data> =>
  Data.sign({ name, content }, digestSigner());
const echo = ({ name }: Interest): Promise<Data> => dataFor(name);
const interest = (name: NameLike, fields?: Partial<InterestFields>): Interest =>
  Interest.create({ name, lifetime: PATIENT, ...fields });
const textOf = ({ content }: Data): string => new TextDecoder().decode(content);

const failsWith = (promise: Promise<unknown>, ...codes: FaceErrorCode[]): Promise<void> =>
  assert.rejects(promise, (error) => error instanceof FaceError && codes.includes(error.code));
/** Not every forwarder sends Nacks. */
const goesUnanswered = (face: Face, name: Name): Promise<void> =>
  failsWith(face.express(interest(name, { lifetime: BRIEF })), "TIMEOUT", "NACK");

/** What every `Face` owes. */
export function faceContract(create: Factory<FaceNetwork>): ContractCase[] {
  const stage = async (): Promise<Scene> => {
    const network = await create();
    const [consumer, producer] = [await network.face(), await network.face()];
    const close = async (): Promise<void> => {
      await Promise.all([consumer.close(), producer.close()]);
      await network.close?.();
    };
    return { consumer, producer, prefix: Name.from(["contract", randomUUID()]), close };
  };

  return contractCases(stage, {
    async "an Interest and its Data arrive unchanged"({ consumer, producer, prefix }) {
      const sent = await Interest.sign({ name: prefix, parameters: "hello", lifetime: PATIENT }, digestSigner());
      const answer = await dataFor(sent.name, "world");
      let seen: Interest | undefined;
      await producer.serve(prefix.toString(), (arrived) => ((seen = arrived), answer));
      assert.deepEqual((await consumer.express(sent)).wire, answer.wire);
      assert.deepEqual(seen?.wire, sent.wire);
    },

    async "a longer name answers only an Interest that allows it"({ consumer, producer, prefix }) {
      const answer = await dataFor(prefix.append("a", "v=1"));
      await producer.serve(prefix, () => answer);
      await goesUnanswered(consumer, prefix);
      assert.ok((await consumer.express(interest(prefix.append("a"), { canBePrefix: true }))).name.equals(answer.name));
    },

    async "an implicit digest is answered only by the packet that has it"({ consumer, producer, prefix }) {
      const [answer, other] = [await dataFor(prefix, "one"), await dataFor(prefix, "two")];
      await producer.serve(prefix, () => answer);
      await goesUnanswered(consumer, other.fullName);
      assert.equal(textOf(await consumer.express(interest(answer.fullName))), "one");
    },

    async "concurrent Interests get their own answers, which later packets leave intact"(scene) {
      const { consumer, producer, prefix } = scene;
      await producer.serve(prefix, ({ name }) => dataFor(name, name.toString().repeat(20)));
      const names = Array.from({ length: 200 }, (_, index) => prefix.append(`seg=${index}`));
      const answers = await Promise.all(names.map((name) => consumer.express(interest(name))));
      assert.deepEqual(
        answers.map(textOf),
        names.map((name) => name.toString().repeat(20)),
      );
    },

    async "two callers who ask for one name are both answered"({ consumer, producer, prefix }) {
      await producer.serve(prefix, ({ name }) => dataFor(name, "same"));
      const answers = await Promise.all([consumer.express(interest(prefix)), consumer.express(interest(prefix))]);
      assert.deepEqual(answers.map(textOf), ["same", "same"]);
    },

    async "a packet of 8,750 bytes is carried, and one above 8,800 is refused"({ consumer, producer, prefix }) {
      // Not the full size, because ndnd counts its own link headers against that.
      const overhead = (await dataFor(prefix, new Uint8Array(8000))).wire.length - 8000;
      const largest = await dataFor(prefix, new Uint8Array(8750 - overhead).fill(7));
      await producer.serve(prefix, () => largest);
      await failsWith(consumer.express(interest(prefix, { parameters: new Uint8Array(8800) })), "LIMIT_EXCEEDED");
      assert.deepEqual((await consumer.express(interest(prefix))).wire, largest.wire);
    },

    async "the longest prefix is asked first, and a shorter one if that has no answer"({ consumer, producer, prefix }) {
      await producer.serve(prefix, ({ name }) => dataFor(name, "short"));
      await producer.serve(prefix.append("a"), ({ name }) =>
        name.at(-1)?.equals("b") ? dataFor(name, "long") : undefined,
      );
      assert.equal(textOf(await consumer.express(interest(prefix.append("a", "b")))), "long");
      assert.equal(textOf(await consumer.express(interest(prefix.append("a", "c")))), "short");
    },

    async "a forwarding hint leads to its handler, before one of the name on the same face"(scene) {
      const { consumer, producer, prefix } = scene;
      const forwardingHint = [prefix.append("ca", "CA")];
      await producer.serve(prefix.append("ca", "CA"), ({ name }) =>
        name.at(-1)?.equals("unknown") ? undefined : dataFor(name, "hint"),
      );
      const ask = async (...path: string[]): Promise<string> =>
        textOf(await consumer.express(interest(prefix.append(...path), { forwardingHint })));
      assert.equal(await ask("alice", "1"), "hint");
      await producer.serve(prefix.append("alice"), ({ name }) => dataFor(name, "name"));
      assert.equal(await ask("alice", "2"), "hint");
      assert.equal(await ask("alice", "unknown"), "name");
      assert.equal(textOf(await consumer.express(interest(prefix.append("alice", "3")))), "name");
    },

    async "an Interest that its handler leaves unanswered times out"({ consumer, producer, prefix }) {
      await producer.serve(prefix, () => undefined);
      await failsWith(consumer.express(interest(prefix, { lifetime: BRIEF })), "TIMEOUT");
    },

    async "a face does not receive its own Interests"({ producer, prefix }) {
      await producer.serve(prefix, echo);
      await goesUnanswered(producer, prefix);
    },

    async "a handler that fails or answers with too much costs only that Interest"({ consumer, producer, prefix }) {
      await producer.serve(prefix.append("throws"), () => assert.fail("on purpose"));
      await producer.serve(prefix.append("rejects"), () => Promise.reject(new Error("on purpose")));
      await producer.serve(prefix.append("large"), ({ name }) => dataFor(name, new Uint8Array(9000)));
      await producer.serve(prefix.append("good"), echo);
      await Promise.all(["throws", "rejects", "large"].map((kind) => goesUnanswered(consumer, prefix.append(kind))));
      await consumer.express(interest(prefix.append("good")));
    },

    async "a prefix is served until its last registration is closed"({ consumer, producer, prefix }) {
      const first = await producer.serve(prefix, ({ name }) => dataFor(name, "first"));
      const second = await producer.serve(prefix, ({ name }) => dataFor(name, "second"));
      await first.close();
      await first.close();
      assert.equal(textOf(await consumer.express(interest(prefix.append("a")))), "second");
      await second[Symbol.asyncDispose]();
      await goesUnanswered(consumer, prefix.append("b"));
    },

    async "a signal cancels its own calls, before or after they start"({ consumer, producer, prefix }) {
      await producer.serve(prefix, ({ name }) => (name.equals(prefix) ? undefined : dataFor(name)));
      const controller = new AbortController();
      const cancelled = consumer.express(interest(prefix), controller);
      const other = consumer.express(interest(prefix.append("other")));
      controller.abort();
      await failsWith(cancelled, "ABORTED");
      await failsWith(consumer.express(interest(prefix.append("late")), controller), "ABORTED");
      await failsWith(producer.serve(prefix, echo, controller), "ABORTED");
      await other;
    },

    async "closing ends what is pending, withdraws prefixes and refuses new calls"({ consumer, producer, prefix }) {
      await consumer.serve(prefix.append("silent"), () => undefined);
      const served = await producer.serve(prefix.append("served"), echo);
      const pending = failsWith(producer.express(interest(prefix.append("silent"))), "FACE_CLOSED");
      await producer[Symbol.asyncDispose]();
      await pending;
      await failsWith(producer.express(interest(prefix)), "FACE_CLOSED");
      await failsWith(producer.serve(prefix, echo), "FACE_CLOSED");
      await goesUnanswered(consumer, prefix.append("served"));
      await served.close();
    },
  });
}
