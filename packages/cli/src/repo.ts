import { once } from "node:events";
import { Socket } from "node:net";
import { quote } from "@x/base";
import { XsecError } from "@x/tlv";
import { naming } from "./errors.js";

const TIMEOUT = 10_000;

/** Writes a packet to a repo's bulk-insertion port, which sends no answer. */
export async function sendToRepo(wire: Uint8Array, host: string, port: string): Promise<void> {
  if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > 65535) {
    throw new XsecError("INVALID_ARGUMENT", `the repo's port must be a number from 1 to 65535, not ${quote(port)}`);
  }
  const socket = new Socket().setTimeout(TIMEOUT);
  socket.on("timeout", () => socket.destroy(new Error(`no answer in ${TIMEOUT / 1000} seconds`)));
  try {
    await once(socket.connect(Number(port), host).end(wire), "finish");
  } catch (cause) {
    throw naming(`cannot send to the repo at ${host}:${port}`, cause);
  } finally {
    socket.destroy();
  }
}
