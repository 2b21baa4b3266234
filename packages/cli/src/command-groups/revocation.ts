import { entry, type Group } from "./group.js";

/** The commands that withdraw certificates. */
export const REVOCATION: Group = {
  title: "Revocation",
  commands: {
    "ca revoke": entry(
      "Revoke what the CA has issued to a key or an identity",
      () => import("../commands/ca-revoke.js"),
    ),
    revoke: entry("Write a record that revokes a certificate", () => import("../commands/revoke.js")),
  },
};
