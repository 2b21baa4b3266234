#!/usr/bin/env node
// CommonJS, since merely starting Node's loader of ES modules would take much of the time that a command needs.
"use strict";

// A link named like ndnsec's own, such as ndnsec-list, runs that command.
const linked = /[/\\](?:ndnsec|xsec)-([a-z-]+)$/.exec(process.argv[1])?.slice(1) ?? [];

const { start } = require("./loader.js").load("./start.cjs");
start([...linked, ...process.argv.slice(2)]);
