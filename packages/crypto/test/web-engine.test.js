import path from "node:path";
import t from "tap";

const args = ["--conditions=browser", path.join(import.meta.dirname, "keys.test.js")];
t.spawn(process.execPath, args, "the WebCrypto engine passes the tests of the Node engine");
