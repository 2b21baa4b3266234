import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import path from "node:path";
import { AdapterProcess, loadVectors, runVectors } from "@x/conformance/internal";
import t from "tap";
import { examplesIn } from "../../../tools/testing/examples.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { VECTORS, scratch } from "../../../tools/testing/scratch.js";
import { BIN, conformance } from "./cli.js";

const PACKAGE = path.join(import.meta.dirname, "..");
const SCRIPTED = [process.execPath, path.join(import.meta.dirname, "scripted-adapter.js")];
const PATIENT = ["--timeout", "120"];
const ONE = { output: { n: 1 } };

const numbered = (cases) => cases.map((fields, at) => ({ id: `case ${at}`, expect: ONE, ...fields }));
const answering = (reply, expect = ONE) => ({ input: { reply }, expect });
const statuses = ({ cases }) => cases.map(({ status }) => status);

function run(cases, { op = "test", timeout = 120_000, command = SCRIPTED } = {}) {
  return runVectors([{ file: "test.json", op, cases: numbered(cases) }], new AdapterProcess({ command, timeout }));
}

function folderWith(t, content) {
  const folder = scratch(t);
  const file = Array.isArray(content)
    ? JSON.stringify({ op: "test", source: "test", cases: numbered(content) })
    : content;
  writeFileSync(path.join(folder, "test.json"), file);
  return folder;
}

await t.test("a reply passes only if each expected field is equal, or a refusal was expected", async (t) => {
  const [refusal, nested] = [{ error: true }, { output: { list: [1, { a: null }], none: null } }];
  const passing = [
    answering({ output: { n: 1, more: 2 } }),
    answering({ output: { n: 1 }, error: null, unsupported: false }),
    answering({ output: { list: [1, { a: null }] } }, nested),
    answering({ error: "" }, refusal),
  ];
  const failing = [
    ...[{ n: "1" }, { n: true }, { n: null }, {}].map((output) => answering({ output })),
    answering({ error: "no" }),
    answering(ONE, refusal),
    answering({ output: { list: [1, { a: null }, 2] } }, nested),
    answering({ output: { list: [1, { a: null }], none: 0 } }, nested),
  ];
  const report = await run([...passing, ...failing, answering({ unsupported: true }, refusal)]);
  t.strictSame(statuses(report), [...passing.map(() => "passed"), ...failing.map(() => "failed"), "unsupported"]);
  t.hasStrict(report, { ok: false, passed: 4, failed: 8, unsupported: 1 });
});

await t.test("an expected REJECTED stands for any code, and for nothing else", async (t) => {
  const expect = { output: { results: ["OK", "REJECTED"] } };
  const answers = [
    ["OK", "EXPIRED_CERT"],
    ["OK", "OK"],
    ["OK", "oops"],
    ["OK"],
    ["POLICY_ERROR", "POLICY_ERROR"],
    null,
  ];
  const report = await run(
    answers.map((results) => answering({ output: { results } }, expect)),
    { op: "validator.run" },
  );
  t.strictSame(statuses(report), ["passed", ...Array(5).fill("failed")]);
});

await t.test("the adapter never sees the expected answer", async (t) => {
  const input = { echo: true };
  t.hasStrict(await run([{ input, expect: { output: { request: { op: "test", input } } } }]), { ok: true, passed: 1 });
});

await t.test("a crash or garbage fails its own case, even where a refusal was expected, and no other", async (t) => {
  const faults = [
    [{ exit: 3, log: "a stack trace" }, /exited with status 3/],
    [{ exit: 0 }, /exited with status 0/],
    [{ signal: "SIGKILL" }, /died of SIGKILL/],
    [{ print: "debugging\n", reply: { error: "no" } }, /"debugging" is no reply/],
    [{ print: '{"error":', exit: 1 }, /is no reply/],
    [{ reply: { error: "no", output: {} } }, /must be one of/],
    [{ reply: { output: [] } }, /must be one of/],
    [{ print: `{"error":${"[".repeat(9999)}${"]".repeat(9999)}}\n` }, /nested more than 64/],
    [{ flood: true }, /longer than 16 MiB/],
  ];
  const report = await run(faults.flatMap(([input]) => [{ input, expect: { error: true } }, answering(ONE)]));
  t.strictSame(
    statuses(report),
    faults.flatMap(() => ["failed", "passed"]),
  );
  faults.forEach(([, reason], at) => t.match(report.cases[2 * at].reason, reason));
  t.equal(report.cases[0].stderr, "a stack trace");
});

await t.test("a reply that is written just before the adapter exits counts", async (t) => {
  t.hasStrict(await run([{ input: { print: JSON.stringify(ONE), exit: 0 } }]), { ok: true, passed: 1 });
});

await t.test("a case with no reply runs out of time, and the run goes on", async (t) => {
  const report = await run([{ input: {} }, answering(ONE)], { timeout: 5000 });
  t.match(report.cases, [{ status: "failed", reason: /no reply within 5 s/ }, { status: "passed" }]);
});

await t.test("after five time-outs in a row the rest of a file fails unasked", async (t) => {
  const { cases, failed } = await run([...Array(5).fill({ input: {} }), answering(ONE)], { timeout: 20 });
  t.equal(failed, 6);
  t.match([cases[4].reason, cases[5].reason], [/no reply within/, /not asked/]);
});

await t.test("an adapter that says too much, fails at its end or stays on fails the run", async (t) => {
  const endings = [
    [{ print: `${JSON.stringify(ONE)}\n` }, /more lines than replies/],
    [{ exitCode: 4 }, /exited with status 4/],
    [{ linger: true }, /did not exit/, { timeout: 5000 }],
  ];
  for (const [input, problem, options] of endings) {
    t.match(await run([{ input: { ...input, reply: ONE } }], options), { ok: false, passed: 1, problems: [problem] });
  }
});

await t.test("an adapter that always answers the same thing fails the run", async (t) => {
  for (const reply of [
    { unsupported: true },
    { error: "no" },
    { output: {} },
    { output: { valid: true, match: true } },
  ]) {
    const script = `readline.createInterface({ input: process.stdin }).on("line", () => console.log(process.argv[1]))`;
    const adapter = [process.execPath, "-e", script, JSON.stringify(reply)];
    const { status, stdout } = await conformance(["run", "--json", ...PATIENT, "--", ...adapter]);
    t.strictSame([status, JSON.parse(stdout).ok], [1, false], JSON.stringify(reply));
  }
});

await t.test("interrupting the runner ends the adapter and what it started", async (t) => {
  const holdSocket = path.join(scratch(t), "socket");
  const server = createServer().listen(holdSocket);
  t.teardown(() => server.close());
  const args = ["run", ...PATIENT, "--vectors", folderWith(t, [{ input: { holdSocket } }]), "--", ...SCRIPTED];
  const runner = spawn(process.execPath, [BIN, ...args], { stdio: "ignore" });
  const [connection] = await once(server, "connection");
  runner.kill("SIGINT");
  const [[status]] = await Promise.all([once(runner, "exit"), once(connection.resume(), "close")]);
  t.equal(status, 130);
});

await t.test("TAP shows expected beside actual, and keeps foreign text as text", async (t) => {
  const cases = [
    answering(ONE),
    { id: "a # SKIP\nok 9", ...answering({ output: { other: 0, n: "\x1b[2J\x9b\u202e" } }) },
    answering({ unsupported: true }),
  ];
  const { status, stdout } = await conformance([
    "run",
    ...PATIENT,
    "--vectors",
    folderWith(t, cases),
    "--",
    ...SCRIPTED,
  ]);
  t.equal(status, 1);
  t.strictSame(stdout.split("\n"), [
    "TAP version 14",
    "ok 1 - test: case 0",
    String.raw`not ok 2 - test: a \# SKIP\\x0aok 9`,
    "  ---",
    '  file:     "test.json"',
    '  reason:   "wrong n"',
    '  expected: {"output":{"n":1}}',
    String.raw`  actual:   {"output":{"n":"\u001b[2J\u009b\u202e"}}`,
    "  ...",
    "ok 3 - test: case 2 # SKIP unsupported",
    "1..3",
    "# 1 passed, 1 failed, 1 unsupported",
    "",
  ]);
});

await t.test("a run that cannot take place exits 2 and says why", async (t) => {
  const empty = scratch(t);
  for (const [args, stderr] of [
    [["--", path.join(empty, "absent")], /^CANNOT_START_ADAPTER: .*absent/],
    [["--vectors", empty], /^INVALID_VECTORS: .*no \.json file/],
    [["--op", "name.prase"], /none is for "name.prase"; there are .*name\.parse/],
    [["--timeout", "0"], /seconds above 0/],
    [["--vectros"], /unknown option/],
  ]) {
    t.match(await conformance(["run", "--json", ...args]), { status: 2, stdout: /^$/, stderr });
  }
});

await t.test("a vector file that breaks the schema is refused, by name and place", async (t) => {
  for (const [content, message] of [
    ["{", /test\.json: .*JSON/],
    ['{"op":"test","cases":[]}', /top level must have required property 'source'/],
    [[], /\/cases must NOT have fewer than 1/],
    [[{}], /\/cases\/0 must have required property 'input'/],
    [[answering(ONE), answering(ONE, { ouput: {} })], /\/cases\/1\/expect .* "ouput"/],
    [[answering(ONE, {})], /\/cases\/0\/expect must/],
    [[answering(ONE, { error: false })], /\/cases\/0\/expect\/error must/],
    [[answering(ONE, { error: true, output: {} })], /\/cases\/0\/expect must/],
    [[{ input: {}, differs: "why" }], /reference/],
  ]) {
    t.throws(() => loadVectors(folderWith(t, content)), { code: "INVALID_VECTORS", message });
  }
});

await t.test("a vector file reads the same however it was saved", async (t) => {
  const cases = numbered([{ input: { uri: "/café" } }]);
  for (const [way, bytes] of Object.entries(savedAs(JSON.stringify({ op: "test", source: "test", cases }, null, 1)))) {
    t.strictSame(loadVectors(folderWith(t, bytes))[0].cases, cases, way);
  }
});

await t.test("the adapter in docs/conformance.md passes its operation", async (t) => {
  const folder = scratch(t);
  symlinkSync(path.join(PACKAGE, "../../tools/node_modules"), path.join(folder, "node_modules"));
  writeFileSync(path.join(folder, "adapter.mjs"), examplesIn("docs/conformance.md")[0].code);
  const ops = ["--op", "name.compare", "--op", "name.parse"];
  const adapter = [process.execPath, path.join(folder, "adapter.mjs")];
  const { status, stdout } = await conformance(["run", "--json", ...PATIENT, ...ops, "--", ...adapter]);
  t.hasStrict({ status, ...JSON.parse(stdout) }, { status: 0, ok: true, passed: 40, failed: 0, unsupported: 77 });
});

await t.test("the packed package carries the vectors, and runs them on xsec by default", async (t) => {
  const folder = scratch(t);
  const tarball = execFileSync("npm", ["pack", "--silent", "--offline", PACKAGE], { cwd: folder, encoding: "utf8" });
  execFileSync("tar", ["-xzf", tarball.trim()], { cwd: folder });
  symlinkSync(path.join(PACKAGE, "node_modules"), path.join(folder, "node_modules"));
  const filesIn = (dir) => readdirSync(dir).map((name) => [name, readFileSync(path.join(dir, name), "utf8")]);
  t.strictSame(filesIn(path.join(folder, "package/dist/vectors")), filesIn(path.join(VECTORS, "vectors")));

  const bin = path.join(folder, "package/bin/xsec-conformance.js");
  const result = await conformance(["run", ...PATIENT, "--op", "name.parse"], { bin });
  t.match(result, { status: 0, stdout: /\n# 77 passed, 0 failed, 0 unsupported\n$/ });
});
