import { chmodSync, cpSync, readFileSync } from "node:fs";
import path from "node:path";
import { PrivateKey } from "@x/crypto";
import { Data, Interest, Name, keySigner } from "@x/packet";
import { FileSqlDriver } from "@x/pib-file";
import { IdentityCertificate } from "@x/security-v1";
import { T0 } from "../../../tools/testing/clock.js";
import { VECTORS, scratch } from "../../../tools/testing/scratch.js";

export const EC = { type: "ecdsa" };
export const clock = { now: () => T0 };
export const hex = (bytes) => Buffer.from(bytes).toString("hex");
export const bytes = (text) => Uint8Array.from(Buffer.from(text, "hex"));

/** What ndn-js says is in the store that it wrote: Alice, who is the default, and /example/a+b~c. */
export const CONTENTS = JSON.parse(readFileSync(path.join(VECTORS, "ndn-js/v1-contents.json"), "utf8"));
export const ALICE_KEY = "/example/alice/ksk-1797823744";
export const OTHER_KEY = "/example/a%2Bb~c/ksk-1797823745";
export const ALICE_FILE = "ndnsec-tpm-file/kN1SJg%ytSgkBQd%s46ILtgwvCSnsep04sqZBbN94Lc=.pri";
export const OTHER_FILE = "ndnsec-tpm-file/JZUGOYNQo99ueJVfyMZAOYAtVIu27n%1QqFEsoEMU54=.pri";

/** A scratch copy of that store. */
export function ndnJsStore(t) {
  const directory = path.join(scratch(t), ".ndn");
  cpSync(path.join(VECTORS, "ndn-js/v1-store"), directory, { recursive: true });
  for (const file of ["ndnsec-public-info.db", ALICE_FILE, OTHER_FILE]) chmodSync(path.join(directory, file), 0o600);
  return directory;
}

/** Runs SQL on a store, as another program would. */
export async function sql(directory, statement, parameters) {
  const driver = await FileSqlDriver.open(path.join(directory, "ndnsec-public-info.db"));
  return driver.transaction("write", (query) => query(statement, parameters)).finally(() => driver.close());
}

/** A v1 key with a certificate from `issuer` (self-signed without one), valid for two years from T0. */
export async function party(keyName, issuer, { key, ...options } = {}) {
  key ??= await PrivateKey.generate(EC);
  const certificate = issuer
    ? await IdentityCertificate.issue({ keyName, publicKey: key.publicKey, ...options }, issuer.signer, { clock })
    : await IdentityCertificate.selfSign({ keyName, ...options }, key, { clock });
  const signer = keySigner(key, certificate.keyLocator);
  return {
    key,
    keyName: Name.from(keyName),
    certificate,
    signer,
    data: (name) => Data.sign({ name, content: "content" }, signer),
    command: (name, time = T0) => Interest.sign({ name }, signer, { format: "v0.2-command", time }),
  };
}

/** An anchor, a key-signing key under it, and a data-signing key under that. */
export async function hierarchy() {
  const root = await party("/example/ksk-1");
  const ksk = await party("/example/alice/ksk-2", root);
  return { root, ksk, dsk: await party("/example/alice/dsk-3", ksk) };
}

/** `OK`, or the code of the refusal. */
export const outcome = (promise) =>
  promise.then(
    () => "OK",
    (error) => error.code ?? error,
  );
export const names = (items) => items.map((item) => (item.name ?? item).toString());
