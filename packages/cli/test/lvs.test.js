import { readFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { makeParty } from "../../../tools/testing/pki.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { readVectors, scratch } from "../../../tools/testing/scratch.js";
import { BIN, spawned, user } from "./xsec.js";

const inputOf = (id) => readVectors("lvs.check").find((vector) => vector.id === id).input;
const TEXT = inputOf("wiki, from text").schema;
/** What python-ndn compiled it to. */
const MODEL = Buffer.from(inputOf("wiki, from binary").model, "hex");

const root = await makeParty("/example/wiki");
const editor = await makeParty("/example/wiki/editor/eve", root);
const ann = await makeParty("/example/wiki/user/ann", editor);

await t.test("lvs-compile writes python-ndn's bytes, to a file or a pipe, but not to a terminal", async (t) => {
  const me = user(t, scratch(t));
  const output = path.join(me.home, "wiki.tlv");
  for (const [how, content] of Object.entries(savedAs(TEXT))) {
    t.has(await me.run(["lvs-compile", "-o", output, me.file("wiki.lvs", content)]), { status: 0, stderr: "" }, how);
    t.same(readFileSync(output), MODEL);
  }
  const piped = await spawned(me.home, ["sh", "-c", '"$0" "$1" lvs-compile - > piped.tlv', process.execPath, BIN], {
    stdin: TEXT,
  });
  t.equal(piped.status, 0);
  t.same(readFileSync(path.join(me.home, "piped.tlv")), MODEL);
  await me.refuses("lvs-compile", 2, "name a file with -o", { stdin: TEXT, isTerminal: true });
});

await t.test("lvs-compile refuses a bad schema by file, line and column, and keeps the old output", async (t) => {
  const me = user(t, scratch(t));
  const compile = (content) => ["lvs-compile", "-o", me.file("old.tlv", MODEL), me.file("bad.lvs", content)];
  await me.refuses(compile('#a: "x"\r\n#b "y"'), 1, /bad\.lvs: line 2, column 4: expected ":".*SYNTAX_ERROR/);
  await me.refuses(compile("#a: x <= #b"), 1, /line 1, column 10: .*UNDEFINED_RULE/);
  await me.refuses(compile(MODEL), 1, "a binary model already");
  await me.refuses(["lvs-compile", path.join(me.home, "absent.lvs")], 1, "absent.lvs: no such file");
  await me.refuses("lvs-compile", 2, "give a file");
});

await t.test("lvs-compile takes any function, and warns of a constraint that is never checked", async (t) => {
  const me = user(t, scratch(t));
  const output = path.join(me.home, "out.tlv");
  t.has(await me.run(["lvs-compile", "-o", output], { stdin: "#a: x & {x: $own()}" }), { status: 0, stderr: "" });
  const result = await me.run(["lvs-compile", "-o", output], { stdin: inputOf("bound-constraints, from text").schema });
  t.match(result, { status: 0, stderr: /^WARNING: standard input: line 2, column 1: .* not checked/ });
});

await t.test("verify --schema", async (t) => {
  const me = user(t, scratch(t));
  const anchor = ["--anchor", me.file("root.cert", root.certificate.toText())];
  const chain = [editor, ann].flatMap(({ certificate }, n) => ["--cert", me.file(`${n}.cert`, certificate.toText())]);
  const own = me.file("own.data", (await ann.data("/example/wiki/page/ann/plans/v=1")).wire);
  const others = me.file("others.data", (await ann.data("/example/wiki/page/bob/plans/v=1")).wire);
  const verify = (schema, ...rest) => ["verify", "--schema", me.file("schema", schema), ...anchor, ...chain, ...rest];

  await t.test("takes text or binary, and a refusal names the rule and the signers that it wants", async (t) => {
    for (const schema of [TEXT, savedAs(TEXT)["UTF-16LE"], MODEL]) {
      t.match(await me.run(verify(schema, own)), { status: 0, stdout: /\nVALID\n$/, stderr: /^$/ });
      const { status, stdout } = await me.run(verify(schema, others));
      t.equal(status, 1);
      for (const part of ['rule: "#page"', "#user /example/wiki/user/bob/KEY/", "#editor /", "INVALID: POLICY_ERROR"]) {
        t.match(stdout, part);
      }
    }
    const json = JSON.parse((await me.run(verify(TEXT, "--json", others))).stdout);
    t.match(json, { valid: false, chain: [{ rule: "#page", failure: "wants #user" }] });
  });

  await t.test("refuses a schema that does not load, and a command line that does not say what to trust", async () => {
    await me.refuses(verify(MODEL.subarray(0, 100), own), 1, /schema: the binary model is damaged/);
    await me.refuses(verify("#a: x & {x: $own()}", own), 1, /\$own.*MISSING_FUNCTION/);
    await me.refuses(verify("", own), 1, "empty");
    await me.refuses(["verify", "--schema", me.file("schema", TEXT), own], 2, "--schema needs --anchor");
    await me.refuses(["verify", "--schema", me.file("schema", TEXT), "--config", own, own], 2, /--config.*--schema/);
  });
});
