import { signedPackets } from "../fixtures.js";
import { signingData } from "../jobs/signing.js";
import { validatingData } from "../jobs/validating.js";
import { compare } from "../measure.js";
import { startPeers } from "../peers.js";

const device = await signedPackets("rsa");
const peers = await startPeers();

const run = (title, contenders, peerJob, atLeast) =>
  compare(
    title,
    { ...contenders, ...peers.contenders(peerJob) },
    { targets: [{ atLeast }], rounds: 41, roundTime: 35 },
  );

try {
  await run("Sign Data: RSA-2048", await signingData(device), "sign-rsa", 0.95);
  await run("Decode and validate Data: RSA-2048", await validatingData(device), "verify-rsa", 0.8);
} finally {
  await peers.close();
}
