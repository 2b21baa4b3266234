// One enrolment is the whole exchange with the pin challenge, up to the fetched certificate. Keys are made beforehand.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { consume } from "@ndn/endpoint";
import { Forwarder } from "@ndn/fw";
import { generateSigningKey } from "@ndn/keychain";
import { ClientPinChallenge, requestCertificate as requestWithNdnts } from "@ndn/ndncert";
import { Interest as NdntsInterest } from "@ndn/packet";
import { Decoder, Encoder } from "@ndn/tlv";
import { PrivateKey, randomBytes } from "@x/crypto";
import { pinChallenge } from "@x/ndncert";
import { MemoryCaStore, openSqliteStore } from "@x/ndncert/ca";
import { Certificate, Data, Name, digestSigner, keySigner, systemClock } from "@x/packet";
import { FileSqlDriver } from "@x/pib-file";
import { Channel } from "../../../packages/ndncert/dist/client/channel.js";
import { RemoteCa } from "../../../packages/ndncert/dist/client/remote-ca.js";
import { requestCertificate } from "../../../packages/ndncert/dist/client/request.js";
import { startCa } from "../../testing/ndncert.js";
import { startNdntsCa } from "../../testing/ndnts-ca.js";
import { compare } from "../measure.js";

const ISSUED = 100_000;
const AT_ONCE = 16;
const clock = systemClock;
const cleanups = [];
const folder = mkdtempSync(path.join(tmpdir(), "xsec-bench-"));
// More keys than a CA keeps parsed, so that each enrolment pays for its own.
const keys = await Promise.all(Array.from({ length: 2000 }, () => PrivateKey.generate()));
const newKeyName = () => Name.from("/example").append(randomBytes(8), "KEY", randomBytes(8));

/** xsec's client. `enrol` resolves to the milliseconds that it waited for the CA, and for its invitation. */
async function clientOf(face, certificate, codeFor) {
  let [count, waited, requestId] = [0, 0];
  const timed = async (work) => {
    const start = performance.now();
    return work().finally(() => (waited += performance.now() - start));
  };
  const express = (interest) => ((requestId = interest.name.at(3)), timed(() => face.express(interest)));
  const ca = await RemoteCa.find(new Channel({ express }, clock), certificate);
  return async function enrol() {
    const [key, keyName, before] = [keys[count++ % keys.length], newKeyName(), waited];
    const subject = { keyName, publicKey: key.publicKey, signer: keySigner(key, keyName) };
    const challenge = pinChallenge(() => timed(async () => codeFor(keyName.slice(0, -2), requestId)));
    await requestCertificate(ca, { subject, challenge });
    return waited - before;
  };
}

async function ourCa(store) {
  const { ca, face, certificate } = await startCa({ teardown: (close) => cleanups.push(close) }, { store, clock });
  cleanups.push(() => store.close());
  return clientOf(face, certificate, (identity) => ca.invite(identity));
}

const oneAtATime = (enrol) => ({
  async run(count) {
    let time = 0;
    for (let done = 0; done < count; done++) time += await enrol();
    return time;
  },
});

const manyAtOnce = (enrol) => ({
  async run(count) {
    const work = async () => {
      while (count-- > 0) await enrol();
    };
    await Promise.all(Array.from({ length: AT_ONCE }, work));
  },
});

/** Certificates of as many identities. They carry a digest for a signature, which saves only set-up time. */
async function* history() {
  for (let index = 0; index < ISSUED; index++) {
    yield Certificate.issue({ keyName: newKeyName(), publicKey: keys[0].publicKey }, digestSigner());
  }
}

async function filledStores() {
  const [memory, file, rows] = [new MemoryCaStore(), path.join(folder, "filled.db"), []];
  for await (const certificate of history()) {
    const { name, keyName, identity, validity, wire } = certificate;
    const request = { id: `${rows.length}`, revision: 1, identity, queue: "issued", expires: 0, state: "" };
    await memory.issue({ certificate, issuedAt: 0, challenge: "pin", request, limits: { total: 1, perName: 1 } });
    rows.push([name.wire, keyName.wire, identity.wire, validity.notAfter, wire]);
  }
  // In one transaction, since a commit for each would take minutes.
  const [sqlite, driver] = [await openSqliteStore(file), await FileSqlDriver.open(file)];
  const insert = `INSERT INTO ca_certificates (name, key_name, identity, not_after, wire, issued_at, challenge)
    VALUES (?, ?, ?, ?, ?, 0, 'pin')`;
  await driver.transaction("write", (query) => rows.forEach((row) => query(insert, row)));
  await driver.close();
  return { memory, sqlite };
}

try {
  const fw = Forwarder.create();
  const theirs = await startNdntsCa(fw, "/example");
  cleanups.push(theirs.close);
  const pinOf = (id) => theirs.pins.get(Buffer.from(id).toString("hex"));
  const express = async ({ wire }) =>
    Data.decode(Encoder.encode(await consume(Decoder.decode(wire, NdntsInterest), { fw })));
  const atNdnts = await clientOf({ express }, theirs.certificate, (_, requestId) => pinOf(requestId.value));
  const inMemory = await ourCa(new MemoryCaStore());
  const inSqlite = await ourCa(await openSqliteStore(path.join(folder, "ca.db")));
  const rounds = { rounds: 15, roundTime: 200 };

  await compare(
    "Enrolments by the same client, one at a time, counting only the CA's time",
    { NDNts: oneAtATime(atNdnts), xsec: oneAtATime(inMemory), "xsec, SQLite": oneAtATime(inSqlite) },
    { ...rounds, targets: [{ atLeast: 2 }] },
  );

  const pairs = await Promise.all(Array.from({ length: 200 }, (_, index) => generateSigningKey(`/example/${index}`)));
  let count = 0;
  const byNdnts = () => {
    const [privateKey, publicKey] = pairs[count++ % pairs.length];
    const challenges = [new ClientPinChallenge(async ({ requestId }) => pinOf(requestId))];
    return requestWithNdnts({ cOpts: { fw }, profile: theirs.profile, privateKey, publicKey, challenges });
  };
  await compare(
    `Enrolments by each library's own client, ${AT_ONCE} at once, counting both sides`,
    { NDNts: manyAtOnce(byNdnts), xsec: manyAtOnce(inMemory) },
    { rounds: 9, roundTime: 500, targets: [{ atLeast: 2 }] },
  );

  const filled = await filledStores();
  const stores = { "in memory": [inMemory, filled.memory], "in SQLite": [inSqlite, filled.sqlite] };
  for (const [where, [atNewCa, store]] of Object.entries(stores)) {
    await compare(
      `Enrolments ${where}, by how many certificates were issued before`,
      { "a few thousand": oneAtATime(atNewCa), "100,000": oneAtATime(await ourCa(store)) },
      { ...rounds, targets: [{ of: "100,000", atLeast: 0.9 }] },
    );
  }
} finally {
  for (const cleanup of cleanups) await cleanup();
  rmSync(folder, { recursive: true, force: true });
}
