// A package imports only packages of the rows above its own. docs/architecture.md shows the same table.
const rows = [
  ["base"],
  ["tlv"],
  ["crypto"],
  ["packet"],
  ["pib", "tpm-core", "validator", "face", "nac-core"],
  [
    ...["pib-file", "tpm-file", "tpm-hw", "secure-data", "keychain", "lvs", "replay-redis"],
    ...["nac-encryptor", "nac-decryptor", "nac-manager", "tpm-pkcs11", "revocation", "object"],
  ],
  ["keychain-node", "keychain-web", "security-v1", "ndnts", "ndncert"],
  ["cli", "conformance"],
];
const nodeOnly = [
  ...["pib-file", "tpm-file", "tpm-hw", "tpm-pkcs11", "secure-data", "replay-redis"],
  ...["keychain-node", "security-v1", "cli", "conformance"],
];
const anyOf = (names) => `(?:${names.join("|")})`;
const rule = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    ...rows.map((row, index) =>
      rule(
        `row-${index}-imports-only-rows-above`,
        { path: `^packages/(${row.join("|")})/src/` },
        { path: "^packages/", pathNot: `^packages/(?:$1|${anyOf(rows.slice(0, index).flat())})/` },
      ),
    ),
    rule("package-has-a-row", { path: "^packages/", pathNot: `^packages/${anyOf(rows.flat())}/` }, {}),
    rule(
      "only-through-exports",
      { path: "^packages/([^/]+)/src/" },
      { dependencyTypes: ["local"], pathNot: "^packages/$1/" },
    ),
    rule(
      "portable-code-needs-no-node",
      {
        path: "^packages/[^/]+/src/",
        pathNot: [`^packages/${anyOf(nodeOnly)}/`, "/node/", "/node\\.ts$", "^packages/ndncert/src/ca[/.]"],
      },
      { dependencyTypes: ["core"] },
    ),
    rule(
      "only-the-cli-needs-security-v1",
      { path: "^packages/", pathNot: "^packages/(?:cli|security-v1)/" },
      { path: "^packages/security-v1/" },
    ),
    rule("no-cycles", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
    rule("imports-resolve", {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: "node_modules|/dist/" },
    tsPreCompilationDeps: true,
    builtInModules: { add: ["node:sqlite"] },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default"] },
  },
};
