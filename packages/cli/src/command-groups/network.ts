import { entry, type Group } from "./group.js";

export const NETWORK: Group = {
  title: "On the network",
  commands: {
    "serve-certs": entry("Answer Interests for certificates", () => import("../commands/serve-certs.js")),
  },
};
