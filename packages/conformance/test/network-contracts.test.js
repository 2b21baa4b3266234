// tools/interop runs the same contracts on ndnd and on Redis.
import { faceContract, replayStoreContract } from "@x/conformance";
import { MemoryNetwork, connectFace } from "@x/face";
import { MemoryReplayStore } from "@x/validator";
import t from "tap";
import { startForwarder } from "../../../tools/testing/forwarder.js";

const forwarder = await startForwarder(t);
const through = (uri) => faceContract(() => ({ face: () => connectFace(uri) }));
const subjects = {
  "in-memory network": faceContract(() => new MemoryNetwork()),
  "Unix socket": through(forwarder.transport),
  TCP: through(forwarder.tcp),
  WebSocket: through(forwarder.webSocket),
  MemoryReplayStore: replayStoreContract(() => new MemoryReplayStore()),
};

for (const [subject, cases] of Object.entries(subjects)) {
  for (const { title, run } of cases) t.test(`${subject}: ${title}`, (t) => t.resolves(run()));
}
