import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { openKeyChain } from "@x/keychain-node";
import { isolated } from "../../testing/scratch.js";
import { signedPackets } from "../fixtures.js";
import { signingByName, signingData, signingInterests, signingWithDigest } from "../jobs/signing.js";
import { decodingData, validatingCommands, validatingData, validatingNewSigners } from "../jobs/validating.js";
import { compare } from "../measure.js";
import { startPeers } from "../peers.js";

const BY_NAME = "xsec, by name on a pib.db";
const device = await signedPackets("ecdsa");
const home = mkdtempSync(path.join(tmpdir(), "xsec-bench-"));
const keyChain = await openKeyChain(isolated(home));
const peers = await startPeers();

const run = async (title, contenders, peerJob, ...targets) =>
  compare(title, { ...(await contenders), ...peers.contenders(peerJob) }, { targets, rounds: 41, roundTime: 35 });

try {
  const signing = { ...(await signingData(device)), [BY_NAME]: await signingByName(device, keyChain) };
  await run("Sign Data", signing, "sign-ecdsa", { atLeast: 0.92 }, { of: BY_NAME, atLeast: 0.6 });
  await run("Sign an Interest", signingInterests(device), "sign-interest", { atLeast: 0.7 });
  await run("Digest-sign Data", signingWithDigest(device), "sign-digest", { atLeast: 0.45 });
  await run("Decode Data", decodingData(device), "decode", { atLeast: 6 });
  await run("Decode and validate Data", validatingData(device), "verify-ecdsa", { atLeast: 0.93 });
  await run("Decode and validate an Interest, with replay checks", validatingCommands(device), "verify-interest", {});
  await run("Validate a new signer's first packet", validatingNewSigners(device), "verify-new", { atLeast: 0.26 });
} finally {
  await peers.close();
  await keyChain.close();
  rmSync(home, { recursive: true, force: true });
}
