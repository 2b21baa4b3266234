// What the commands that talk to a CA share.
import { codeOf, messageOf } from "@x/base";
import { resolveLocators } from "@x/keychain-node";
import { FileEnrolments } from "@x/ndncert/node";
import type { Certificate, Face } from "@x/packet";
import { isoTime } from "../certificate-view.js";
import type { Context } from "../context.js";
import { pibFile } from "../key-chain.js";
import { withFace } from "../network.js";

/** Where this key chain's enrolments are remembered. A PIB that is not a file has no such place. */
export function enrolmentsOf(context: Context): FileEnrolments | undefined {
  const file = pibFile(context, resolveLocators(context.locators).pib);
  return file === undefined ? undefined : FileEnrolments.beside(file);
}

/** Connects for each Interest, so that a forwarder is needed only at the moments when something is renewed. */
export function occasionalFace(context: Context, transport: string | undefined): Pick<Face, "express"> {
  return {
    express: (interest, options) => withFace(context, { transport }, (face) => face.express(interest, options)),
  };
}

/** Fires when the process is told to stop, so that a command can undo what it has begun. */
export function stopSignal(context: Context): AbortSignal {
  const stop = new AbortController();
  void context.host.untilStopped().then(() => stop.abort());
  return stop.signal;
}

/** Says that a certificate was installed. */
export function announce(context: Context, verb: string, { identity, validity }: Certificate): void {
  context.printLines([`${verb} ${context.uri(identity)} until ${isoTime(validity.notAfter)}`]);
}

/** One line for a failure after which the command goes on. */
export function complain(context: Context, start: string, error: unknown): void {
  const code = codeOf(error);
  context.note(`${start}: ${messageOf(error)}${code ? ` [${code}]` : ""}`);
}
