import { createServer, type Server } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf, toBytes, toHex } from "@x/base";
import { sha256 } from "@x/crypto";

const MAX_WAIT = 20_000;
const PAUSE = 20;

/**
 * Runs `work` while no other process of this Linux machine does so for the same token. SoftHSM can overlook an object
 * that another process writes at that moment, and two keys would then get one name.
 *
 * The lock is the name of an abstract socket, which the kernel frees when its holder dies. Anyone can take such a name,
 * so after a wait the work is done without it.
 */
export async function inTurn<Result>(token: string, work: () => Promise<Result>): Promise<Result> {
  const lock = process.platform === "linux" ? await take(`\0xsec-pkcs11-${toHex(sha256(toBytes(token)))}`) : undefined;
  try {
    return await work();
  } finally {
    lock?.close();
  }
}

async function take(path: string): Promise<Server | undefined> {
  const deadline = performance.now() + MAX_WAIT;
  for (;;) {
    const server = createServer((socket) => socket.destroy()).unref();
    const error = await new Promise<Error | void>((resolve) =>
      server.on("error", resolve).listen({ path, exclusive: true }, resolve),
    );
    if (!error) return server;
    if (codeOf(error) !== "EADDRINUSE" || performance.now() > deadline) return undefined;
    await sleep(PAUSE);
  }
}
