#!/usr/bin/env node
// CommonJS, since merely starting Node's module loader would take much of the time that `xsec list` needs.
"use strict";

// A link named like ndnsec's own, such as ndnsec-list, runs that command.
const linked = /[/\\](?:ndnsec|xsec)-([a-z-]+)$/.exec(process.argv[1])?.slice(1) ?? [];
const args = [...linked, ...process.argv.slice(2)];

const quick = args.includes("list") || args.includes("get-default") ? require("../dist/quick.cjs") : undefined;
if (quick?.canRun(args)) quick.start(args);
else import("../dist/start.js").then(({ start }) => start(args));
