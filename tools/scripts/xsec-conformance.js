#!/usr/bin/env node
// The root package's second command, which is found as in xsec.cjs.
import { existsSync } from "node:fs";

const isCheckout = existsSync(new URL("../../packages", import.meta.url));
await import(`../../${isCheckout ? "packages" : "dist/node_modules/@x"}/conformance/bin/xsec-conformance.js`);
