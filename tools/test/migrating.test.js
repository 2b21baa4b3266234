// Holds the list of methods in docs/migrating.md against the type declarations of our packages, and against ndn-js's classes.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import t from "tap";
import ts from "typescript";
import { root } from "../scripts/run.js";

const ENTRIES = [
  ...[
    "crypto",
    "packet",
    "pib",
    "tpm-core",
    "keychain",
    "keychain-node",
    "validator",
    "nac-encryptor",
    "security-v1",
  ].map((name) => `${name}/dist/index.d.ts`),
  "validator/dist/node.d.ts",
].map((file) => path.join(root, "packages", file));

const page = readFileSync(path.join(root, "docs/migrating.md"), "utf8");
const codeIn = (cell) => Array.from(cell.matchAll(/`([^`]+)`/g), ([, code]) => code);
const rows = page
  .split(/^### /m)
  .slice(1)
  .flatMap((section) =>
    Array.from(section.matchAll(/^- (.*?): (.*?)(?:\. .*)?$/gm), ([, old, here]) => ({
      oldClass: section.split("\n")[0],
      old: codeIn(old),
      here: codeIn(here),
    })),
  );

const program = ts.createProgram(ENTRIES, { module: ts.ModuleKind.NodeNext, types: [], lib: ["lib.es2023.d.ts"] });
const checker = program.getTypeChecker();
const exported = new Map(
  ENTRIES.flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))).map(
    (alias) => [alias.name, checker.getAliasedSymbol(alias)],
  ),
);

function exists(reference) {
  const [, name, separator, member] = /^(\w+)(?:([.#])(\w+))?$/.exec(reference) ?? [];
  const symbol = exported.get(name);
  if (!symbol || !member) return symbol !== undefined;
  const type = separator === "#" ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
  return type.getProperty(member) !== undefined;
}

t.test("every counterpart in the list is exported, with that member", async (t) => {
  t.same(
    rows.filter(({ old, here }) => old.length === 0 || here.length === 0),
    [],
  );
  t.same(
    rows.flatMap(({ here }) => here).filter((reference) => !exists(reference)),
    [],
  );
  t.same(
    ["KeyChain#absent", "KeyChain.signData", "KeyChain#open", "Absent", "a b"].filter(exists),
    [],
    "the check can fail",
  );
});

t.test("every public method of ndn-js's classes has a line", async (t) => {
  process.noDeprecation = true; // It still calls `new Buffer`.
  const require = createRequire(import.meta.url);
  const ndn = { ...require("ndn-js"), ...require("ndn-js/js/security/pib/pib-identity.js") };
  for (const name of [
    ...["KeyChain", "Pib", "PibIdentity", "Tpm", "SigningInfo", "Validator", "ValidationPolicy"],
    ...["VerificationHelpers", "PolicyManager", "EncryptorV2"],
  ]) {
    const methods = [];
    for (const owner of [ndn[name], ndn[name].prototype]) {
      for (const key in owner) if (/^[a-z].*[^_]$/.test(key) && typeof owner[key] === "function") methods.push(key);
    }
    const listed = rows.filter(({ oldClass }) => oldClass === name).flatMap(({ old }) => old);
    t.ok(methods.length > 0);
    t.same(
      methods.filter((method) => !listed.includes(method.replace(/Promise$/, ""))),
      [],
      name,
    );
  }
});
