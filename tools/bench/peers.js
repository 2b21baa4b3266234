// python-ndn and ndnd as contenders for `compare`. Each is one long-lived adapter process, which times its own loop,
// so that the pipe costs it nothing. All packets carry 1 KiB and have a name of their own.
import { startPeer } from "../adapters/peers.js";

const JOBS = {
  "sign-ecdsa": { action: "sign", algorithm: "P-256" },
  "sign-rsa": { action: "sign", algorithm: "rsa" },
  "sign-digest": { action: "sign", algorithm: "digest" },
  "verify-ecdsa": { action: "verify", algorithm: "P-256" },
  "verify-rsa": { action: "verify", algorithm: "rsa" },
  "sign-interest": { action: "sign-interest", algorithm: "P-256" },
  "verify-interest": { action: "verify-interest", algorithm: "P-256" },
  "verify-new": { action: "verify-new", algorithm: "P-256" },
  decode: { action: "decode", algorithm: "P-256" },
};
const NDND_ONLY = ["sign-interest", "verify-interest", "verify-new"];

/** A peer that cannot be set up is left out, and the reason is printed. */
export async function startPeers() {
  const peers = [];
  for (const name of ["python-ndn", "ndnd"]) {
    let peer;
    try {
      peer = startPeer(name);
      await peer.call("bench.run", { ...JOBS["sign-digest"], count: 1 });
      peers.push([name, peer]);
    } catch (error) {
      peer?.kill();
      console.log(`${name} is left out: ${error.message}`);
    }
  }

  return {
    contenders(job) {
      if (!Object.hasOwn(JOBS, job))
        throw new Error(`No job named ${job}. There are: ${Object.keys(JOBS).join(", ")}.`);
      const contender = (peer) => ({
        run: async (count) => (await peer.call("bench.run", { ...JOBS[job], count })).milliseconds,
      });
      const able = peers.filter(([name]) => name === "ndnd" || !NDND_ONLY.includes(job));
      return Object.fromEntries(able.map(([name, peer]) => [name, contender(peer)]));
    },
    async close() {
      await Promise.all(peers.map(([, peer]) => peer.close()));
    },
  };
}
