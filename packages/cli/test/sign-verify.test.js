import { createHmac } from "node:crypto";
import { mkdirSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { Certificate, Data, Interest, SignatureType } from "@x/packet";
import { verifyDigest, verifyPacket } from "@x/validator";
import { DAY, T0 } from "../../../tools/testing/clock.js";
import { flipped, makeParty } from "../../../tools/testing/pki.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { user } from "./xsec.js";

const root = await makeParty("/site");
const alice = await makeParty("/site/alice", root, { validity: { notBefore: T0 - DAY, notAfter: T0 + DAY } });
const note = await alice.data("/site/alice/note");
const CONFIG = `
rule
{
  id "notes"
  for data
  filter
  {
    type name
    name /site/alice
    relation is-prefix-of
  }
  checker
  {
    type hierarchical
  }
}
rule
{
  id "commands"
  for interest
  checker
  {
    type hierarchical
  }
}
trust-anchor
{
  type file
  file-name root.cert
}
`;

function verifier(t) {
  const someone = user(t, scratch(t));
  const anchor = `--anchor ${someone.file("root.cert", root.certificate.toText())}`;
  const cert = `--cert ${someone.file("alice.cert", alice.certificate.toText())}`;
  const verify = (options, packet, more) => someone.run(`verify ${options}`, { stdin: packet.wire ?? packet, ...more });
  return { ...someone, anchor, cert, verify, both: `${anchor} ${cert}` };
}

await t.test("sign puts a file's bytes into a Data packet that the default identity signs", async (t) => {
  const { out, file } = user(t);
  const content = Buffer.from("\xff\xfe\r\n\0", "latin1");
  const data = Data.parse(await out(["sign", "--name", "/a/v=1", "--freshness", "5000", file("content", content)]));
  t.same([String(data.name), Buffer.from(data.content), data.freshnessPeriod], ["/a/v=1", content, 5000]);
  t.ok(await verifyPacket(data, Certificate.parse(await out("cert-dump -i /example/app"))));
});

await t.test("sign takes each kind of signing string, and never falls back from one that is absent", async (t) => {
  const { out, refuses } = user(t);
  const sign = async (signer) => Data.parse(await out(["sign", "--name", "/a", "--signer", signer]));
  const { name, keyName } = Certificate.parse(await out("cert-dump -i /example/sensor"));
  for (const signer of ["id:/example/sensor", `key:${keyName}`, `cert:${name}`]) {
    const { type, keyLocator } = (await sign(signer)).signatureInfo;
    t.same([type, String(keyLocator)], [SignatureType.Rsa, String(name)]);
  }
  t.ok(verifyDigest(await sign("id:/localhost/identity/digest-sha256")));
  const secret = Buffer.alloc(32, 7);
  const { signatureValue, signedPortion } = await sign(`hmac-sha256:${secret.toString("base64")}`);
  t.same(Buffer.from(signatureValue), createHmac("sha256", secret).update(signedPortion).digest());
  await refuses("sign --name /a --signer id:/absent", 1, "cannot sign with id:/absent");
});

await t.test("verify draws a good chain down to its anchor", async (t) => {
  const { verify, both } = verifier(t);
  t.has(await verify(both, note), {
    status: 0,
    stderr: "",
    stdout: [
      "✓ /site/alice/note (Data)",
      `└── ✓ /site/alice/KEY/k/ca/v=${T0} (certificate, until 2027-01-16T08:00:00Z)`,
      `    └── ✓ /site/KEY/k/self/v=${T0} (trust anchor, until 2028-01-15T07:59:59Z)`,
      "VALID\n",
    ].join("\n"),
  });
});

await t.test("verify marks the link that failed and says why, at the time of the clock or of --at", async (t) => {
  const { verify, both, clock } = verifier(t);
  const late = await verify(`${both} --at 2027-01-16T08:00:01Z`, note);
  t.has(late, {
    status: 1,
    stdout: [
      "? /site/alice/note (Data)",
      `└── ✗ /site/alice/KEY/k/ca/v=${T0} (certificate, until 2027-01-16T08:00:00Z)`,
      "      it expired at 2027-01-16T08:00:00Z",
      "INVALID: EXPIRED_CERT\n",
    ].join("\n"),
  });
  t.match(late.stderr, /^ERROR: \/site\/alice\/note: .*expired.*\n$/);
  await clock.advance(2 * DAY);
  t.has(await verify(both, note), { status: 1 });
  t.has(await verify(`${both} --at 20270116080000`, note), { status: 0 });
});

await t.test("verify refuses a forgery, a name out of reach, a gap, and a root that is only offered", async (t) => {
  const { verify, both, anchor, cert, file } = verifier(t);
  const stranger = file("stranger", (await makeParty("/other")).certificate.toText());
  for (const [options, packet, code] of [
    [both, flipped(note.wire), "INVALID_SIGNATURE"],
    [both, await alice.data("/site/bob/note"), "POLICY_ERROR"],
    [anchor, note, "CANNOT_RETRIEVE_CERT"],
    [`--anchor ${stranger} ${cert} ${anchor.replace("--anchor", "--cert")}`, note, "LOOP_DETECTED"],
  ]) {
    t.match(await verify(options, packet), { status: 1, stdout: new RegExp(`✗[^✓]*INVALID: ${code}\n$`) }, code);
  }
  t.has(await verify(`--anchor ${stranger} ${both}`, note), { status: 0 });
});

await t.test("verify takes signed Interests of both formats, and certificates", async (t) => {
  const { verify, both, anchor } = verifier(t);
  for (const format of ["v0.3", "v0.2"]) {
    const command = await alice.command("/site/alice/do", { format });
    t.match(await verify(both, command), { status: 0, stdout: /^✓ \/site\/alice\/do\S* \(Interest\)/ }, format);
  }
  t.has(await verify(both, Interest.create({ name: "/site/alice/do" })), { status: 1 });
  t.match(await verify(anchor, alice.certificate), { status: 0, stdout: /^✓ \S+ \(certificate\)/ });
  t.match(await verify(`${anchor} --at 2027-06-01`, alice.certificate), { status: 1, stdout: "EXPIRED_CERT" });
});

await t.test("verify reads packets and anchors however they were saved, and folders of certificates", async (t) => {
  const { verify, file, home, cert, anchor } = verifier(t);
  for (const [form, packet] of Object.entries(savedAs(note.toText()))) {
    t.has(
      await verify(`--anchor ${file("saved", savedAs(root.certificate.toText())[form])} ${cert}`, packet),
      { status: 0 },
      form,
    );
  }
  file("notes.txt", "not a certificate!");
  t.match(await verify(`${anchor} --cert ${home}`, note), { status: 0, stderr: /^WARNING: passed over .*notes.txt/ });
});

await t.test("verify names a file that it cannot use", async (t) => {
  const { refuses, both, anchor, file, home } = verifier(t);
  mkdirSync(path.join(home, "none"));
  await refuses(`verify --anchor ${home}/none`, 1, "none: there is no certificate");
  await refuses(`verify --anchor ${file("data", note.toText())}`, 1, "data: not a valid certificate");
  await refuses(`verify ${anchor} --cert ${home}/absent`, 1, "absent: no such file");
  await refuses(`verify ${both} ${file("junk", "AAAA")}`, 1, "junk: not a valid");
  await refuses(`verify --config ${file("bad.conf", "rule\n{\n  id a\n")}`, 1, /bad\.conf:\d/);
  await refuses(`verify --config ${home}/absent`, 1, "absent");
  await refuses(`verify ${anchor} ${home}/alice.cert ${home}/data`, 2, "one argument too many");
});

await t.test("verify --config follows the file's rules and anchors, and names the rule that refused", async (t) => {
  const { verify, cert, file, home } = verifier(t);
  const config = `--config ${file("validator.conf", CONFIG)} ${cert}`;
  t.has(await verify(config, note), { status: 0, stderr: "" });
  t.match(await verify(config, await root.data("/site/news")), { status: 1, stdout: "no rule for data" });
  const bob = await makeParty("/site/bob", root);
  t.match(await verify(config, await bob.data("/site/alice/note")), { status: 1, stdout: /rule: "notes"\n +- / });

  const command = await alice.command("/site/alice/do");
  t.has(await verify(config, command), { status: 0 });
  t.has(await verify(`${config} --at 2027-01-15T09:00Z`, command), { status: 1 }, "an Interest's time must be near");

  const nested = `security\n{\n${CONFIG.replace("root.cert", path.join(home, "root.cert"))}}\n`;
  t.has(await verify(`--config - --section security ${cert} ${file("note", note.wire)}`, nested), { status: 0 });
});

await t.test("verify says so when the policy accepts a packet without any certificate", async (t) => {
  const { verify, file } = verifier(t);
  const config = file("any.conf", "trust-anchor\n{\n  type any\n}\n");
  t.match(await verify(`--config ${config}`, note), { status: 0, stdout: /VALID: .*says nothing of who made it/ });
});

await t.test("verify --json gives the verdict and the chain, with the same exit status", async (t) => {
  const { verify, both } = verifier(t);
  const [good, bad] = [await verify(`--json ${both}`, note), await verify(`--json ${both} --at 2027-06-01`, note)];
  t.same([good.status, bad.status], [0, 1]);
  t.has(JSON.parse(good.stdout), {
    valid: true,
    error: null,
    chain: [{ name: "/site/alice/note" }, { isAnchor: false, failure: null }, { isAnchor: true }],
  });
  t.has(JSON.parse(bad.stdout), {
    valid: false,
    at: "2027-06-01T00:00:00Z",
    error: { code: "EXPIRED_CERT" },
    chain: [{ failure: null }, { failure: "it expired at 2027-01-16T08:00:00Z" }],
  });
});

await t.test("colour is for terminals that want it", async (t) => {
  const { verify, both } = verifier(t);
  const isColoured = async (options) => (await verify(both, note, options)).stdout.includes("\x1b");
  t.ok(await isColoured({ isTerminal: true }));
  t.notOk(await isColoured({ isTerminal: false }));
  t.notOk(await isColoured({ isTerminal: true, env: { NO_COLOR: "1" } }));
  t.notOk(await isColoured({ isTerminal: true, env: { TERM: "dumb" } }));
});
