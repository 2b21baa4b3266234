import { ABOUT } from "./command-groups/about.js";
import { ENROLMENT } from "./command-groups/enrolment.js";
import type { Entry, Group } from "./command-groups/group.js";
import { HARDWARE } from "./command-groups/hardware.js";
import { KEY_CHAIN } from "./command-groups/key-chain.js";
import { NETWORK } from "./command-groups/network.js";
import { PACKETS } from "./command-groups/packets.js";
import { REVOCATION } from "./command-groups/revocation.js";
import { UPKEEP } from "./command-groups/upkeep.js";

/** The one table of commands, in the order in which help shows them. */
export const GROUPS: readonly Group[] = [KEY_CHAIN, PACKETS, ENROLMENT, REVOCATION, NETWORK, HARDWARE, UPKEEP, ABOUT];

/** The same, by name. */
export const COMMANDS: Readonly<Record<string, Entry>> = Object.fromEntries(
  GROUPS.flatMap(({ commands }) => Object.entries(commands)),
);
