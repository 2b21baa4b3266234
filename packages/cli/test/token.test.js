import { existsSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { Certificate, parsePacket } from "@x/packet";
import { verifyPacket } from "@x/validator";
import t from "tap";
import { examplesIn, runExample } from "../../../tools/testing/examples.js";
import { scratch, snapshot } from "../../../tools/testing/scratch.js";
import { PIN, ensureSofthsm, newToken } from "../../../tools/testing/softhsm.js";
import { ensureSwtpm, startSwtpm } from "../../../tools/testing/swtpm.js";
import { BIN, SAFEBAG, SAFEBAG_PASSWORD, spawned, user, xsecProcess } from "./xsec.js";

const skip = ensureSofthsm();

function tokenUser(t, options) {
  const [token, person] = [newToken(t, options), user(t, scratch(t))];
  const env = { ...token.env, NDN_CLIENT_PIB: undefined, NDN_CLIENT_TPM: token.locator };
  return { ...person, token, env, withoutPin: { ...env, XSEC_TPM_PASSWORD: undefined } };
}

await t.test("the commands work on a token, with a PIB of its own and no PIN on disk", { skip }, async (t) => {
  const { out, run, refuses, file, home, token, env, withoutPin } = tokenUser(t, { label: "my token/é" });
  const root = Certificate.parse(await out("key-gen /example", { env }));
  await out(["import", "-P", SAFEBAG_PASSWORD, file("bag", SAFEBAG)], { env });
  const request = await out("key-gen -n -t r /example/alice", { env });
  const issued = await out(["cert-gen", "-s", "/example", file("request", request)], { env });
  t.ok(await verifyPacket(Certificate.parse(issued), root));
  await out(["cert-install", "-N", file("issued", issued)], { env });
  t.match(await out("list", { env: withoutPin }), "/example/alice");
  for (const given of [env, withoutPin])
    t.notMatch((await run("doctor", { env: given })).stdout, /TPM_|PRIVATE_KEY|LOCATOR/);
  await refuses("export -P secret /example", 1, /cannot leave/, { env });
  t.equal(String(Certificate.parse(await out("sign-req /example/alice", { env })).identity), "/example/alice");
  t.ok(await verifyPacket(parsePacket(await out(["revoke", file("revoked", issued)], { env })), root));
  t.equal(String(Certificate.parse(await out("ca init /example", { env })).keyName), String(root.keyName));

  t.ok(existsSync(path.join(home, ".ndn/tpm-pkcs11/token=my%20token%2F%C3%A9/pib.db")));
  t.notOk(existsSync(path.join(home, ".ndn/pib.db")));
  for (const content of Object.values(snapshot(home))) t.notOk(Buffer.from(content, "base64").includes(PIN));
  await refuses(["--pib", "pib-sqlite3:", "list"], 1, /would erase/, { env });

  await out("delete /example/alice", { env });
  t.notMatch(token.tool("--list-objects"), "alice");
  token.tool("--delete-object", "--type", "privkey", "--label", String(root.keyName));
  t.match((await run("doctor", { env })).stdout, "private half is missing");
});

await t.test("the PIN is asked for, and without the right one nothing is made or deleted", { skip }, async (t) => {
  const { run, refuses, token, env, withoutPin } = tokenUser(t, { label: "card" });
  t.has(await run("key-gen /a", { env: withoutPin, typed: [PIN] }), {
    status: 0,
    prompts: ["PIN of the token card: "],
  });
  for (const command of ["key-gen /b", "delete /a"]) {
    await refuses(command, 1, /PIN is wrong/, { env: { ...env, XSEC_TPM_PASSWORD: "0000" } });
    await refuses(command, 1, /needs its PIN/, { env: withoutPin });
  }
  for (const locator of [`${token.locator}&pin-value=${PIN}`, `pkcs11:token=card?pin-value=${PIN}`]) {
    const { status, stderr } = await run(["--tpm", locator, "list"]);
    t.not(status, 0);
    t.notMatch(stderr, PIN);
  }
});

await t.test("doctor loads no module that only a PIB names", { skip }, async (t) => {
  const { out, run, home, env } = tokenUser(t);
  const pib = ["--pib", `pib-sqlite3:${home}/foreign`];
  await out([...pib, "key-gen", "/a"], { env });
  // With this PIN, any use of the token would show as a finding.
  const { stdout } = await run([...pib, "doctor", "--json"], { env: { XSEC_TPM_PASSWORD: "0000" } });
  t.match(stdout, "LOCATOR_MISMATCH");
  t.notMatch(stdout, "PIN");
});

await t.test("adopt gives an identity a key of the token, and delete leaves that key there", { skip }, async (t) => {
  const { out, refuses, file, token, env } = tokenUser(t);
  token.tool("--keypairgen", "--key-type", "EC:prime256v1", "--label", "door", "--id", "07");
  const certificate = Certificate.parse(await out("adopt --keyid k --from pkcs11:object=door /door", { env }));
  t.equal(String(certificate.keyName), "/door/KEY/k");
  const signed = await out(["sign", "--name", "/door/state", file("content", "open")], { env });
  t.ok(await verifyPacket(parsePacket(signed), certificate));
  await refuses("adopt --keyid k --from pkcs11:object=door /door", 1, /exists already/, { env });
  await refuses("adopt --from pkcs11:object=gate /gate", 1, /pkcs11:object=door;id=%07/, { env });
  await refuses("adopt --from key.pem /gate", 2, /--tpm tpm-hw:/, { env });
  await refuses("adopt --from pkcs11:object=door /gate", 2, /--tpm tpm-pkcs11:/);
  await refuses("adopt /gate", 2, /--from/, { env });
  await out("delete /door", { env });
  t.match(token.tool("--list-objects", "--type", "privkey"), "door");
});

await t.test("a key is not destroyed while an adopted name needs it", { skip }, async (t) => {
  const { out, refuses, file, token, env } = tokenUser(t);
  await out("key-gen --keyid k /old", { env });
  await out("adopt --from pkcs11:object=/old/KEY/k /new", { env });
  await refuses("delete /old", 1, /also adopted/, { env });
  for (const signer of ["/old", "/new"]) await out(["sign", "-s", signer, "--name", "/a", file("a", "a")], { env });
  for (const identity of ["/new", "/old"]) await out(["delete", identity], { env });
  t.notMatch(token.tool("--list-objects"), "Key Object");
});

await t.test("doctor sees that an adopted key has left the token", { skip }, async (t) => {
  const { out, run, token, env, withoutPin } = tokenUser(t);
  token.tool("--keypairgen", "--key-type", "EC:prime256v1", "--label", "door", "--id", "07");
  await out("adopt --from pkcs11:object=door /door", { env });
  for (const given of [env, withoutPin]) t.notMatch((await run("doctor", { env: given })).stdout, /missing|checked/);
  token.tool("--delete-object", "--type", "privkey", "--id", "07");
  t.match((await run("doctor", { env })).stdout, "private half is missing");
  await out("delete /door", { env });
});

await t.test("adopt takes a TSS2 file that OpenSSL made", { skip: ensureSwtpm() }, async (t) => {
  const [swtpm, { out, file, home }] = [await startSwtpm(t), user(t, scratch(t))];
  const source = path.join(home, "key.pem");
  await swtpm.run(
    "openssl",
    ..."genpkey -provider tpm2 -provider base -algorithm EC -pkeyopt group:P-256 -out".split(" "),
    source,
  );
  const env = { ...swtpm.env, NDN_CLIENT_PIB: undefined, NDN_CLIENT_TPM: "tpm-hw:" };
  const certificate = Certificate.parse(await out(["adopt", "--from", source, "/device"], { env }));
  const signed = await out(["sign", "--name", "/device/state", file("content", "on")], { env });
  t.ok(await verifyPacket(parsePacket(signed), certificate));
  await out("delete /device", { env });
  t.ok(existsSync(source));
});

await t.test("of processes that race for a key name in one token, exactly one wins", { skip }, async (t) => {
  const { token, env } = tokenUser(t);
  const results = await Promise.all(
    [1, 2, 3].map(() => xsecProcess(scratch(t), ["key-gen", "--keyid", "k", "/a"], { env })),
  );
  const winners = results.filter(({ status }) => status === 0).length;
  t.equal(winners, 1);
  for (const { status, stderr } of results) if (status !== 0) t.match(stderr, /exists already/);
  t.equal(token.tool("--list-objects").match(/Private Key Object/g)?.length ?? 0, winners);
});

await t.test("the examples of the manual and of the package run", { skip }, async (t) => {
  const home = scratch(t);
  symlinkSync(BIN, path.join(home, "xsec"));
  const page = readFileSync(path.join(import.meta.dirname, "../../../docs/pkcs11.md"), "utf8");
  const script = [...page.matchAll(/^```sh\n(.*?)^```/gms)].map(([, block]) => block).join("");
  const env = { PATH: `${home}:${process.env.PATH}`, NDN_CLIENT_PIB: undefined };
  t.match(await spawned(home, ["sh", "-ec", script], { env }), { status: 0, stdout: "/example/door" });

  const inToken = { SOFTHSM2_CONF: path.join(home, "softhsm2.conf"), XSEC_TPM_PASSWORD: "123456" };
  const examples = ["docs/pkcs11.md", "packages/tpm-pkcs11/README.md"].flatMap((page) => examplesIn(page));
  t.ok(examples.length > 0);
  for (const { code } of examples) {
    t.match(await runExample(t, code, inToken), { status: 0 });
  }
});
