import { mkdirSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { Certificate, Data } from "@x/packet";
import { scratch } from "../../../tools/testing/scratch.js";
import { CERTIFICATE, SAFEBAG, SAFEBAG_PASSWORD, user } from "./xsec.js";

await t.test("a typo gets the nearest command or option, and nonsense gets none", async (t) => {
  const { run } = user(t, scratch(t));
  for (const [line, meant] of Object.entries({
    lsit: "list",
    keygen: "key-gen",
    "gen-key": "key-gen",
    install: "cert-install",
    "help VERIFY": "verify",
    "verify --ancor a": "--anchor",
    "verify --anchors=a": "--anchor",
    "cert-dump -pretty": "--pretty",
    "list --jsno": "--json",
  })) {
    t.match(await run(line), { status: 2, stdout: "", stderr: `(did you mean ${meant}?)` }, line);
  }
  for (const line of ["frobnicate", "list --frobnicate", "list -x", "x".repeat(100_000)]) {
    t.notMatch((await run(line)).stderr, "did you mean");
  }
});

await t.test("cert-dump points to -f when its name is a file", async (t) => {
  const { refuses, run, file, home } = user(t);
  await refuses(["cert-dump", "-p", file("alice.cert", CERTIFICATE)], 1, /alice.cert", add -f \[NOT_FOUND/);
  await refuses(["cert-dump", file("a=b.cert", CERTIFICATE)], 1, "add -f");
  t.notMatch((await run(["cert-dump", home])).stderr, "add -f");
});

await t.test("key types may be spelt out, and a signer may be a plain name", async (t) => {
  const { out, refuses } = user(t, scratch(t));
  const made = {};
  for (const type of ["rsa", "ecdsa"]) {
    made[type] = Certificate.parse(await out(`key-gen -t ${type} /${type}`));
    t.equal(made[type].publicKey.algorithm.type, type);
  }
  for (const signer of ["/rsa", "ndn:/rsa", "id:/rsa"]) {
    t.ok(Data.parse(await out(`sign -n /a -s ${signer}`)).signatureInfo.keyLocator.equals(made.rsa.name), signer);
  }
  await refuses("sign -n /a -s /absent", 1, "/absent does not exist");
});

await t.test("a failed verify gives its reason once on a terminal, and on standard error for a script", async (t) => {
  const { out, run, file } = user(t, scratch(t));
  const line = `verify --anchor ${file("root.cert", await out("key-gen /shop"))} --at 2100-01-01`;
  const stdin = await out("sign -n /shop/x");
  const shown = await run(line, { stdin, isTerminal: true });
  t.same([shown.status, shown.stderr, shown.stdout.match(/expired/g)], [1, "", ["expired"]]);
  t.match(await run(line, { stdin }), { status: 1, stderr: /^ERROR: .*expired/ });
});

await t.test("an empty key chain gets a hint, away from standard output", async (t) => {
  const { run, out, refuses } = user(t, scratch(t));
  t.match(await run("list"), { status: 0, stdout: /^pib-sqlite3:\n$/, stderr: /^HINT: .*xsec key-gen/ });
  for (const line of ["get-default", "sign -n /a", "cert-dump -i /a"]) await refuses(line, 1, "xsec key-gen");
  await out("key-gen /a");
  t.equal((await run("list")).stderr, "");
  t.notMatch((await run("cert-dump -i /b")).stderr, "key-gen");
});

await t.test("quotes in client.conf and spaces in a password file are pointed out", async (t) => {
  const { run, refuses, file, home } = user(t, scratch(t));
  const spaced = file("password", `${SAFEBAG_PASSWORD} \n`);
  await refuses(`import --password-file ${spaced}`, 1, /wrong.*ends with a space/, { stdin: SAFEBAG });
  mkdirSync(path.join(home, ".ndn"));
  file(".ndn/client.conf", 'tpm="tpm-file:"\n');
  await refuses("list", 1, /client.conf:1: .*remove the quotes/, { env: { NDN_CLIENT_TPM: "" } });
  await run("key-gen /a");
  t.match(await run(`export --password-file ${spaced} /a`), { status: 0, stderr: /^WARNING: .*ends with a space/ });
});

await t.test("cert-gen warns of a certificate that outlives its issuer's", async (t) => {
  const { out, run } = user(t, scratch(t));
  await out("cert-install", { stdin: await out("cert-gen -E 2030-01-01", { stdin: await out("key-gen /shop") }) });
  const stdin = await out("key-gen -n /shop/till");
  t.match(await run("cert-gen -E 2030-01-01T00:00:01", { stdin }), {
    status: 0,
    stdout: /^Bv/,
    stderr: /^WARNING: .*outlives .*\/shop\/KEY.* 2030-01-01T00:00:00Z\n$/,
  });
  t.equal((await run("cert-gen -E 2030-01-01", { stdin })).stderr, "");
  t.equal((await run("cert-gen -E 2040-01-01", { stdin: await out("sign-req /shop") })).stderr, "", "a root's own");
});
