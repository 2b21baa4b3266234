// Objects through a real ndnd, to and from its own client, NDNts and Chromium.
import { execFile } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { Forwarder } from "@ndn/fw";
import { Certificate as TheirCertificate, createVerifier, generateSigningKey } from "@ndn/keychain";
import { enableNfdPrefixReg } from "@ndn/nfdmgmt";
import { UnixTransport } from "@ndn/node-transport";
import { Data as TheirData } from "@ndn/packet";
import { Metadata, retrieveMetadata, serveMetadata } from "@ndn/rdr";
import { BufferChunkSource, discoverVersion, fetch as fetchSegments, serveVersioned } from "@ndn/segmented-object";
import { Decoder, Encoder } from "@ndn/tlv";
import { connectFace } from "@x/face";
import { fetchObject, publishObject } from "@x/object";
import { Certificate, Interest } from "@x/packet";
import { Validator, hierarchicalPolicy } from "@x/validator";
import t from "tap";
import { root } from "../scripts/run.js";
import { bundle, serveFiles } from "../scripts/web.js";
import { chromiumMissing, launchChromium } from "../testing/chromium.js";
import { T0, TestClock } from "../testing/clock.js";
import { installNdnd, startNdnd } from "../testing/ndnd.js";
import { makeParty } from "../testing/pki.js";
import { scratch } from "../testing/scratch.js";
import { eventually } from "../testing/server-process.js";

const run = promisify(execFile);
const site = await makeParty("/site");
const validatorOf = (anchor, clock) => new Validator({ policy: hierarchicalPolicy(), anchors: [anchor], clock });
const validator = validatorOf(site.certificate, new TestClock());
// Enough segments for child manifests.
const content = randomBytes(3_000_000);
const digestOf = (bytes) => createHash("sha256").update(bytes).digest("hex");
const ndnd = await startNdnd(t, { webSocket: true });

async function faceOf(t, { transport } = ndnd) {
  const face = await connectFace(transport);
  t.teardown(() => face.close());
  return face;
}

async function publish(t, name, { forwarder, bytes = content, ...options } = {}) {
  return publishObject(await faceOf(t, forwarder), name, bytes, { signer: site.signer, ...options });
}

/** NDNts's own forwarder, with a link to ndnd. */
async function ndnts(t) {
  const fw = Forwarder.create();
  const uplink = await UnixTransport.createFace({ fw, local: true }, ndnd.transport.slice("unix://".length));
  const registrar = enableNfdPrefixReg(uplink);
  t.teardown(() => (registrar.disable(), uplink.close()));
  return fw;
}

t.test("ndnd cat reads our objects, an empty one too", async (t) => {
  const env = { HOME: scratch(t), NDN_CLIENT_TRANSPORT: ndnd.transport };
  for (const bytes of [content, Buffer.alloc(0)]) {
    const name = `/site/cat/${bytes.length}`;
    await publish(t, name, { bytes });
    const { stdout } = await run(installNdnd(), ["cat", name], { env, encoding: "buffer", maxBuffer: Infinity });
    t.equal(digestOf(stdout), digestOf(bytes));
  }
});

t.test("NDNts finds and reads our objects, and verifies those whose segments are signed", async (t) => {
  const cOpts = { fw: await ndnts(t), retx: 5 };
  const plain = await publish(t, "/site/ts/plain");
  const { name } = await retrieveMetadata("/site/ts/plain", cOpts);
  t.same(Buffer.from(name.value), Buffer.from(plain.name.value));
  t.ok(name.equals(await discoverVersion(name.getPrefix(-1), { cOpts })));
  t.equal(digestOf(await fetchSegments(name, { cOpts })), digestOf(content));

  const certificate = TheirCertificate.fromData(Decoder.decode(site.certificate.wire, TheirData));
  const verifier = await createVerifier(certificate, { checkValidity: false });
  await publish(t, "/site/ts/signed", { signEach: true });
  const signed = await retrieveMetadata("/site/ts/signed", { ...cOpts, verifier });
  t.equal(digestOf(await fetchSegments(signed.name, { cOpts, verifier })), digestOf(content));
});

t.test("we validate NDNts's objects, with or without metadata, and refuse its bare digests", async (t) => {
  const [fw, face] = [await ndnts(t), await faceOf(t)];
  const [privateKey, publicKey] = await generateSigningKey("/theirs");
  const anchor = Certificate.decode(Encoder.encode((await TheirCertificate.selfSign({ privateKey, publicKey })).data));
  const options = { validator: validatorOf(anchor) };
  const bytes = content.subarray(0, 500_000);
  const serve = async (prefix, signer) => {
    const pOpts = { fw, announcement: prefix };
    const server = serveVersioned(prefix, new BufferChunkSource(bytes), { signer, pOpts });
    t.teardown(() => server.close());
    await eventually(() => face.express(Interest.create({ name: prefix, canBePrefix: true, lifetime: 500 })));
    return server.prefix;
  };

  serveMetadata(new Metadata(await serve("/theirs/rdr", privateKey)), { signer: privateKey, pOpts: { fw } });
  await serve("/theirs/bare", privateKey);
  for (const name of ["/theirs/rdr", "/theirs/bare"]) {
    t.equal(digestOf(await (await fetchObject(face, name, options)).bytes()), digestOf(bytes), name);
  }
  await t.rejects(fetchObject(face, "/theirs/rdr", { validator }), { code: "NOT_TRUSTED" });
  await serve("/theirs/digests");
  await t.rejects(fetchObject(face, "/theirs/digests", options), { code: "MISSING_MANIFEST" });
});

t.test("a transfer completes with 5% of the Interests and 5% of the Data lost", async (t) => {
  const [producer, consumer] = [await faceOf(t), await faceOf(t)];
  const counts = { interests: 0, data: 0 };
  const lossy = (handler) => (interest) => (counts.data++ % 20 === 7 ? undefined : handler(interest));
  const serving = { serve: (prefix, handler) => producer.serve(prefix, lossy(handler)) };
  await publishObject(serving, "/site/lossy", content, { signer: site.signer });
  // ndnd drops an Interest that has no route without a word.
  const astray = ({ lifetime }) => Interest.create({ name: "/nowhere", lifetime });
  const express = (interest, options) =>
    consumer.express(counts.interests++ % 20 === 0 ? astray(interest) : interest, options);
  const object = await fetchObject({ express }, "/site/lossy", { validator });
  t.equal(digestOf(await object.bytes()), digestOf(content));
  t.ok(counts.interests > 1.1 * (content.length / 8000), `${counts.interests} Interests`);
});

t.test("each version is fetched from its own producer", async (t) => {
  const names = ["/site/both/v=1", "/site/both/v=2"];
  for (const name of names) await publish(t, name, { bytes: name });
  const face = await faceOf(t);
  // Without the second try that a forwarder may send to another producer.
  for (const name of names) {
    const { content } = await face.express(Interest.create({ name: `${name}/seg=0` }));
    t.equal(String(Buffer.from(content)), name);
  }
});

t.test("a transfer completes across a restart of the forwarder", async (t) => {
  const forwarder = await startNdnd(t);
  // More than a consumer reads ahead.
  await publish(t, "/site/restart", { forwarder, segmentSize: 1000 });
  const object = await fetchObject(await faceOf(t, forwarder), "/site/restart", { validator, timeout: 120_000 });
  const chunks = [];
  let restarted;
  for await (const chunk of object.chunks()) if (chunks.push(chunk) === 500) restarted = forwarder.restart();
  await restarted;
  t.equal(digestOf(Buffer.concat(chunks)), digestOf(content));
});

t.test("a page in Chromium fetches an object, and publishes a stream", { skip: chromiumMissing() }, async (t) => {
  const library = ["face", "object", "packet", "validator"].map((name) => `export * from "@x/${name}";`).join("");
  const files = { "/index.html": "<!doctype html><title>test</title>", "/library.js": await bundle(library) };
  const server = await serveFiles(new Map(Object.entries(files)));
  t.teardown(server.close);
  await publish(t, "/site/page");
  const page = await (await launchChromium(t)).newPage();
  await page.goto(server.url);

  const task = async ({ uri, anchor, now }) => {
    const x = await import("/library.js");
    const settings = { policy: x.hierarchicalPolicy(), anchors: [x.Certificate.parse(anchor)] };
    const validator = new x.Validator({ ...settings, clock: { now: () => now } });
    const face = await x.connectFace(uri);
    const blob = await new Response((await x.fetchObject(face, "/site/page", { validator })).stream()).blob();
    await x.publishObject(face, "/page/copy", blob.stream(), { signer: x.hmacSigner(new Uint8Array(32)) });
    return [...new Uint8Array(await crypto.subtle.digest("SHA-256", await blob.arrayBuffer()))];
  };
  const argument = { uri: ndnd.webSocket, anchor: site.certificate.toText(), now: T0 };
  const digest = await page.evaluate(`(${task})(${JSON.stringify(argument)})`);
  t.equal(Buffer.from(digest).toString("hex"), digestOf(content));
  const copy = await fetchObject(await faceOf(t), "/page/copy", { validator: { validate: async () => undefined } });
  t.equal(digestOf(await copy.bytes()), digestOf(content));
});

t.test("the shell example of objects.md runs", async (t) => {
  const [, script] = /^```sh\n(.*?)^```/ms.exec(readFileSync(path.join(root, "docs/objects.md"), "utf8"));
  const cwd = scratch(t);
  const xsec = `#!/bin/sh\nexec "${process.execPath}" "${path.join(root, "packages/cli/bin/xsec.js")}" "$@"\n`;
  writeFileSync(path.join(cwd, "xsec"), xsec, { mode: 0o755 });
  const locators = { NDN_CLIENT_PIB: "pib-sqlite3:", NDN_CLIENT_TPM: "tpm-file:" };
  const env = { PATH: `${cwd}:${process.env.PATH}`, HOME: cwd, NDN_CLIENT_TRANSPORT: ndnd.transport, ...locators };
  const { stdout, stderr } = await run("sh", ["-c", script], { cwd, env });
  t.match({ stdout, stderr }, { stdout: /^serving \/example\/report\/v=\d+\n$/, stderr: /^$/ });
  t.equal(readFileSync(path.join(cwd, "copy.txt"), "utf8"), "All is well.\n");
});
