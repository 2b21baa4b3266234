import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { PrivateKey } from "@x/crypto";
import { Name } from "@x/packet";
import t from "tap";
import { VECTORS, scratch } from "../../../tools/testing/scratch.js";
import { SOFTHSM, ensureSofthsm, newToken } from "../../../tools/testing/softhsm.js";
import { MESSAGE, NAME, P256, backendOn, idIn, signs } from "./fixtures.js";

const skip = ensureSofthsm();

await t.test("pkcs11-tool sees each key under its name, never extractable, and signs with it", { skip }, async (t) => {
  for (const algorithm of [P256, { type: "rsa", bits: 2048 }, { type: "ed25519", bits: 256 }]) {
    const token = newToken(t);
    const { publicKey } = await backendOn(t, token).createKey(algorithm, () => NAME);
    const listing = token.tool("--list-objects", "--type", "privkey");
    t.match(listing, /label: +\/example\/KEY\/1\n/);
    t.match(listing, /Access: +sensitive, always sensitive, never extractable, local/);
    t.equal(idIn(listing), createHash("sha256").update(NAME.wire).digest("hex").slice(0, 40));

    const [input, output] = ["in", "out"].map((file) => path.join(scratch(t), file));
    writeFileSync(input, algorithm.type === "ecdsa" ? createHash("sha256").update(MESSAGE).digest() : MESSAGE);
    const how = { ecdsa: ["ECDSA", "--signature-format", "openssl"], rsa: ["SHA256-RSA-PKCS"], ed25519: ["EDDSA"] };
    token.tool("--sign", "--id", idIn(listing), "-i", input, "-o", output, "-m", ...how[algorithm.type]);
    t.ok(await publicKey.verify(MESSAGE, readFileSync(output)), algorithm.type);
  }
});

await t.test("neither a deletion nor a refused creation leaves anything in the token", { skip }, async (t) => {
  const token = newToken(t);
  const backend = backendOn(t, token);
  await backend.importKey(NAME, await PrivateKey.generate());
  t.match(token.tool("--list-objects", "--type", "privkey"), /Access: +sensitive\n/);
  await t.rejects(
    backend.createKey(P256, () => NAME),
    { code: "KEY_EXISTS" },
  );
  await t.rejects(
    backend.createKey(P256, () => Name.from("/..")),
    { code: /./ },
  );
  const key = await backend.getKey(NAME);
  t.ok(await signs(key));
  await backend.deleteKey(NAME);
  t.equal(token.tool("--list-objects"), "");
  t.ok(await signs(await backend.createKey(P256, () => NAME)));
  await t.rejects(key.sign(MESSAGE), { code: "KEY_NOT_FOUND", message: /replaced/ });
});

await t.test("a key of which one half is left is missing, and importing it mends that", { skip }, async (t) => {
  const [token, key] = [newToken(t), await PrivateKey.generate()];
  const backend = backendOn(t, token);
  await backend.importKey(NAME, key);
  for (const half of ["privkey", "pubkey"]) {
    token.tool("--delete-object", "--type", half, "--label", String(NAME));
    t.equal(await backend.getKey(NAME), undefined);
    if (half === "pubkey")
      await t.rejects(backend.importKey(NAME, await PrivateKey.generate()), { code: "KEY_EXISTS" });
    await backend.importKey(NAME, key);
    t.ok(await signs(await backend.getKey(NAME)), half);
    t.equal(token.tool("--list-objects").match(/Key Object/g).length, 2);
  }
});

await t.test(
  "a token that was pulled and put back is used again, and its keys never seem missing",
  { skip },
  async (t) => {
    const [token, other] = [newToken(t), newToken(t)];
    const [backend, bystander] = [backendOn(t, token), backendOn(t, other)];
    const key = await backend.createKey({ type: "rsa", bits: 2048 }, () => NAME);
    const otherKey = await bystander.createKey(P256, () => NAME);
    const ciphertext = await key.publicKey.encrypt(MESSAGE);
    for (const use of [
      () => key.sign(MESSAGE),
      () => key.decrypt(ciphertext),
      () => backend.getKey(NAME),
      () => backend.deleteKey(NAME),
    ]) {
      t.ok(await signs(key));
      token.pull();
      await t.rejects(use(), { code: "TPM_UNAVAILABLE" }, String(use));
      t.ok(await signs(otherKey), "another token of the module goes on");
      token.putBack();
      t.same(await key.decrypt(ciphertext), MESSAGE);
    }
    token.pull();
    newToken(t, { label: token.label });
    await t.rejects(backend.getKey(NAME), { code: "TPM_UNAVAILABLE" }, "a namesake is not taken for it");
  },
);

await t.test(
  "closing one back end stops its keys, and leaves another on the same token working",
  { skip },
  async (t) => {
    const token = newToken(t);
    const [first, second] = [backendOn(t, token), backendOn(t, token)];
    const creating = first.createKey(P256, () => NAME);
    await first.close();
    await t.rejects((await creating).sign(MESSAGE), { code: "TPM_CLOSED" });
    const key = await second.getKey(NAME);
    t.ok((await Promise.all(Array.from({ length: 300 }, () => signs(key)))).every(Boolean));
  },
);

await t.test(
  "the event loop runs while the token works, and an open back end lets the process end",
  { skip },
  async (t) => {
    const { location, env } = newToken(t);
    const script = `
    import { Name } from "@x/packet";
    import { Pkcs11TpmBackend } from "@x/tpm-pkcs11";
    const backend = new Pkcs11TpmBackend({ location: ${JSON.stringify(location)} });
    const key = await backend.createKey({ type: "rsa", bits: 2048 }, () => Name.from("/a/KEY/1"));
    let turned = false;
    setImmediate(() => (turned = true));
    await Promise.all(Array.from({ length: 50 }, () => key.sign(new Uint8Array(1))));
    console.log(turned);`;
    const options = { cwd: import.meta.dirname, env: { ...env, HOME: scratch(t) }, encoding: "utf8", timeout: 120_000 };
    t.equal(execFileSync(process.execPath, ["--input-type=module", "-e", script], options), "true\n");
  },
);

await t.test("a key that another program made is adopted, used and forgotten without a change", { skip }, async (t) => {
  const token = newToken(t);
  const make = (type, ...more) => token.tool("--keypairgen", "--key-type", type, ...more);
  make("EC:prime256v1", "--label", "door key", "--id", "01");
  make("rsa:2048", "--label", "twin", "--id", "02");
  make("EC:edwards25519", "--label", "twin", "--id", "03");
  make("EC:secp384r1", "--label", "no id");
  make("EC:prime256v1", "--label", "asks each time", "--id", "05", "--always-auth");
  const objects = () =>
    token
      .tool("--list-objects")
      .split(/^(?=\S)/m)
      .sort();
  const [before, home] = [objects(), scratch(t)];
  const backend = backendOn(t, token, { home });
  for (const source of [
    "object=door%20key",
    "id=%02;type=private",
    `token=${token.label};object=twin;id=%03`,
    "object=no id",
    "id=%05",
  ]) {
    await backend.adoptKey(`pkcs11:${source}`, () => NAME);
    const key = await backendOn(t, token, { home }).getKey(NAME);
    t.ok((await signs(key)) && (await signs(key)), source);
    await t.rejects(
      backend.createKey(P256, () => NAME),
      { code: "KEY_EXISTS" },
    );
    await t.rejects(
      backend.adoptKey("pkcs11:id=%01", () => NAME),
      { code: "KEY_EXISTS" },
    );
    await backend.deleteKey(NAME);
    t.equal(await backend.getKey(NAME), undefined);
  }
  t.same(objects(), before);
  for (const [source, code, message] of [
    ["pkcs11:object=twin", "INVALID_ARGUMENT", /several keys.*id=%0[23].*id=%0[23]/],
    ["pkcs11:object=absent", "KEY_NOT_FOUND", /object=door%20key;id=%01/],
    ["pkcs11:token=other;id=%01", "INVALID_ARGUMENT", /another token/],
    ["pkcs11:", "INVALID_ARGUMENT", /by a URI/],
    ["door key", "INVALID_ARGUMENT", /by a URI/],
  ]) {
    await t.rejects(
      backend.adoptKey(source, () => NAME),
      { code, message },
      source,
    );
  }
});

await t.test("an adopted key's public half may come from a certificate, and must fit", { skip }, async (t) => {
  const [token, folder] = [newToken(t), scratch(t)];
  const openssl = (line) => execFileSync("openssl", line.split(" "), { cwd: folder, stdio: "pipe" });
  for (const name of ["a", "b"])
    openssl(
      `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name} -keyout ${name}.key -outform DER -out ${name}.crt`,
    );
  const write = (file, type, id) => token.tool("--write-object", path.join(folder, file), "--type", type, "--id", id);
  for (const id of ["01", "02", "03"]) write("a.key", "privkey", id);
  write("a.crt", "cert", "01");
  write("b.crt", "cert", "02");
  const backend = backendOn(t, token, { home: folder });
  await t.rejects(
    backend.adoptKey("pkcs11:id=%02", () => NAME),
    { code: "MALFORMED_KEY", message: /does not belong/ },
  );
  await t.rejects(
    backend.adoptKey("pkcs11:id=%03", () => NAME),
    { code: "KEY_NOT_FOUND", message: /no public key/ },
  );
  t.ok(await signs(await backend.adoptKey("pkcs11:id=%01", () => NAME)));

  const record = path.join(
    folder,
    readdirSync(folder, { recursive: true }).find((file) => file.endsWith(".adopted")),
  );
  rmSync(record);
  writeFileSync(record, '{"version":2}');
  await t.rejects(backend.getKey(NAME), { code: "MALFORMED_KEY", message: /adopt it again/ });
});

await t.test("the stored sample of an adopted key's record leads to its key", { skip }, async (t) => {
  const [token, home, sample] = [
    newToken(t, { label: "sample" }),
    scratch(t),
    path.join(VECTORS, "formats/tpm-pkcs11-v1"),
  ];
  cpSync(sample, path.join(home, ".ndn/tpm-pkcs11"), { recursive: true });
  token.tool("--write-object", path.join(sample, "key.der"), "--type", "privkey", "--id", "01");
  t.ok(await signs(await backendOn(t, token, { home }).getKey(NAME)));
});

await t.test("a locator must lead to one module and one token", { skip }, async (t) => {
  const [{ env, label }] = [newToken(t), newToken(t)];
  const look = (location) => backendOn(t, { location, env }).getKey(NAME);
  t.equal(await look(`token=${label};model=SoftHSM%20v2;library-manufacturer=SoftHSM?module-name=softhsm2`), undefined);
  await t.rejects(look(`?module-path=${SOFTHSM}`), { code: "INVALID_ARGUMENT", message: /several tokens/ });
  await t.rejects(look(`token=absent?module-path=${SOFTHSM}`), { code: "TPM_UNAVAILABLE", message: label });
  await t.rejects(look(`token=${label};model=other?module-path=${SOFTHSM}`), { code: "TPM_UNAVAILABLE" });
  await t.rejects(look("?module-path=/absent/module.so"), { code: "TPM_LIBRARY_MISSING" });
  await t.rejects(look(`?module-path=${import.meta.filename}`), { code: "TPM_LIBRARY_MISSING" });
});
