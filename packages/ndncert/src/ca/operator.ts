// What a CA's operator does while it runs: invite, and pass on PINs.
import { toBytes, toHex } from "@x/base";
import { randomBytes, sha256 } from "@x/crypto";
import { Name, systemClock, type Clock, type NameLike } from "@x/packet";
import { NdncertError, checkOptions } from "../errors.js";
import { DAY, checkDuration } from "../time.js";
import { nameProblem, type Namespace } from "./names.js";
import { fromStored } from "./request.js";
import type { CaStore } from "./store.js";

/** Options of an invitation. */
export interface InviteOptions {
  /** How long the code works, in milliseconds. Default 7 days. */
  readonly expiresIn?: number | undefined;
}

/** A CA as far as its store goes. Inviting needs neither its key nor its server. */
export interface CaRecords extends Namespace {
  /** The CA's store. */
  readonly store: CaStore;
  /** Default: the system's. */
  readonly clock?: Pick<Clock, "now"> | undefined;
}

/** A request that waits for the operator to pass on its PIN. */
export interface PendingPin {
  /** The request id, in hexadecimal. */
  readonly id: string;
  /** The name that is asked for. */
  readonly identity: Name;
  /** The key to certify. Anyone can ask for any name, so check this with the owner before you give out the PIN. */
  readonly keyName: Name;
  /** The six digits. */
  readonly pin: string;
  /** When the request lapses, in Unix milliseconds. */
  readonly expires: number;
}

/** Makes a code of 160 bits that proves one name once, through the pin challenge. Only its hash is stored. */
export async function invite(ca: CaRecords, name: NameLike, options: InviteOptions = {}): Promise<string> {
  checkOptions(options, "invite()", ["expiresIn"]);
  const { expiresIn = 7 * DAY } = options;
  checkDuration(expiresIn, "expiresIn");
  const identity = Name.from(name);
  const problem = nameProblem(ca, identity);
  if (problem) throw new NdncertError("NAME_NOT_ALLOWED", `the CA cannot issue ${identity.toString()}: ${problem}`);
  const code = toHex(randomBytes(20));
  const expires = Math.floor((ca.clock ?? systemClock).now() + expiresIn);
  await ca.store.addInvitation({ hash: invitationHash(code), identity, expires });
  return code;
}

/** A code is too long to search for, so its hash needs no salt. */
export function invitationHash(code: string): string {
  return toHex(sha256(toBytes(code.toLowerCase())));
}

/** The requests that wait for a PIN, the oldest first. */
export async function pendingPins({ store, clock = systemClock }: CaRecords): Promise<PendingPin[]> {
  const open = [...(await store.requests("started")), ...(await store.requests("renewal"))].map(fromStored);
  return open
    .filter(({ challenge, deadline }) => challenge?.id === "pin" && deadline > clock.now())
    .sort((a, b) => a.deadline - b.deadline)
    .map(({ id, keyName, challenge, deadline }) => {
      return { id, identity: keyName.slice(0, -2), keyName, pin: challenge!.state.code ?? "", expires: deadline };
    });
}
