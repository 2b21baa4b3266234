import type { Operations } from "./operation.js";
import { packetOperations } from "./packets.js";

export const operations: Operations = {
  ...packetOperations,
};
