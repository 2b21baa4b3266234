import { entry, type Group } from "./group.js";

/** Getting certificates from a certificate authority, and running one. */
export const ENROLMENT: Group = {
  title: "Enrolment and certificate authorities",
  commands: {
    enroll: entry("Get a certificate from a certificate authority (CA)", () => import("../commands/enroll.js")),
    renew: entry("Renew the certificates that are due", () => import("../commands/renew.js")),
    "ca init": entry("Make a CA's key, configuration and store", () => import("../commands/ca-init.js")),
    "ca serve": entry("Run the CA", () => import("../commands/ca-serve.js")),
    "ca invite": entry("Print a code with which one name can enrol once", () => import("../commands/ca-invite.js")),
    "ca pending": entry("Show the requests that wait for a PIN", () => import("../commands/ca-pending.js")),
    "ca list": entry("Show what the CA has issued", () => import("../commands/ca-list.js")),
  },
};
