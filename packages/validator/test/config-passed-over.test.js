import { Data, digestSigner } from "@x/packet";
import { Validator } from "@x/validator";
import { memoryFiles, parseValidatorConfig } from "@x/validator/config";
import t from "tap";
import { TestClock } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";

const [a, b] = [await makeParty("/a"), await makeParty("/b")];
const packets = {
  a: await a.data("/a/1"),
  b: await b.data("/b/1"),
  digest: await Data.sign({ name: "/a/1" }, digestSigner()),
};
const ANCHOR = "trust-anchor { type file file-name a.cert }";
const rule = (checker) => `rule { id r for data checker { ${checker} } }\n${ANCHOR}`;

/** The packets that pass under a configuration, and its warnings. */
async function load(text, options) {
  const config = await parseValidatorConfig(text, {
    files: memoryFiles({ "a.cert": a.certificate.toText() }),
    ...options,
  });
  const validator = new Validator({ ...config, clock: new TestClock() });
  const outcomes = await Promise.allSettled(Object.values(packets).map((packet) => validator.validate(packet)));
  const passes = Object.keys(packets).filter((_, index) => outcomes[index].status === "fulfilled");
  return { passes: passes.join(" "), warnings: config.warnings };
}

await t.test("what ndn-cxx passes over is passed over, with a warning that gives its line", async (t) => {
  const hyper = String.raw`hyper-relation { k-regex ^(<>) k-expand \\1 h-relation equal p-regex ^(<>) p-expand \\1 }`;
  for (const [text, passes, warning] of [
    ['trust-anchor { type any\nfile-name "gone.cert" }', "a b digest", '"file-name" is passed over, because type any'],
    [rule(`type customized key-locator { type name ${hyper}\nregex ^<x> }`), "a", '"regex" is passed over'],
    ["trust-anchor { type any\ntype file file-name a.cert }", "a b digest", '"type" is passed over, because type any'],
    [rule("type customized sig-type sha256\nsig-type rsa-sha256"), "digest", '"sig-type" is passed over'],
    [rule("type customized sig-type sha256\nnote unsigned"), "digest", '"note" is passed over'],
    [rule("type hierarchical {\nnote x }"), "a", '"note" is passed over, because type takes no block'],
    [
      `\n${rule("type hierarchical").replace("rule", "rule mine")}`,
      "a",
      '"mine" is passed over, because rule takes no',
    ],
  ]) {
    const loaded = await load(text);
    t.equal(loaded.passes, passes, text);
    t.match(loaded.warnings[0], `validator.conf:2: ${warning}`);
  }
  t.same(await load(rule("type hierarchical")), { passes: "a", warnings: [] });
});

await t.test(
  "a filter or key-locator that would be passed over is an error, since the rule would be wider",
  async (t) => {
    for (const text of [
      "rule { id r for data {\nfilter { type name regex ^<x> } } checker { type hierarchical } }",
      rule("type customized sig-type sha256\nkeylocator { type name regex ^<x> }"),
      rule("type customized sig-type sha256 note x\nkey-locator { type name regex ^<x> }"),
    ]) {
      await t.rejects(load(text), { code: "INVALID_CONFIG", line: 2, message: /accept more than the file says/ });
    }
  },
);

await t.test("of a section that is repeated the last counts, as in NFD", async (t) => {
  const open = "localhop_security { trust-anchor { type any } }";
  const strict = `localhop_security { ${rule("type hierarchical")} }`;
  for (const text of [`rib { ${open}\n${strict} }`, `rib { ${open} }\nrib { ${strict} }`]) {
    for (const section of ["rib.localhop_security", "localhop_security"]) {
      t.same(await load(text, { section }), {
        passes: "a",
        warnings: [
          "validator.conf:1: this localhop_security is passed over, because the one at validator.conf:2 replaces it",
        ],
      });
    }
  }
});

await t.test("an anchor file that cannot be read is passed over, unless no anchor is left", async (t) => {
  const gone = "trust-anchor { type file file-name gone.cert }";
  t.match(await load(`${gone}\n${rule("type hierarchical")}`), {
    passes: /^a$/,
    warnings: [/^validator.conf:1: .*gone.cert.*passed over$/],
  });
  const watched = rule("type hierarchical").replace("a.cert", "a.cert refresh 0d");
  t.match(await load(`${gone}\n${watched}`), { passes: /^a$/, warnings: [/gone.cert.*passed over$/] });
  t.has(await load(`${gone}\ntrust-anchor { type any }`), { passes: "a b digest" });
  await t.rejects(load(`${gone}\ntrust-anchor { type dir dir empty }`), { code: "FILE_UNREADABLE", line: 1 });
});

await t.test("an empty file or section refuses everything, and says why", async (t) => {
  for (const [text, section] of [[""], ["\uFEFF; nothing yet\r\n"], ["rib { }", "rib"]]) {
    t.match(await load(text, { section }), {
      passes: /^$/,
      warnings: [/has no rule and no trust-anchor, so every packet/],
    });
  }
});

await t.test("every certificate of a joined file is an anchor, in a folder and in a string too", async (t) => {
  const [first, second] = [a, b].map(({ certificate }) => certificate);
  const [raw, rules] = [
    Buffer.concat([first.wire, second.wire]),
    "rule { id r for data checker { type hierarchical } }",
  ];
  for (const joined of [first.toText() + second.toText(), `${first.toText()}\r\n\r\n${second.toText()}`, raw]) {
    for (const anchor of ["type file file-name keys/all", "type dir dir keys", "type dir dir keys refresh 1h"]) {
      const files = memoryFiles({ "keys/all": joined });
      t.same(await load(`${rules} trust-anchor { ${anchor} }`, { files }), { passes: "a b", warnings: [] });
    }
  }
  t.has(await load(`${rules} trust-anchor { type base64 base64-string "${raw.toString("base64")}" }`), {
    passes: "a b",
  });
});

await t.test("a misspelt or misplaced option is refused, and an unrelated one is harmless", async (t) => {
  await t.rejects(load("", { secton: "a" }), { code: "INVALID_ARGUMENT", message: /did you mean section/ });
  await t.rejects(load("", { requireSeqNum: true }), { message: /did you mean replay.requireSeqNum/ });
  await t.resolves(load("", { logger: console }));
});
