import crypto from "node:crypto";
import { Data } from "@x/packet";
import { Validator } from "@x/validator";
import { memoryFiles, parseValidatorConfig } from "@x/validator/config";
import { PACKETS, signedPackets } from "../fixtures.js";
import { compare } from "../measure.js";

const { certificate, wires, validator: hierarchical, bare } = await signedPackets("ecdsa");
const [anchor] = hierarchical.anchors;

const HIERARCHICAL = "type hierarchical";
const HYPER_RELATION = String.raw`type customized key-locator { type name hyper-relation {
  k-regex ^(<>*)<KEY><>{1,3}$  k-expand \\1  h-relation equal  p-regex ^(<>*)<readings><>$  p-expand \\1 } }`;
const rule = (id, filter, checker) =>
  `rule { id ${id} for data filter { type name ${filter} } checker { ${checker} } }`;

// Two of the three kinds have no fixed prefix, as in nlsr.conf, so they must look at the whole name to say no.
const OTHER_FILTERS = [
  (app) => `name /example/${app} relation is-prefix-of`,
  (app) => `regex ^[^<${app}><INFO>]*<${app}><INFO><><>$`,
  (app) => `regex ^<>*<${app}>[<status><log>]`,
];

/** Decodes and validates under `count` rules, of which only the last applies to the packets. */
async function validating(count, checker) {
  const text = [
    rule("certificates", "regex ^[^<KEY>]*<KEY><><><>$", HIERARCHICAL),
    ...Array.from({ length: count - 2 }, (_, n) => rule(`app${n}`, OTHER_FILTERS[n % 3](`app${n}`), HIERARCHICAL)),
    rule("readings", "regex ^<example><>*<readings><>$", checker),
    "trust-anchor { type file file-name root.cert }",
  ].join("\n");
  const validator = new Validator(
    await parseValidatorConfig(text, { files: memoryFiles({ "root.cert": anchor.wire }) }),
  );
  validator.cacheUnverified(certificate);
  return (index) => validator.validate(Data.decode(wires[index % PACKETS]));
}

await compare(
  "Decode and validate under a ten-rule validator.conf whose last rule applies: ECDSA P-256",
  {
    "bare node:crypto"(index) {
      const at = index % PACKETS;
      if (!crypto.verify("sha256", bare.inputs[at], bare.publicKey, bare.signatures[at]))
        throw new Error("bad signature");
    },
    "xsec, hierarchical": await validating(10, HIERARCHICAL),
    "xsec, hyper-relation": await validating(10, HYPER_RELATION),
  },
  { targets: ["xsec, hierarchical", "xsec, hyper-relation"].map((of) => ({ of, atLeast: 0.85 })) },
);

await compare(
  "The same under more rules: ten times as many may cost ten times as much",
  { "100 rules": await validating(100, HYPER_RELATION), "1,000 rules": await validating(1000, HYPER_RELATION) },
  { targets: [{ of: "100 rules", to: "1,000 rules", atMost: 10 }] },
);
