import { gzipSync } from "node:zlib";
import { bundle } from "../../scripts/web.js";
import { report } from "../measure.js";

const VALIDATING = `
  export { Certificate, Data, Interest } from "@x/packet";
  export { Validator, hierarchicalPolicy, offlineFetcher, signedInterestPolicy } from "@x/validator";`;
const THROUGH_XSEC = `
  export { Certificate, Data, Interest, Validator, hierarchicalPolicy, signedInterestPolicy } from "xsec";
  export { offlineFetcher } from "xsec/validator";`;
const size = async (contents) => gzipSync(await bundle(contents, { minify: true })).length / 1024;

console.log("\nBrowser bundles, minified and gzipped, KiB");
report("decoding and validating", await size(VALIDATING), { atMost: 35 });
report("with Light VerSec", await size(`${VALIDATING} export { LvsSchema, lvsPolicy } from "@x/lvs";`));
report("with validator.conf", await size(`${VALIDATING} export { parseValidatorConfig } from "@x/validator/config";`));
report("through xsec / direct", (await size(THROUGH_XSEC)) / (await size(VALIDATING)), { atMost: 1.1 });
