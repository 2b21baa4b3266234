// The other tests call the modules that tsc built. Users run the bundle, and these tests show that it does the same.
import { cpSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { T0 } from "../../../tools/testing/clock.js";
import { startForwarder } from "../../../tools/testing/forwarder.js";
import { ndnsecHome, scratch, snapshot } from "../../../tools/testing/scratch.js";
import { ensureSofthsm, newToken } from "../../../tools/testing/softhsm.js";
import { ensureSwtpm, startSwtpm } from "../../../tools/testing/swtpm.js";
import { BUNDLE, COMPILED, load } from "../bin/loader.js";
import { BIN, SAFEBAG, spawned, user, xsecProcess } from "./xsec.js";

const CLI = path.resolve(import.meta.dirname, "..");
const CHUNKS = readdirSync(BUNDLE).filter((name) => name.endsWith(".cjs"));
const AT = `--at ${new Date(T0).toISOString()}`;

/** Runs a line as a process, and as modules in this one. Both have to give `expected`, and the very same. */
async function bothGive(t, { home, run }, line, expected, options) {
  const result = await xsecProcess(home, line.split(" "), options);
  t.match(result, expected, line);
  t.has(await run(line, options), result, "as the modules do");
}

/** A code is shown only for an instance of the command's own XsecError, wherever the error was made. */
const failure = (code) => ({ status: 1, stderr: new RegExp(`^ERROR: .*\\[${code}\\]\\n$`) });

/** A copy of these parts of the package. */
function copyOf(t, ...parts) {
  const folder = scratch(t);
  for (const part of parts) cpSync(path.join(CLI, part), path.join(folder, part), { recursive: true });
  return folder;
}

/** Makes a key, signs with it and verifies, each in a process. */
async function makeAndUseKey(t, xsec) {
  const anchor = await xsec(["key-gen", "/made"]);
  t.has(anchor, { status: 0, stderr: "" });
  t.has(await xsec(["sign", "-n", "/made/note", "-o", "note"], "hello"), { status: 0, stderr: "" });
  t.match(await xsec(["verify", "--anchor", "-", "note"], anchor.stdout), { status: 0, stdout: /^VALID$/m });
}

await t.test("every chunk loads, and has all that it exports", async (t) => {
  for (const name of CHUNKS) t.notOk(Object.values(load(`./${name}`)).includes(undefined), name);
});

await t.test("no class is in two chunks", async (t) => {
  const sources = CHUNKS.map((name) => readFileSync(path.join(BUNDLE, name), "utf8"));
  for (const name of ["XsecError", "PibError", "TpmError", "CryptoError", "ValidationError"]) {
    t.equal(sources.filter((source) => new RegExp(`name="${name}"`).test(source)).length, 1, name);
  }
});

await t.test("answers and errors are those of the modules, whichever package they come from", async (t) => {
  const person = user(t);
  const { home, file, out } = person;
  mkdirSync(path.join(home, "damaged"));
  file("damaged/pib.db", "not a database, but long enough to be looked at");
  const anchor = file("anchor", await out("cert-dump -i /example"));
  const note = file("note", await out("sign -n /other/note"));
  const rules = `rule { id r\n for data\n filter { type name\n regex ^<(ot|an)h.r><>$ }\n checker { type hierarchical\n sig-type ecdsa-sha256 } }`;
  const config = file("validator.conf", `${rules}\ntrust-anchor { type file\n file-name anchor }`);
  for (const [line, expected] of [
    ["version", { status: 0, stdout: /^\d+\.\d+\.\d+/ }],
    ["list -vvv", { status: 0, stdout: "/example/app" }],
    ["sign -x", { status: 2, stderr: "see 'xsec help sign'" }],
    ["get-default -c -K /absent", { status: 1 }],
    [`list --pib pib-sqlite3:${home}/damaged`, failure("PIB_\\w+")],
    ["list --tpm tpm-file:/elsewhere", failure("LOCATOR_MISMATCH")],
    [`import -P wrong ${file("bag", SAFEBAG)}`, failure("\\w*PASSWORD")],
    [`lvs-compile ${file("schema", "#a: <=")}`, failure("\\w+")],
    [`verify ${AT} --config ${config} ${note}`, { ...failure("\\w+"), stdout: 'rule: "r"' }],
    [`verify ${AT} --anchor ${anchor} --revoked ${note} ${note}`, failure("\\w+")],
  ]) {
    await bothGive(t, person, line, expected);
  }
});

await t.test("client.conf chooses the key chain", async (t) => {
  const person = user(t, scratch(t));
  const store = path.join(ndnsecHome(t), ".ndn");
  mkdirSync(path.join(person.home, ".ndn"));
  person.file(".ndn/client.conf", `pib=pib-sqlite3:${store}\ntpm=tpm-file:\n`);
  const env = { NDN_CLIENT_PIB: undefined, NDN_CLIENT_TPM: undefined };
  await bothGive(t, person, "list", { status: 0, stdout: new RegExp(`${store}[^]*/example/app`) }, { env });
});

await t.test("libraries are found from the packages that depend on them", async (t) => {
  const sources = CHUNKS.map((name) => readFileSync(path.join(BUNDLE, name), "utf8")).join("");
  const used = { koffi: "load", nodemailer: "createTransport", pg: "Pool", re2js: "RE2JS", ws: "WebSocket" };
  const found = [...sources.matchAll(/require\("((\S+) from @x\/[\w-]+)"\)/g)];
  t.strictSame([...new Set(found.map(([, , library]) => library))].sort(), Object.keys(used));
  for (const [, id, library] of found) t.type(load(id)[used[library]], "function", id);

  const person = user(t);
  const anchor = person.file("anchor", await person.out("cert-dump -i /example"));
  const { webSocket } = await startForwarder(t);
  const fetching = `verify ${AT} --anchor ${anchor} --fetch --transport ${webSocket} ${anchor}`;
  await bothGive(t, person, fetching, { status: 0, stdout: /^VALID$/m });
  const config = {
    "ca-prefix": "/example",
    "supported-challenges": [{ challenge: "pin" }],
    store: `postgres:///ca?host=${person.home}`,
  };
  const listing = `ca list -c ${person.file("ca.conf", JSON.stringify(config))}`;
  await bothGive(t, person, listing, { status: 1, stderr: /ENOENT.*\[STORE_FAILED\]/ });
});

await t.test("keys work in a hardware TPM", { skip: ensureSwtpm() }, async (t) => {
  const [person, swtpm] = [user(t, scratch(t)), await startSwtpm(t)];
  const env = { ...swtpm.env, NDN_CLIENT_PIB: undefined, NDN_CLIENT_TPM: "tpm-hw:" };
  await makeAndUseKey(t, (args, stdin) => xsecProcess(person.home, args, { env, stdin }));
  await bothGive(t, person, "export -P secret /made", failure("\\w+"), { env });
});

await t.test("keys work in a token, through its worker thread", { skip: ensureSofthsm() }, async (t) => {
  const [person, token] = [user(t, scratch(t)), newToken(t)];
  const env = { ...token.env, NDN_CLIENT_PIB: undefined, NDN_CLIENT_TPM: token.locator };
  await makeAndUseKey(t, (args, stdin) => xsecProcess(person.home, args, { env, stdin }));
  const wrongPin = { env: { ...env, XSEC_TPM_PASSWORD: "wrong" } };
  t.match(await xsecProcess(person.home, ["sign", "-n", "/made/note"], wrongPin), failure("WRONG_PASSWORD"));
});

await t.test("compiled chunks are used, unless they are damaged or their source has changed", async (t) => {
  const installed = copyOf(t, "package.json", "bin", "scripts", "dist/bundle");
  const node = (...args) => spawned(installed, [process.execPath, ...args]);
  // Here, since another Node may have built the command.
  t.has(await node("scripts/precompile.js"), { status: 0 });
  const check = `require("./bin/loader.js").scriptOf("start.cjs").cachedDataRejected`;
  t.has(await node("-p", check), { stdout: "false\n" });

  const compiled = path.join(installed, path.relative(CLI, COMPILED), "start.cjs.bin");
  const whole = readFileSync(compiled);
  writeFileSync(compiled, whole.subarray(0, -100));
  t.match(await node("bin/xsec.js", "help"), { status: 0, stdout: "Packets and trust" }, "cut short");
  writeFileSync(compiled, whole);

  const source = path.join(installed, "dist/bundle/start.cjs");
  writeFileSync(source, readFileSync(source, "utf8").replace("Packets and trust", "PACKETS AND TRUST"));
  t.match(await node("bin/xsec.js", "help"), { status: 0, stdout: "PACKETS AND TRUST" }, "changed at the same length");
});

await t.test("with V8 flags that the compiled chunks do not fit, the source runs", async (t) => {
  const home = scratch(t);
  await makeAndUseKey(t, (args, stdin) => spawned(home, [process.execPath, "--no-opt", BIN, ...args], { stdin }));
});

await t.test("a copy with nothing compiled works, and writes no cache anywhere", async (t) => {
  const [installed, home, temporary] = [copyOf(t, "bin", "dist/bundle"), scratch(t), scratch(t)];
  const before = snapshot(installed);
  const [bin, env] = [
    path.join(installed, "bin/xsec.js"),
    { TMPDIR: temporary, NODE_PATH: path.join(CLI, "node_modules") },
  ];
  await makeAndUseKey(t, (args, stdin) => spawned(home, [process.execPath, bin, ...args], { env, stdin }));
  t.strictSame(snapshot(installed), before);
  t.strictSame([readdirSync(temporary), readdirSync(home).sort()], [[], [".ndn", "note"]]);
});

await t.test("the libraries in the bundle come with their licences", async (t) => {
  t.match(readFileSync(path.join(BUNDLE, "LICENSES.txt"), "utf8"), /^asn1js\n[^]*Redistributions in binary form/m);
});
