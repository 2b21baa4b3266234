import { entry, type Group } from "./group.js";

export const HARDWARE: Group = {
  title: "Hardware",
  commands: {
    seal: entry("Seal a file so that only this machine's TPM opens it", () => import("../commands/seal.js")),
    unseal: entry("Open a sealed file", () => import("../commands/unseal.js")),
  },
};
