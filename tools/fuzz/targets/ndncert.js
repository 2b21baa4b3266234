// NDNCERT's messages and files. The CA's own targets sign and seal what was mutated, to get past its first checks.
import { readFileSync } from "node:fs";
import path from "node:path";
import { PrivateKey } from "@x/crypto";
import { NdncertError } from "@x/ndncert";
import { emailCheck, parseCaConfig, pinCheck, possessionCheck } from "@x/ndncert/ca";
import * as wire from "@x/ndncert/internal";
import { Name, decodePacket } from "@x/packet";
import { parseEnrolment } from "../../../packages/ndncert/dist/node/file-enrolments.js";
import { encodeParameters } from "../../../packages/ndncert/dist/protocol/fields.js";
import { makeVoucher } from "../../../packages/ndncert/dist/protocol/voucher.js";
import { startCa } from "../../testing/ndncert.js";
import { makeParty } from "../../testing/pki.js";
import { savedAs } from "../../testing/saved-as.js";
import { VECTORS, snapshot } from "../../testing/scratch.js";

const exchange = JSON.parse(readFileSync(path.join(VECTORS, "ndncert/cxx-exchange.json"), "utf8"));
const captured = exchange.packets.map((packet) => decodePacket(Buffer.from(packet.wire, "base64")));
const files = Object.entries(snapshot(path.join(VECTORS, "formats/ca-v1")));
const stored = (pattern) =>
  files.flatMap(([file, content]) => (pattern.test(file) ? [Buffer.from(content, "base64")] : []));

const IDENTITY = "/example/org/site/alice";
const [site, key] = [await makeParty("/example/site"), await PrivateKey.generate()];
const roomy = { guessesPerDay: 1e9, guessesPerName: 1e9 };
const world = await startCa(
  { teardown: () => undefined },
  {
    challenges: [
      pinCheck(roomy),
      possessionCheck(),
      emailCheck(async () => undefined, { mailsPerHour: 1e9, mailsPerAddress: 1e9 }),
    ],
    nameRules: ["email", "param", "hash", "name"].map((kind) => ({ kind, format: "/email" })),
    redirects: [{ certificate: site.certificate, kind: "param", match: "site=1" }],
    // A fault of the CA's gets no answer. Here it is a find.
    onError: (error) => crashed(new Error("the CA failed", { cause: error })),
  },
);
let crashed;
const member = await makeParty(IDENTITY, { signer: await world.keyChain.signer() });
const stranger = await world.requester(IDENTITY, { key });
const description = await makeVoucher(member, stranger.keyName, key.publicKey);

async function outcomeOf(reply) {
  const { error, info } = await new Promise((resolve, reject) => ((crashed = reject), reply.then(resolve, reject)));
  if (error) throw new NdncertError("CA_REFUSED", info);
}

const command = (verb) => async (bytes) =>
  outcomeOf(stranger.send(await stranger.command([verb], bytes.subarray(0, 8000))));

// A request serves until a message is taken or ends it, since opening one costs more than all the rest.
let requester;
async function challenge(bytes) {
  if (!requester) await (requester = await world.requester(IDENTITY, { key })).begin();
  const reply = requester.answer(await requester.sealedInterest(bytes.subarray(0, 8000)));
  await outcomeOf(reply.then((outcome) => ((requester = outcome.error === 2 ? requester : undefined), outcome)));
}

const prompt = { status: "need-proof", remainingTries: 1, remainingTime: 60_000 };
const redirect = { names: [], redirects: [site.certificate.fullName] };
const config = {
  ...exchange.caConf,
  "redirect-to": [{ certificate: exchange.caCertificate, "policy-type": "param", "policy-param": "a=b" }],
  "supported-challenges": ["pin", "email", "possession"].map((id) => ({ challenge: id })),
  "smtp-url": "smtp://mail.invalid",
  "mail-from": "ca@example.net",
  limits: { requests: 5 },
};

export const TARGETS = {
  "NDNCERT metadata": { samples: [captured[1].content], run: wire.decodeMetadata },
  "NDNCERT profiles": { samples: [captured[3].content], run: wire.decodeProfile },
  "answers to PROBE": { samples: [captured[5].content, wire.encodeProbeReply(redirect)], run: wire.decodeProbeReply },
  "answers to NEW": { samples: [captured[7].content], run: wire.decodeNewReply },
  "NDNCERT sealed messages": { samples: [captured[8].parameters, captured[11].content], run: wire.decodeSealed },
  "answers to CHALLENGE": {
    samples: [
      wire.encodePrompt(prompt, { nonce: new Uint8Array(16) }),
      wire.encodeIssued(site.certificate.name, Name.from("/a")),
    ],
    run: wire.decodeChallengeReply,
  },
  "NDNCERT errors": { samples: [wire.encodeError(4, "no")], run: wire.decodeError },
  "PROBE at a CA": {
    samples: [encodeParameters({ email: "alice@site.org", site: "1", name: "a/v=1" })],
    run: command("PROBE"),
  },
  "NEW at a CA": {
    samples: [(await stranger.newInterest()).parameters, (await stranger.newInterest({ description })).parameters],
    run: command("NEW"),
  },
  "CHALLENGE at a CA": {
    samples: [
      wire.encodeChallenge("pin", { code: "123456" }),
      wire.encodeChallenge("email", { email: "alice@site.org" }),
      wire.encodeChallenge("possession", { "issued-cert": member.certificate.wire }),
    ],
    run: challenge,
  },
  "ca.conf": {
    samples: [...Object.values(savedAs(JSON.stringify(config, undefined, 1))), ...stored(/ca\.conf$/)],
    run: (bytes) => parseCaConfig(bytes),
  },
  "records of enrolments": { samples: stored(/enrolments/), run: (bytes) => parseEnrolment("record", bytes) },
};
