import { readFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { Data, Interest, digestSigner } from "@x/packet";
import { T0 } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { BIN, CERTIFICATE, SAFEBAG, spawned, user } from "./xsec.js";

const party = await makeParty("/org");
const packet = (fields) => Data.sign({ name: "/a", ...fields }, digestSigner());

await t.test("show reads back what sign wrote, however the file was saved", async (t) => {
  const { out } = user(t);
  const text = await out("sign -n /note/v=1 -s /localhost/identity/digest-sha256 --freshness 5", { stdin: "é\nb\n" });
  const expected = `Data Name:
  /note/v=1
Meta Information:
  Content Type: Blob
  Freshness Period: 5 ms
Content (5 bytes):
  é
  b
Signature Information:
  Signature Type: DigestSha256
`;
  for (const [form, stdin] of Object.entries({ ...savedAs(text), raw: Buffer.from(text, "base64") })) {
    t.equal(await out("show", { stdin }), expected, form);
  }
  t.equal(await out("show --content", { stdin: text }), "é\nb\n");
  t.has(JSON.parse(await out("show --json", { stdin: text })), {
    ...{ kind: "Data", name: "/note/v=1", freshnessPeriod: 5, finalBlockId: null, content: "w6kKYgo=" },
    signature: { type: "DigestSha256", keyLocator: null },
  });
});

await t.test("binary content is shown in hexadecimal and written exactly, but cannot steer a terminal", async (t) => {
  const { out, file, home } = user(t, scratch(t));
  const content = Buffer.from(Array.from({ length: 2000 }, (_, at) => at % 256));
  const binary = file("binary.data", (await packet({ content })).wire);
  t.match(await out(`show ${binary}`), /2000 bytes, in hexadecimal\):\n {2}000102.*and 976 more/s);
  await spawned(home, ["sh", "-c", '"$0" "$1" show --content binary.data > content', process.execPath, BIN]);
  t.ok(readFileSync(path.join(home, "content")).equals(content));

  const stdin = (await packet({ content: "a\x1b[2J\rb" })).wire;
  for (const line of ["show", "show --json", "show --content"]) {
    const shown = await out(line, { stdin, isTerminal: true });
    t.notOk(shown.includes("\x1b") || shown.includes("\r"), line);
  }
});

await t.test("show prints Interests, signed or not", async (t) => {
  const { out } = user(t, scratch(t));
  const plain = Interest.create({ name: "/a", mustBeFresh: true, hopLimit: 0, forwardingHint: ["/b"] }).wire;
  t.match(await out("show", { stdin: plain }), /^Interest Name:\n {2}\/a\n.*Fresh: yes.*Hint: \/b.*Hop Limit: 0\n$/s);
  t.has(JSON.parse(await out("show --json", { stdin: plain })), { kind: "Interest", signature: null });

  const options = { time: T0, seqNum: 2n ** 64n - 1n };
  const stdin = (await Interest.sign({ name: "/a", parameters: "on" }, party.signer, options)).wire;
  t.match(await out("show", { stdin }), /Parameters \(2 bytes\):\n {2}on\n.*Name=\/org\/KEY.*Time: 2027-01-15T08/s);
  t.has(JSON.parse(await out("show --json", { stdin })).signature, { format: "v0.3", seqNum: "18446744073709551615" });
  t.equal(await out("show --content", { stdin }), "on");
  const beyond = await Interest.sign({ name: "/a" }, party.signer, { time: Number.MAX_SAFE_INTEGER });
  t.match(await out("show", { stdin: beyond.wire }), "Time: 9007199254740991 ms");
});

await t.test("show prints certificates as cert-dump does, and each item of a joined file", async (t) => {
  const { out, refuses } = user(t, scratch(t));
  const stdin = CERTIFICATE;
  t.equal(`${await out("show", { stdin })}\n`, await out("cert-dump -pf -", { stdin }));
  t.has(JSON.parse(await out("show --json", { stdin })), JSON.parse(await out("cert-dump --json -f -", { stdin })));
  const joined = CERTIFICATE + (await packet()).toText();
  t.same((await out("show", { stdin: joined })).match(/^\w+ Name:/gm), ["Certificate Name:", "Data Name:"]);
  await refuses("show --content", 1, "holds several", { stdin: joined });
  await refuses("show", 1, /standard input: not a valid/, { stdin: "hello, world" });
  await refuses("show", 2, "give a file");
});

await t.test("show never prints a private key, and asks for no password", async (t) => {
  const { run, out, refuses } = user(t, scratch(t));
  t.match(await run("show", { stdin: SAFEBAG, typed: [] }), {
    stdout: /^SafeBag:\n {2}Private Key: encrypted\nCertificate Name:/,
    prompts: { length: 0 },
  });
  const keyFile = (await packet({ name: "/a/KEY/1", contentType: 9, content: "the secret" })).wire;
  t.equal(await out("show", { stdin: keyFile }), "Key File:\n  /a/KEY/1\n  Private Key: NOT encrypted\n");
  t.same(JSON.parse(await out("show --json", { stdin: keyFile })), {
    kind: "key",
    name: "/a/KEY/1",
    isEncrypted: false,
  });
  for (const stdin of [SAFEBAG, keyFile]) await refuses("show --content", 1, "private key", { stdin });
});
