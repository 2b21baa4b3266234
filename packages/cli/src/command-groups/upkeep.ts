import { entry, type Group } from "./group.js";

/** The commands that examine or convert a key chain. */
export const UPKEEP: Group = {
  title: "Upkeep",
  commands: {
    doctor: entry("Look for faults in the key chain, changing nothing", () => import("../commands/doctor.js")),
    "migrate-v1": entry("Carry the keys of a security v1 store over", () => import("../commands/migrate-v1.js")),
    version: entry("Print the version", () => import("../commands/version.js")),
  },
};
