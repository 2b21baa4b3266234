import { execFileSync } from "node:child_process";
import { createPrivateKey } from "node:crypto";
import { chmodSync, lstatSync, readFileSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import t from "tap";
import { Certificate, Data, SafeBag } from "@x/packet";
import { encodeTlv } from "@x/tlv";
import { verifyPacket } from "@x/validator";
import { makeParty } from "../../../tools/testing/pki.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { scratch, snapshot } from "../../../tools/testing/scratch.js";
import { CERTIFICATE, SAFEBAG, SAFEBAG_PASSWORD, user } from "./xsec.js";

const pem = (label, text) => `-----BEGIN ${label}-----\nName: /a hint\n\n${text}-----END ${label}-----\n`;
const modeOf = (file) => statSync(file).mode & 0o777;

function everyForm(label, text) {
  return Object.entries({
    ...savedAs(text),
    "one line": text.replaceAll("\n", ""),
    PEM: pem(label, text),
    "PEM in UTF-16": savedAs(pem(label, text))["UTF-16LE"],
    "raw TLV": Buffer.from(text, "base64"),
  });
}

await t.test("a certificate gives the same result however it was saved", async (t) => {
  for (const [form, content] of everyForm("NDN CERT", CERTIFICATE)) {
    const { out, file } = user(t);
    t.equal(await out(["cert-dump", "-f", file("saved", content)]), CERTIFICATE, form);
    await out("cert-install", { stdin: content });
    t.equal(await out("cert-dump -i /example/app"), CERTIFICATE);
    t.same(
      Certificate.parse(await out("cert-gen", { stdin: content })).content,
      Certificate.parse(CERTIFICATE).content,
    );
  }
});

await t.test("a SafeBag gives the same result however it was saved", async (t) => {
  const results = [];
  for (const [form, stdin] of everyForm("NDN SAFEBAG", SAFEBAG)) {
    const { out, home } = user(t, scratch(t));
    await out(["import", "-P", SAFEBAG_PASSWORD], { stdin });
    results.push([await out("list -vvv"), snapshot(path.join(home, ".ndn/ndnsec-key-file"))]);
    t.same(results.at(-1), results[0], form);
  }
  t.match(results[0][0], "/example/guest/KEY/");
});

await t.test("a bad file is named with its cause, and changes nothing", async (t) => {
  const { refuses, file, home } = user(t);
  const cases = [
    [path.join(home, "absent"), "no such file"],
    [home, "directory"],
    [file("empty", ""), "it is empty"],
    [file("prose", "Dear Sir, the certificate is attached."), "not base64"],
    [file("cut", CERTIFICATE.slice(0, 130)), "not a valid"],
  ];
  for (const command of ["cert-dump -f", "cert-install", "cert-gen", "import -P x"]) {
    for (const [name, cause] of cases) await refuses(`${command} ${name}`, 1, new RegExp(`${name}: .*${cause}`));
  }
  await refuses("cert-install", 1, /standard input: not a valid certificate/, { stdin: SAFEBAG });
  await refuses("import -P x", 1, /standard input: .*holds a certificate/, { stdin: CERTIFICATE });
  await refuses("cert-install", 1, "standard input: it is larger than", { stdin: Buffer.alloc(33 * 2 ** 20) });
});

await t.test("export writes a SafeBag that OpenSSL opens, for an identity, a key or a certificate", async (t) => {
  const { out } = user(t);
  const key = await out("get-default -kq");
  const [usual, other] = [await out("get-default -cq"), `${key}/self/v=1797823615113`];
  for (const [what, name] of [
    ["/example/app", usual],
    [`-k ${key}`, usual],
    [`-c ${other}`, other],
  ]) {
    const { certificate, encryptedKey } = SafeBag.parse(await out(`export -P sécret ${what}`));
    t.equal(String(certificate.name), name);
    const { x } = createPrivateKey({ key: encryptedKey, format: "der", type: "pkcs8", passphrase: "sécret" }).export({
      format: "jwk",
    });
    t.same(Buffer.from(x, "base64url"), Buffer.from(certificate.content.subarray(-64, -32)));
  }
});

await t.test("an exported file has mode 0600, also where it replaces one through a link", async (t) => {
  const { out, file, home } = user(t);
  const [fresh, old, link] = [path.join(home, "fresh"), file("old", "old"), path.join(home, "link")];
  chmodSync(old, 0o666);
  symlinkSync(old, link);
  for (const target of [fresh, link]) t.equal(await out(`export -P secret -o ${target} /example`), "");
  t.same([modeOf(fresh), modeOf(old), lstatSync(link).isSymbolicLink()], [0o600, 0o600, true]);
  t.equal(String(SafeBag.parse(readFileSync(old)).certificate.identity), "/example");
  t.same(readdirSync(home).sort(), [".ndn", "fresh", "link", "old"]);
});

await t.test("a named pipe is written to, not replaced", async (t) => {
  const { out, home } = user(t);
  const pipe = path.join(home, "pipe");
  execFileSync("mkfifo", [pipe]);
  const [received] = await Promise.all([readFile(pipe), out(`sign --name /a -o ${pipe}`)]);
  t.equal(String(Data.parse(received).name), "/a");
  t.ok(statSync(pipe).isFIFO());
});

await t.test("an export that fails leaves the old file", async (t) => {
  const { refuses, file, home } = user(t);
  const old = file("old", "the only backup");
  await refuses(`export -P secret -o ${old} /absent`, 1, "/absent");
  await refuses(`export -o ${old} /example`, 1, "no terminal");
  await refuses(`export -P secret -o ${home}/absent/bag /example`, 1, `${home}/absent/bag: no such file`);
  await refuses(`export -P secret -o ${home} /example`, 1, "directory");
  rmSync(path.join(home, ".ndn/ndnsec-key-file"), { recursive: true });
  await refuses(`export -P secret -o ${old} /example`, 1, "no private key");
});

await t.test("a password file may be saved in any way, and its spaces count", async (t) => {
  const { indented, ...forms } = savedAs(`${SAFEBAG_PASSWORD}\nanother line\n`);
  for (const [form, content] of Object.entries(forms)) {
    const { run, file } = user(t);
    t.has(await run(["import", "--password-file", file("password", content)], { stdin: SAFEBAG }), { status: 0 }, form);
  }
  const { refuses, file } = user(t);
  const withFile = (content) => ["import", "--password-file", file("password", content)];
  await refuses(withFile(`${SAFEBAG_PASSWORD} \n`), 1, /standard input: .*password/, { stdin: SAFEBAG });
  await refuses(withFile(indented), 1, "password: its first line is empty", { stdin: SAFEBAG });
  await refuses([...withFile("a"), "-P", "b"], 2, "cannot be used together", { stdin: SAFEBAG });
  await refuses("import --password-file - -", 2, "only one file", { stdin: SAFEBAG });
});

await t.test("a new password is asked for until it is typed the same twice, three times at most", async (t) => {
  const { run, refuses } = user(t);
  const { stdout, prompts } = await run(["export", "-P", "", "/example"], {
    typed: ["", "one", "two", "three", "three"],
  });
  t.equal(prompts.length, 5);
  t.match(await user(t, scratch(t)).run("import", { stdin: stdout, typed: ["three"] }), {
    status: 0,
    prompts: { length: 1 },
  });
  await refuses("export /example", 1, "3 times", { typed: ["a", "b", "a", "b", "a", "b", "a", "a"] });
  await refuses("export /example", 1, "differ", { stdin: "one\ntwo\n" });
});

await t.test("a wrong password is not repeated in the error, and creates no key chain", async (t) => {
  const { run, home } = user(t, scratch(t));
  const { status, stderr } = await run("import -P hunter2", { stdin: SAFEBAG });
  t.equal(status, 1);
  t.notMatch(stderr, "hunter2");
  t.same(readdirSync(home), []);
});

await t.test("import takes ndnd's key files, with or without a certificate, and asks for no password", async (t) => {
  const { key, keyName, signer, certificate } = await makeParty("/go", undefined, { params: { type: "ed25519" } });
  const secret = pem(
    "NDN KEY",
    (await Data.sign({ name: keyName, contentType: 9, content: key.toPkcs8() }, signer)).toText(),
  );
  for (const stdin of [secret, secret + pem("NDN CERT", certificate.toText())]) {
    const { run, out } = user(t);
    t.match(await run("import", { stdin, typed: [] }), { status: 0, prompts: { length: 0 }, stderr: /Ed25519/ });
    t.ok(await verifyPacket(Data.parse(await out("sign --name /go/a --signer id:/go")), certificate));
    if (stdin !== secret) t.equal(await out("cert-dump -i /go"), certificate.toText());
  }
});

await t.test("import takes an unencrypted SafeBag without asking, if the key fits the certificate", async (t) => {
  const [{ key, certificate }, other] = [await makeParty("/js"), await makeParty("/other")];
  const bag = (held) => encodeTlv(128, certificate.wire, encodeTlv(129, held.toPkcs8()));
  for (const args of ["import", "import -P unneeded"]) {
    const { run, out, refuses } = user(t);
    await refuses(args, 1, /standard input: .*KEY_MISMATCH/, { stdin: bag(other.key) });
    t.same(await run(args, { stdin: bag(key), typed: [] }), { status: 0, stdout: "", stderr: "", prompts: [] });
    t.ok(await verifyPacket(Data.parse(await out("sign --name /js/a --signer id:/js")), certificate));
  }
  await user(t).refuses("import", 1, /NO_PASSWORD/, { stdin: SAFEBAG });
});
