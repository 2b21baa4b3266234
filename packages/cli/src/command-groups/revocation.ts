import { entry, type Group } from "./group.js";

export const REVOCATION: Group = {
  title: "Revocation",
  commands: {
    revoke: entry("Write a record that revokes a certificate", () => import("../commands/revoke.js")),
  },
};
