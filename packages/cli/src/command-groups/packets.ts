import { entry, type Group } from "./group.js";

/** The commands that work on packets in files. */
export const PACKETS: Group = {
  title: "Packets and trust",
  commands: {
    sign: entry("Sign a file's content as a Data packet", () => import("../commands/sign.js")),
    verify: entry(
      "Validate a Data, Interest or certificate, and draw its chain",
      () => import("../commands/verify.js"),
    ),
    show: entry("Show a Data, Interest, certificate or SafeBag", () => import("../commands/show.js")),
    "lvs-compile": entry("Compile a Light VerSec trust schema", () => import("../commands/lvs-compile.js")),
  },
};
