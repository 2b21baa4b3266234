import { entry, type Group } from "./group.js";

/** The commands for keys and secrets in hardware. */
export const HARDWARE: Group = {
  title: "Hardware",
  commands: {
    adopt: entry("Use a key that is already in a token or a TSS2 file", () => import("../commands/adopt.js")),
    seal: entry("Seal a file so that only this machine's TPM opens it", () => import("../commands/seal.js")),
    unseal: entry("Open a sealed file", () => import("../commands/unseal.js")),
  },
};
