#!/usr/bin/env node
// The root package's command. A checkout has it under packages/; an installed package has it inside dist/.
"use strict";

const isCheckout = require("node:fs").existsSync(`${__dirname}/../../packages`);
require(isCheckout ? "../../packages/cli/bin/xsec.js" : "../../dist/node_modules/@x/cli/bin/xsec.js");
