import { entry, type Group } from "./group.js";

/** The commands that ndnsec has too. */
export const KEY_CHAIN: Group = {
  title: "Keys and certificates",
  commands: {
    list: entry("List identities, keys and certificates", () => import("../commands/list.js")),
    "get-default": entry("Show the default identity, key or certificate", () => import("../commands/get-default.js")),
    "set-default": entry("Change the default identity, key or certificate", () => import("../commands/set-default.js")),
    delete: entry("Delete an identity, key or certificate", () => import("../commands/delete.js")),
    "key-gen": entry("Make a key, and print its self-signed certificate", () => import("../commands/key-gen.js")),
    "sign-req": entry("Make a request for a certificate", () => import("../commands/sign-req.js")),
    "cert-gen": entry("Issue a certificate from a request", () => import("../commands/cert-gen.js")),
    "cert-dump": entry("Show a certificate", () => import("../commands/cert-dump.js")),
    "cert-install": entry("Add a certificate to its key", () => import("../commands/cert-install.js")),
    export: entry("Write a key and its certificate as a SafeBag", () => import("../commands/export.js")),
    import: entry("Add a key from a SafeBag or an ndnd key file", () => import("../commands/import.js")),
  },
};
