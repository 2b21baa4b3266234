import crypto from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { PrivateKey } from "@x/crypto";
import { Name } from "@x/packet";
import { FileTpmBackend } from "@x/tpm-file";
import t from "tap";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { scratch } from "../../../tools/testing/scratch.js";

const name = Name.from("/a/KEY/1");
const fileName = `${crypto.createHash("sha256").update(Buffer.from("070b08016108034b4559080131", "hex")).digest("hex")}.privkey`;
const key = await PrivateKey.generate();
const base64 = (bytes) => Buffer.from(bytes).toString("base64");

function withFile(t, content, subfolder = "ndnsec-key-file") {
  const location = scratch(t);
  fs.mkdirSync(path.join(location, subfolder), { recursive: true });
  fs.writeFileSync(path.join(location, subfolder, fileName), content);
  return new FileTpmBackend({ location });
}

t.test("a key file has the name, mode and encoding that ndn-cxx gives it", async (t) => {
  for (const [params, type] of [
    [{ type: "ecdsa" }, "sec1"],
    [{ type: "rsa" }, "pkcs1"],
  ]) {
    const home = scratch(t);
    const made = await PrivateKey.generate(params);
    await new FileTpmBackend({ home }).importKey(name, made);
    const folder = path.join(home, ".ndn/ndnsec-key-file");
    t.same(fs.readdirSync(folder), [fileName]);
    t.same(
      [folder, path.join(folder, fileName)].map((entry) => fs.statSync(entry).mode & 0o777),
      [0o700, 0o400],
    );
    const theirs = crypto.createPrivateKey({ key: Buffer.from(made.toPkcs8()), format: "der", type: "pkcs8" });
    const expected = theirs.export({ format: "pem", type }).replace(/-----.*\n/g, "");
    t.equal(fs.readFileSync(path.join(folder, fileName), "utf8"), expected);
  }
});

t.test("a key file is read in any form, however it was saved", async (t) => {
  const pem = `-----BEGIN PRIVATE KEY-----\n${base64(key.toPkcs8())}\n-----END PRIVATE KEY-----\n`;
  for (const text of [`${base64(key.toPkcs1())}\n`, `${base64(key.toPkcs8())}\n`, pem]) {
    for (const [way, content] of Object.entries(savedAs(text))) {
      t.ok((await withFile(t, content).getKey(name)).publicKey.equals(key.publicKey), way);
    }
  }
});

t.test("a damaged key file is named, never quoted and never overwritten", async (t) => {
  for (const content of ["", "%%%secret", base64(key.toPkcs1()).slice(0, 100), "A".repeat(200_000)]) {
    const backend = withFile(t, content);
    await t.rejects(backend.getKey(name), { code: "MALFORMED_KEY", message: new RegExp(`^(?!.*secret).*${fileName}`) });
    await t.rejects(backend.importKey(name, key), { code: "KEY_EXISTS" });
    t.equal(fs.readFileSync(backend.keyFile(name), "utf8"), content);
  }
});

t.test("a folder of python-ndn, with its keys at the top, is read and added to", async (t) => {
  const backend = withFile(t, base64(key.toPkcs1()), ".");
  t.ok(await backend.getKey(name));
  await backend.importKey(Name.from("/a/KEY/2"), key);
  t.equal(
    fs.readdirSync(backend.locator.slice("tpm-file:".length)).filter((file) => file.endsWith(".privkey")).length,
    2,
  );
});

t.test("other spellings of the same folder match, and other folders do not", async (t) => {
  const home = scratch(t);
  fs.mkdirSync(path.join(home, ".ndn"));
  fs.symlinkSync(path.join(home, ".ndn"), path.join(home, "link"));
  const backend = new FileTpmBackend({ home });
  const locations = ["", `${home}/.ndn`, `${home}/.ndn/ndnsec-key-file/`, `${home}/link`, home];
  t.same(
    locations.map((location) => backend.matchesLocator(`tpm-file:${location}`)),
    [true, true, true, true, false],
  );
  t.same([backend.locator, backend.matchesLocator("tpm-hw:")], ["tpm-file:", false]);
  t.equal(new FileTpmBackend({ location: "keys" }).locator, `tpm-file:${path.resolve("keys")}`);
});

t.test("a folder that cannot be used is an error that names it", async (t) => {
  const location = path.join(scratch(t), "file");
  fs.writeFileSync(location, "");
  await t.rejects(new FileTpmBackend({ location }).importKey(name, key), { code: "TPM_IO", message: location });
});
