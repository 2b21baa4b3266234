import { execFileSync } from "node:child_process";
import { Component, Name } from "@x/packet";
import { NameRegex } from "@x/validator/config";
import fc from "fast-check";
import t from "tap";
import { readVectors } from "../../../tools/testing/scratch.js";

const test = async (pattern, name) => (await NameRegex.compile(pattern)).test(name);
const groupsOf = async (pattern, name) => (await NameRegex.compile(pattern)).match(name)?.groups.slice(1).map(String);
const expand = async (pattern, name, template) =>
  String((await NameRegex.compile(pattern)).match(name).expand(template));

await t.test("test, match and expander all give ndn-cxx's answers", async (t) => {
  for (const { input, expect } of readVectors("regex.match")) {
    const answer = async () => {
      const regex = await NameRegex.compile(input.pattern);
      const matched = [regex.test(input.name), regex.match(input.name) !== undefined];
      return [...matched, input.expand && regex.expander(input.expand)(input.name)?.toCanonicalUri()];
    };
    const { match, expansion } = expect.output ?? {};
    if (expect.error) await t.rejects(answer, { code: "INVALID_REGEX" }, input.pattern);
    else t.strictSame(await answer(), [match, match, expansion], `${input.pattern} on ${input.name}`);
  }
});

await t.test("a group takes the longest span, where a backtracking engine would take the first", async (t) => {
  t.same(await groupsOf("^(<a>?(<a><b>)?)", "/a/b"), ["/a/b", "/a/b"]);
  t.same(await groupsOf("^(<a>?(<a><b>)?)(<>*)$", "/a/b/c"), ["/a/b", "/a/b", "/c"]);
});

await t.test("without ^, a match at the start wins, and otherwise the last one", async (t) => {
  t.same(await groupsOf("<a>(<>)", "/a/1/a/2/a/3"), ["/1"]);
  t.same(await groupsOf("<a>(<>)", "/x/a/1/a/2/a/3"), ["/3"]);
  t.equal(await expand("<b>", "/a/b/c", "\\0"), "/a/b/c");
});

await t.test("a repeat that needs a round needs a component, as in ndn-cxx", async (t) => {
  t.notOk(await test("^<x>(<a>?){2}$", "/x"));
  t.same(await groupsOf("^<x>(<a>?){2}$", "/x/a"), ["/a"]);
  t.same(await groupsOf("^(<a>*){2}$", "/a/a/a"), ["/a"]);
  t.ok(await test("^<x>(<a>?)$", "/x"));
});

await t.test("a group keeps nothing from an attempt that failed or from an earlier name", async (t) => {
  t.same(await groupsOf("^(<a>)?<a>$", "/a"), ["/"]);
  const regex = await NameRegex.compile("^<x>(<>)?$");
  t.equal(String(regex.match("/x/admin").groups[1]), "/admin");
  t.equal(String(regex.match("/x").groups[1]), "/");
});

await t.test("groups inside components are numbered with the others and hold URI text", async (t) => {
  t.same(await groupsOf("^(<(a)(x)?>[<(b)><(c)>])(<>)", "/a/c/d"), ["/a/c", "/a", "/...", "/", "/c", "/d"]);
  t.same(await groupsOf("^<v=(.*)><(.*)>$", "/v=7/%20"), ["/7", "/%2520"]);
  t.same(await groupsOf("^<(?:a|b)(c)>$", "/bc"), ["/c"]);
});

await t.test("a component pattern sees the whole URI form that ndnsec prints", async (t) => {
  const longVersion = Name.from([new Component(54, Uint8Array.of(0, 1))]);
  for (const [pattern, name, expected] of [
    ["<KEY>", "/32=KEY", false],
    ["<KEY>", "/KEYS", false],
    ["<KEY>", "/key", false],
    ["<8=a>", "/a", false],
    ["<%61>", "/a", false],
    ["<%c1>", "/%C1", false],
    ["<%C1>", "/%c1", true],
    ["<%C1.Router>", "/%C1xRouter", true],
    ["<%C1.Router>", "/%C1.Routers", false],
    ["<%C1\\.Router>", "/%C1xRouter", false],
    ["<%C1\\.Router>", "/%C1.Router", true],
    ["<\\.\\.\\.>", "/...", true],
    ["<.+>", "/...", true],
    ["<v=1>", longVersion, true],
    ["<v=1>", "/v%3D1", false],
    ["<a|b>", "/ab", false],
    ["<[[:digit:]{]{2}\\x41>", "/12A", true],
    ["[]", "/a", false],
    ["[^]", "/a", true],
  ]) {
    t.equal(await test(`^${pattern}$`, name), expected, `${pattern} on ${name}`);
  }
});

await t.test("a template mixes groups and components, and a wrong one is refused", async (t) => {
  t.equal(await expand("^(<>)(<>*)$", "/a/b/c", "<%C1.x>\\2<v=1>\\1<end>"), "/%C1.x/b/c/v=1/a/end");
  t.equal(await expand("^<a>", "/a", ""), "/");
  const regex = await NameRegex.compile("^(<a>)$");
  for (const template of ["\\2", "\\", "\\x", "a", "<a", "\\1 ", "<bad=1>"]) {
    t.throws(() => regex.expander(template), { code: "INVALID_REGEX" }, template);
  }
});

await t.test("a malformed pattern is refused, with what was expected", async (t) => {
  const structure = [
    "",
    "a",
    "<a>b",
    "<><<>",
    "[abc]",
    "[<a>",
    "(<a>",
    "<a>)",
    "<a>$<b>",
    "<a>^",
    "(<a>|<b>)",
    "<a> <b>",
  ];
  const counts = ["*", "<>**", "<>*?", "<>{}", "<>{,}", "<>{1", "<>{a}", "<>{0x12}", "<>{10,5}", "<>{1,2,3}"];
  const components = ["(", "[a", "*", "a\\", "(?!KEY).*", "(?i)a", "(a)\\1", "\\pL", "\\Qa\\E", "a{,2}", "[]a]"];
  for (const pattern of [...structure, ...counts, ...components.map((inner) => `<${inner}>`)]) {
    await t.rejects(NameRegex.compile(pattern), { code: "INVALID_REGEX", message: /expected/ }, pattern);
  }
  await t.rejects(NameRegex.compile(/a/), { code: "INVALID_ARGUMENT" });
});

await t.test("counts, nesting and size are limited", async (t) => {
  const nested = (depth) => `${"(".repeat(depth)}<a>${")".repeat(depth)}`;
  t.ok(await test("^<a>{1,1000}$", "/a".repeat(1000)));
  t.ok(await test(nested(32), "/a"));
  const repeats = ["<>{1001}", "<>{99999999999999999999,}", "(<>{100}){100}", "(((){1000}){1000}){1000}"];
  for (const pattern of [...repeats, nested(33), "<a>".repeat(3000), "<a{900}b{900}>"]) {
    await t.rejects(NameRegex.compile(pattern), { code: "LIMIT_EXCEEDED" }, pattern.slice(0, 40));
  }
});

await t.test("names that would never finish under backtracking get their answer", async (t) => {
  const many = "/a".repeat(1000);
  t.notOk(await test("^(<>*)*(<>*)*<x>$", many));
  t.equal(await groupsOf("^(<>*)*(<>*)*<x>$", many), undefined);
  t.same(await groupsOf("^(<>*)*(<>*)*<x>$", `${many}/x`), [many, "/"]);
  t.same(await groupsOf("^((<>*<x>)?<a>)*$", "/a".repeat(20_000)), ["/a", "/"]);
  const long = "a".repeat(8000);
  t.notOk(await test("<(a+)+$>", `/${long}b`));
  t.same(await groupsOf("<(a+)+$>", `/${long}`), [`/${long}`]);
});

await t.test("short and long names are matched alike", async (t) => {
  for (const length of [1, 27, 28, 29, 30, 31, 100]) {
    const prefix = "/a".repeat(length);
    t.same(await groupsOf("^(<>*)<KEY>(<>{1,3})$", `${prefix}/KEY/k`), [prefix, "/k"]);
    t.same(await groupsOf("<a>(<>)$", `${prefix}/b`), ["/b"]);
    t.notOk(await test(`^${"<>*".repeat(40)}[<x><y>]`, `${prefix}/b`));
  }
  t.notOk(await test("<KEY>", "/%08%03KEY"), "a component's encoding inside another is not that component");
});

await t.test("any pattern agrees with trying every split, longest first", async (t) => {
  const sets = { "<a>": ["a"], "<b>": ["b"], "<>": ["a", "b", "c"], "[^<a>]": ["b", "c"], "<[ac]>": ["a", "c"] };
  const counts = { "?": [0, 1], "*": [0, 99], "+": [1, 99], "{2}": [2, 2], "{,2}": [0, 2], "{2,}": [2, 99] };
  const count = fc.constantFrom("", "", ...Object.keys(counts));
  const { sequence } = fc.letrec((tie) => ({
    sequence: fc.array(fc.record({ body: tie("body"), count }), { minLength: 1, maxLength: 3 }),
    body: fc.oneof({ maxDepth: 2 }, fc.constantFrom(...Object.keys(sets)), tie("sequence")),
  }));
  const isSet = (body) => typeof body === "string";
  const print = (items) => items.map(({ body, count }) => (isSet(body) ? body : `(${print(body)})`) + count).join("");
  const blanks = (body) => (isSet(body) ? [] : ["/", ...body.flatMap((item) => blanks(item.body))]);

  // Each of these gives the groups for exactly these words, or undefined.
  const longestFirst = (words, head, tail) => {
    for (let size = words.length; size >= 0; size--) {
      const first = head(words.slice(0, size));
      const rest = first && tail(words.slice(size), size);
      if (rest) return [first, rest];
    }
  };
  const once = (body, words) => {
    if (isSet(body)) return words.length === 1 && sets[body].includes(words[0]) ? [] : undefined;
    const inner = inOrder(body, words);
    return inner && [`/${words.join("/")}`, ...inner];
  };
  const rounds = (body, min, max, words) => {
    if (words.length === 0 || max === 0) return words.length === 0 && min <= 0 ? "done" : undefined;
    const more = (rest, size) => (size > 0 || min > 1 ? rounds(body, min - 1, max - 1, rest) : undefined);
    const [first, rest] = longestFirst(words, (part) => once(body, part), more) ?? [];
    return rest === "done" ? first : rest;
  };
  const inOrder = ([item, ...others], words) => {
    if (!item) return words.length === 0 ? [] : undefined;
    const head = (part) => {
      const groups = item.count ? rounds(item.body, ...counts[item.count], part) : once(item.body, part);
      return groups === "done" ? blanks(item.body) : groups;
    };
    return longestFirst(words, head, (rest) => inOrder(others, rest))?.flat();
  };

  let matched = 0;
  const words = fc.array(fc.constantFrom("a", "b", "c"), { maxLength: 5 });
  const agrees = fc.asyncProperty(sequence, words, fc.boolean(), async (items, words, open) => {
    const expected = inOrder(open ? [...items, { body: "<>", count: "*" }] : items, words);
    const [pattern, name] = [`^${print(items)}${open ? "" : "$"}`, `/${words.join("/")}`];
    if (expected) matched++;
    const sameGroups = JSON.stringify(await groupsOf(pattern, name)) === JSON.stringify(expected);
    return sameGroups && (await test(pattern, name)) === (expected !== undefined);
  });
  await fc.assert(agrees, { numRuns: 1500 });
  t.ok(matched > 100, "many of the names matched");
});

await t.test("the engine for component patterns is loaded only for a pattern that needs it", async (t) => {
  const hook = `export const resolve = (id, ...rest) => { if (id === "re2js") throw Error(id); return rest[1](id); };`;
  const script = `
    (await import("node:module")).register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    await import("@x/validator/node");
    const { NameRegex } = await import("@x/validator/config");
    for (const pattern of ["^([^<KEY><%C1.Router>]*)<v=1><.*><>$", "<a+>"]) {
      console.log(await NameRegex.compile(pattern).then(() => "without", (error) => error.message));
    }`;
  const options = { cwd: import.meta.dirname, encoding: "utf8" };
  t.equal(execFileSync(process.execPath, ["--input-type=module", "-e", script], options), "without\nre2js\n");
});
