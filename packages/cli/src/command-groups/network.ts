import { entry, type Group } from "./group.js";

/** The commands that serve and fetch through a forwarder. */
export const NETWORK: Group = {
  title: "On the network",
  commands: {
    put: entry("Serve a file of any size under one signature", () => import("../commands/put.js")),
    get: entry("Fetch and validate a file", () => import("../commands/get.js")),
    "serve-certs": entry("Answer Interests for certificates", () => import("../commands/serve-certs.js")),
  },
};
