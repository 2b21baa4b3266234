import type { Command } from "./command.js";

export interface Entry {
  readonly summary: string;
  /** Only the command that runs is loaded, with the packages that it needs. */
  load(): Promise<{ command: Command }>;
}

const entry = (summary: string, load: Entry["load"]): Entry => ({ summary, load });

/** In the order in which help shows them. */
export const COMMANDS: Readonly<Record<string, Entry>> = {
  list: entry("List identities, keys and certificates", () => import("./commands/list.js")),
  "get-default": entry("Show the default identity, key or certificate", () => import("./commands/get-default.js")),
  "set-default": entry("Change the default identity, key or certificate", () => import("./commands/set-default.js")),
  delete: entry("Delete an identity, key or certificate", () => import("./commands/delete.js")),
  "key-gen": entry("Make a key, and print its self-signed certificate", () => import("./commands/key-gen.js")),
  "sign-req": entry("Make a request for a certificate", () => import("./commands/sign-req.js")),
  "cert-gen": entry("Issue a certificate from a request", () => import("./commands/cert-gen.js")),
  "cert-dump": entry("Show a certificate", () => import("./commands/cert-dump.js")),
  "cert-install": entry("Add a certificate to its key", () => import("./commands/cert-install.js")),
  export: entry("Write a key and its certificate as a SafeBag", () => import("./commands/export.js")),
  import: entry("Add a key from a SafeBag or an ndnd key file", () => import("./commands/import.js")),
  sign: entry("Sign a file's content as a Data packet", () => import("./commands/sign.js")),
  verify: entry("Validate a Data, Interest or certificate, and draw its chain", () => import("./commands/verify.js")),
  "serve-certs": entry("Answer Interests for certificates", () => import("./commands/serve-certs.js")),
  "lvs-compile": entry("Compile a Light VerSec trust schema", () => import("./commands/lvs-compile.js")),
  seal: entry("Seal a file so that only this machine's TPM opens it", () => import("./commands/seal.js")),
  unseal: entry("Open a sealed file", () => import("./commands/unseal.js")),
  doctor: entry("Look for faults in the key chain, changing nothing", () => import("./commands/doctor.js")),
  "migrate-v1": entry("Carry the keys of a security v1 store over", () => import("./commands/migrate-v1.js")),
  version: entry("Print the version", () => import("./commands/version.js")),
};
