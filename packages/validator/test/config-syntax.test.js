import { Validator } from "@x/validator";
import { ConfigError, memoryFiles, parseValidatorConfig } from "@x/validator/config";
import { parseInfo } from "@x/validator/internal/config";
import fc from "fast-check";
import t from "tap";
import { TestClock } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { savedAs } from "../../../tools/testing/saved-as.js";

const root = await makeParty("/site");
const packets = [await root.data("/site/caf%C3%A9/1"), await root.data("/site/other")];
const BASE64 = root.certificate.toText().trim().split("\n");
const CLEAN = `; Only the café
rule
{
  id "the café"
  for data
  filter
  {
    type name
    name /site/café ; and below
    relation is-prefix-of
  }
  checker
  {
    type hierarchical
  }
}
trust-anchor
{
  type base64
  base64-string ${BASE64.map((line) => `"${line}"`).join(" \\\n    ")}
}
`;

async function accepts(input, options) {
  const validator = new Validator({ ...(await parseValidatorConfig(input, options)), clock: new TestClock() });
  const outcomes = await Promise.allSettled(packets.map((packet) => validator.validate(packet)));
  return outcomes.map(({ status }) => status === "fulfilled");
}
const latin1 = (text) => Buffer.from(text, "latin1");

await t.test("a file reads the same however it was saved or typed", async (t) => {
  const typed = {
    "upper case": CLEAN.replace(/\b(?:rule|for data|type \w+|relation \S+|trust-anchor)/g, (word) =>
      word.toUpperCase(),
    ),
    "another order": CLEAN.replace("  for data\n", "").replace("  }\n}", "  }\n  for data\n}"),
    "no-break spaces": CLEAN.replaceAll("  ", "\u00A0\u00A0"),
    "braces after keys": CLEAN.replace(/\n *\{/g, " {"),
    "a label before a block": CLEAN.replace("rule\n", "rule first\n"),
    "a code page in comments and ids": latin1(CLEAN.replace("/café", "/caf%C3%A9")),
    "the same id twice": CLEAN + CLEAN,
  };
  for (const [title, input] of Object.entries({ ...savedAs(CLEAN), ...typed })) {
    t.same(await accepts(input), [true, false], title);
  }
  t.same(await accepts("; nothing\n"), [false, false], "an empty file trusts nothing");
});

await t.test("words, strings and blocks are split as Boost splits them", async (t) => {
  const plain = ({ key, value, children }) => [key, value, ...(children ?? []).map(plain)];
  const read = async (text) => (await parseInfo(text, "f", memoryFiles({}))).children.map(plain);
  const none = undefined;
  t.strictSame(await read("a 1 a 2 b\nc"), [
    ["a", "1"],
    ["a", "2"],
    ["b", none],
    ["c", none],
  ]);
  t.strictSame(await read('a <>{1,3};x\n"b c" "d;{\\"\\t\\\\"'), [
    ["a", "<>{1,3}"],
    ["b c", 'd;{"\t\\'],
  ]);
  t.strictSame(await read('a \\\\1 b "" c x"y d #e'), [
    ["a", "\\1"],
    ["b", ""],
    ["c", 'x"y'],
    ["d", "#e"],
  ]);
  t.strictSame(await read('a "1" \\ ; more\n\n  "2"\\\n"3" b'), [
    ["a", "123"],
    ["b", none],
  ]);
  t.strictSame(await read('a 1\n\n{b "}" c { }}d'), [
    ["a", "1", ["b", "}"], ["c", none]],
    ["d", none],
  ]);
});

await t.test("an error gives the file, the line and what was expected", async (t) => {
  const checker = "checker { type hierarchical }";
  const inRule = (body) => `rule { id r for data\n${body}\n${checker} }`;
  const locator = (body) => inRule(`checker { type customized key-locator { type name ${body} } }`);
  const hyper = (expand) =>
    locator(`hyper-relation { k-regex (<>) ${expand}\nh-relation equal p-regex (<>) p-expand \\\\1 }`);
  const anchor = (body) => `trust-anchor {\n${body}\n}`;
  for (const [text, message] of [
    ["\nrule {", /expected a } for the { of "rule"/],
    ["\n}", /closes no block/],
    ["rule{\n}", /on line 1, "rule{" is one word/],
    ["\ntrust-anchor { type any}", /"any}" is one word/],
    ["rule { }\n{", /expected a key before {/],
    ['\nid "open', /expected a closing "/],
    ["\nk-expand \\1", /expected \\\\1 for a backslash/],
    ["\nid a\\", /not an escape/],
    ['\nid "a" \\ "b"', /expected the line to end/],
    ['id "a" \\\nb', /expected a quoted string/],
    ['\nid "a" \\', /expected a quoted string/],
    ['\n"id" \\', /a key cannot go on/],
    ["\n# a comment", /a comment starts with ;/],
    ["\n#include other.conf", /expected #include "file"/],
    ["\nrules { }", /expected rule or trust-anchor, not "rules"/],
    ["\n\x1b[2J { }", /not "\\x1b\[2J"/],
    ["\nrule", /expected a { } block/],
    [`\nrule { for data ${checker} }`, /expected id in this rule/],
    ["\nrule { id r for data }", /expected a checker/],
    [inRule("for interest"), /expected one for, but line 1 has one/],
    [inRule("definition { }"), /2014 draft syntax.*@x\/security-v1/],
    [inRule("checker { signer { } type fixed-signer }"), /fixed-signer.*@x\/security-v1/],
    [inRule("filter { }"), /expected type in this filter/],
    [inRule("filter { type name }"), /expected name or regex/],
    [inRule("filter { type name name /a }"), /expected relation/],
    [inRule("filter { type name name /a relation equal regex <a> }"), /not "regex"/],
    [inRule("filter { type name regex <a> relation equal }"), /not "relation"/],
    [inRule("filter { type name relation equal name }"), /expected a value after name/],
    [inRule("filter { type name relation equal name /bad=1 }"), /name: .*not a component type/],
    [inRule('filter { type name regex "" }'), /expected a pattern/],
    [inRule("filter { type name { regex <a> } }"), /expected name or regex in this filter/],
    [latin1(inRule("filter { type name relation equal name /café }")), /save the file as UTF-8/],
    [inRule("checker { type hierarchical key-locator { } }"), /not "key-locator"/],
    [inRule("checker { type hierarchical sig-type hmac-sha256 }"), /expected ecdsa-sha256, rsa-sha256, ed25519 or/],
    [inRule("checker { type customized }"), /expected key-locator/],
    [inRule("checker { type customized sig-type sha256 key-locater { } }"), /not "key-locater"/],
    [locator(""), /expected name, regex or hyper-relation/],
    [locator("regex <a> hyper-relation { }"), /not "hyper-relation"/],
    [hyper(""), /expected k-expand/],
    [hyper("k-expand"), /expected a value after k-expand/],
    [hyper("k-expand \\\\2"), /has no group 2/],
    [anchor("file-name root.cert type any"), /trusts every packet/],
    [anchor("type constructor"), /expected file, base64, dir or any/],
    [anchor("type base64 base64-string AAAA"), /base64-string: /],
    [anchor(`type base64 base64-string ${BASE64.join("")} refresh 1h`), /not "refresh"/],
    [anchor('type dir dir ""'), /expected a path/],
    [anchor('type file file-name "C:\\new\\root.cert"'), /write \\\\ for a backslash/],
    [anchor("type file file-name root.cert"), /use loadValidatorConfig, or pass `files`/],
    ...["0", "h", "-1h", "1.5h", "1d", "2147483648s"].map((time) => [
      anchor(`type dir dir d refresh ${time}`),
      /h, m or s/,
    ]),
  ]) {
    const error = await parseValidatorConfig(text, { fileName: "my.conf" }).catch((error) => error);
    t.match(error, { name: "ConfigError", fileName: "my.conf", line: 2, message: /^my\.conf:2: / }, String(message));
    t.match(error.message, message);
  }
});

await t.test("a section is found by its path or the end of it, and the rest of the file is left alone", async (t) => {
  const open = "trust-anchor { type any }";
  const file = `general { state-dir /var rule 1 }\nsecurity {\nvalidator {\n${CLEAN}}\nother { ${open} } }\nrib { other { } }`;
  for (const section of ["security.validator", "Validator"]) t.same(await accepts(file, { section }), [true, false]);
  t.same(await accepts(file, { section: "security.other" }), [true, true]);
  t.same(await accepts(`${file}\nother { }`, { section: "other" }), [false, false], "a whole path comes first");
  await t.rejects(accepts(file, { section: "other" }), { message: /rib\.other and security\.other/ });
  for (const section of [undefined, "", "lidator"]) {
    await t.rejects(accepts(file, { section }), { message: /give the section .*"security\.validator"/ });
  }
  await t.rejects(accepts(file.replace("for data", "for all"), { section: "validator" }), { line: 8 });
});

await t.test("an include joins the block it stands in, and its errors name its own file", async (t) => {
  const contents = {
    "etc/parts/all.conf": '#include "../rule.conf" ; relative to this file',
    "etc/rule.conf": savedAs(CLEAN)["UTF-16LE"],
    "etc/bad.conf": "\n\nrule { id r for none }",
    "etc/closes.conf": "}",
  };
  const options = { fileName: "etc/main.conf", files: memoryFiles(contents), section: "s" };
  const including = (path) => accepts(`s {\n#include "${path}"\n}`, options);
  t.same(await including("parts/all.conf"), [true, false]);
  await t.rejects(including("bad.conf"), { fileName: "etc/bad.conf", line: 3 });
  await t.rejects(including("closes.conf"), { fileName: "etc/closes.conf", line: 1 });
  await t.rejects(including("gone.conf"), { code: "FILE_UNREADABLE", fileName: "etc/main.conf", line: 2 });
});

await t.test("includes, nesting and size are limited", async (t) => {
  const [deep, many] = [(depth) => "a {\n".repeat(depth), (file, count) => `#include "${file}"\n`.repeat(count)];
  const files = memoryFiles({
    self: many("self", 1),
    wide: many("empty", 40),
    empty: "",
    big: " ".repeat(1e6),
    deep: deep(20),
  });
  for (const [text, message] of [
    [many("self", 1), /16 nested includes/],
    [many("wide", 40), /1024 includes/],
    [many("big", 9), /8388608 bytes/],
    [deep(33), /32 nested blocks/],
    [deep(20) + many("deep", 1), /32 nested blocks/],
    ["rule { id r for data filter { type name regex <>{1001} } }", /1000 as a count/],
  ]) {
    await t.rejects(parseValidatorConfig(text, { files }), { name: "ConfigError", code: "LIMIT_EXCEEDED", message });
  }
});

await t.test("a damaged file loads or gives a ConfigError, and nothing else", async (t) => {
  const insert = fc.oneof(fc.constantFrom("{", "}", '"', "\\", "\n", " ", "#", "\0"), fc.string({ unit: "binary" }));
  let refused = 0;
  const survives = fc.asyncProperty(fc.nat(CLEAN.length), fc.nat(30), insert, async (at, cut, text) => {
    await parseValidatorConfig(CLEAN.slice(0, at) + text + CLEAN.slice(at + cut)).catch((error) => {
      if (!(error instanceof ConfigError && error.line > 0)) throw error;
      refused++;
    });
  });
  await fc.assert(survives, { numRuns: 500 });
  t.ok(refused > 100);
});

await t.test("arguments of the wrong kind are named", async (t) => {
  await t.rejects(parseValidatorConfig(undefined), { code: "INVALID_ARGUMENT" });
  await t.rejects(parseValidatorConfig("", { files: { a: "" } }), { code: "INVALID_ARGUMENT", message: /memoryFiles/ });
});
