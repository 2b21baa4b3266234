import { lvsOperations } from "./lvs.js";
import { nacOperations } from "./nac.js";
import { objectOperations } from "./object.js";
import type { Operations } from "./operation.js";
import { packetOperations } from "./packets.js";
import { pemOperations } from "./pem.js";
import { revocationOperations } from "./revocation.js";
import { validatorOperations } from "./validator.js";

export const operations: Operations = {
  ...packetOperations,
  ...pemOperations,
  ...nacOperations,
  ...objectOperations,
  ...validatorOperations,
  ...lvsOperations,
  ...revocationOperations,
};
