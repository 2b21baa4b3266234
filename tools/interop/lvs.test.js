import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { toHex } from "@x/base";
import { compileLvs } from "@x/lvs";
import t from "tap";
import { startPeer } from "../adapters/peers.js";
import { VECTORS, readVectors, scratch } from "../testing/scratch.js";

/** Where a peer gives no answer, and why. */
const UNANSWERED = {
  "python-ndn": {},
  ndnd: {
    "function-eq, from text": "it panics at any function, built-in ones too",
    "function-eq-type, from text": "it panics at any function, built-in ones too",
    "function-user, from text": "it has no way to be given a function",
  },
};

const schemas = readVectors("lvs.check").filter(({ input, expect }) => input.schema && expect.output);

await t.test("the vectors are what python-ndn answers today", async (t) => {
  const file = path.join(scratch(t), "lvs.check.json");
  execFileSync(process.execPath, [path.join(import.meta.dirname, "../vectors/lvs/generate.js"), file]);
  t.ok(readFileSync(file).equals(readFileSync(path.join(VECTORS, "vectors/lvs.check.json"))));
});

await t.test("the vectors have 20 schemas and 1,000 pairs, and each schema allows some and refuses some", async (t) => {
  const answers = schemas.map(({ expect }) => expect.output.allowed);
  t.ok(schemas.length >= 20 && answers.flat().length >= 1000);
  t.ok(answers.flat().filter(Boolean).length >= answers.flat().length / 3);
  t.ok(answers.every((allowed) => allowed.includes(true) && allowed.includes(false)));
});

for (const [name, unanswered] of Object.entries(UNANSWERED)) {
  await t.test(`${name} loads the models that xsec compiles, and allows the same pairs`, async (t) => {
    const peer = startPeer(name);
    t.teardown(() => peer.close());
    for (const { id, input, expect } of schemas) {
      const model = toHex(compileLvs(input.schema).wire);
      const reply = await peer.ask("lvs.check", { model, pairs: input.pairs });
      if (id in unanswered) {
        t.same(reply, { unsupported: true }, `${id}: ${unanswered[id]}`);
        t.same(await peer.call("lvs.check", { model, pairs: [] }), { allowed: [] }, `${id}: it does load`);
      } else {
        t.same(reply, expect, id);
      }
    }
  });
}

await t.test("ndnd refuses the damaged models, but for those whose damage it does not look for", async (t) => {
  const overlooked = {
    "a model with a start that is no node": "it reads the start only when it matches a name",
    "a model with a node with the wrong parent": "it checks parents only across value edges",
    "a model with an edge to no node": "it checks destinations only of value edges",
    "a model with an edge with no value": "it does not check values",
    "a model with a signing loop": "it does not look for loops",
  };
  const peer = startPeer("ndnd");
  t.teardown(() => peer.close());
  for (const { id, input } of readVectors("lvs.check").filter(({ input, expect }) => input.model && expect.error)) {
    const reply = await peer.ask("lvs.check", input);
    t.same(Object.keys(reply), [id in overlooked ? "output" : "error"], `${id}: ${overlooked[id] ?? "refused"}`);
  }
});
