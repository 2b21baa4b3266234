// The tests that need other programs: a forwarder, Redis, a browser, and NDN libraries in other languages.
// Each test file installs what it needs into .cache/, and starts and stops its own servers.
import { runTests, testFilesIn } from "./tap.js";

const given = process.argv.slice(2);
await runTests(given.length > 0 ? given : testFilesIn(["tools/interop"]), { jobs: 1 });
