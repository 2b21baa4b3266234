import { loadVectors } from "@x/conformance/internal";
import t from "tap";
import { conformance } from "./cli.js";

const GOOD = '{"op":"name.parse","input":{"uri":"/a"}}';
const ANSWER = { output: { wire: "0703080161", canonical: "/8=a", uri: "/a" } };

async function repliesTo(t, stdin, options) {
  const { status, stdout, stderr } = await conformance(["adapter"], { stdin, ...options });
  t.strictSame({ status, stderr }, { status: 0, stderr: "" });
  return stdout
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

await t.test("each bad request gets one error, and the next request is still answered", async (t) => {
  const bad = [
    ...["not json", "null", "[]", "7", '"text"', "{}", '{"op":', '{"op":7,"input":{}}', '{"op":"name.parse"}'],
    ...["null", "[]", "{}", '{"uri":7}', '{"uri":null}'].map((input) => `{"op":"name.parse","input":${input}}`),
    '{"op":"data.decode","input":{"wire":"zz"}}',
    `{"op":"name.parse","input":{"uri":${"[".repeat(100_000)}${"]".repeat(100_000)}}}`,
    Buffer.from([0xff, 0xfe, 0x00, 0x80]),
    "x".repeat(17 << 20),
  ];
  const replies = await repliesTo(
    t,
    Buffer.concat(bad.flatMap((line) => [line, `\n${GOOD}\n`].map((part) => Buffer.from(part)))),
  );
  t.strictSame(
    replies.map((reply) => (typeof reply.error === "string" ? "error" : reply)),
    bad.flatMap(() => ["error", ANSWER]),
  );
  t.match(replies.at(-2).error, /longer than 16 MiB/);
});

await t.test("every operation refuses an input that lacks its fields", async (t) => {
  const ops = [...new Set(loadVectors().map(({ op }) => op))];
  const replies = await repliesTo(t, ops.map((op) => JSON.stringify({ op, input: {} })).join("\n"));
  t.strictSame(
    replies.map((reply, at) => [ops[at], Object.keys(reply)]),
    ops.map((op) => [op, ["error"]]),
  );
});

await t.test("an unknown operation is unsupported, even one that every object has", async (t) => {
  const ops = ["no.such", "constructor", "__proto__", "toString"];
  const replies = await repliesTo(t, ops.map((op) => JSON.stringify({ op, input: {} })).join("\n"));
  t.strictSame(
    replies,
    ops.map(() => ({ unsupported: true })),
  );
});

await t.test("a byte-order mark, CRLF, blank lines, U+2028 and a last line with no end are all read", async (t) => {
  const withSeparator = '{"op":"name.parse","input":{"uri":"/a","note":"\u2028"}}';
  t.strictSame(await repliesTo(t, `\uFEFF${GOOD}\r\n\r\n \n${withSeparator}\n${GOOD}`), [ANSWER, ANSWER, ANSWER]);
});

await t.test("the adapter starts without the optional back ends", async (t) => {
  const asModule = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
  const without = (pattern) => {
    const hooks = `export function resolve(name, context, next) {
      if (${pattern}.test(name)) throw new Error("not installed: " + name);
      return next(name, context);
    }`;
    return ["--import", asModule(`(await import("node:module")).register(${JSON.stringify(asModule(hooks))})`)];
  };
  const optional = /^(koffi|libsql|sql\.js|redis|@redis\/|node:sqlite|@x\/(tpm-hw|pib-file|replay-redis))/;
  t.strictSame(await repliesTo(t, GOOD, { nodeArgs: without(optional) }), [ANSWER]);
  t.match(
    await conformance(["adapter"], { nodeArgs: without(/^@x\/packet/) }),
    { stderr: /not installed/ },
    "the hook works",
  );
});
