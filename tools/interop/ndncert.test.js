// Enrolment through ndnd, with the other implementations, a TPM and a browser. The peers use the real clock.
import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { Forwarder } from "@ndn/fw";
import { generateSigningKey } from "@ndn/keychain";
import * as ndnts from "@ndn/ndncert";
import { enableNfdPrefixReg } from "@ndn/nfdmgmt";
import { UnixTransport } from "@ndn/node-transport";
import { Name as NdntsName } from "@ndn/packet";
import { connectFace } from "@x/face";
import { enroll, pinChallenge, renew } from "@x/ndncert";
import { Certificate, Data, Interest, systemClock } from "@x/packet";
import { verifyPacket } from "@x/validator";
import t from "tap";
import { root } from "../scripts/run.js";
import { bundle, serveFiles } from "../scripts/web.js";
import { chromiumMissing, launchChromium } from "../testing/chromium.js";
import { installNdnd, startNdnd } from "../testing/ndnd.js";
import { startNdntsCa } from "../testing/ndnts-ca.js";
import { memoryKeyChain } from "../testing/pki.js";
import { scratch } from "../testing/scratch.js";
import { ServerProcess, eventually } from "../testing/server-process.js";
import { startSmtp } from "../testing/smtp.js";
import { ensureSwtpm, startSwtpm } from "../testing/swtpm.js";

const XSEC = path.join(root, "packages/cli/bin/xsec.js");

await t.test("NDNCERT through ndnd", async (t) => {
  const [forwarder, smtp] = [await startNdnd(t, { webSocket: true }), await startSmtp(t)];

  /** A home folder in which programs run. A run resolves to its output, and has its `child`. */
  function machine(t, variables = { NDN_CLIENT_PIB: "pib-sqlite3:", NDN_CLIENT_TPM: "tpm-file:" }) {
    const home = scratch(t);
    const env = { PATH: process.env.PATH, HOME: home, NDN_CLIENT_TRANSPORT: forwarder.transport, ...variables };
    function run(program, args) {
      let child;
      const output = new Promise((resolve, reject) => {
        child = execFile(program, args, { cwd: home, env }, (error, stdout) =>
          error ? reject(error) : resolve(stdout),
        );
      });
      return Object.assign(output, { child });
    }
    return { home, env, run, xsec: (...args) => run(process.execPath, [XSEC, ...args]) };
  }

  async function connectNdnts(t) {
    const fw = Forwarder.create();
    const face = await UnixTransport.createFace({ fw }, new URL(forwarder.transport).pathname);
    enableNfdPrefixReg(face);
    t.teardown(() => face.close());
    return fw;
  }

  const ca = machine(t);
  const text = await ca.xsec("ca", "init", "/example", "--smtp", smtp.url, "--mail-from", "ca@example.net");
  const [certificate, caFile] = [Certificate.parse(text), path.join(ca.home, ".ndn/ca/ca.cert")];
  const isReady = ({ log }) => log.includes("serving /example/CA\n");
  const server = new ServerProcess(process.execPath, [XSEC, "ca", "serve"], { env: ca.env, isReady });
  t.teardown(() => server.stop());
  await server.start();
  const invite = async (name) => (await ca.xsec("ca", "invite", name)).trim();
  const challengesOf = async (name) =>
    JSON.parse(await ca.xsec("ca", "list", "--json", name)).map((row) => row.challenge);

  await t.test("our client enrols and renews at NDNts's CA", async (t) => {
    const theirs = await startNdntsCa(await connectNdnts(t), "/ndnts");
    const face = await connectFace(forwarder.transport);
    t.teardown(() => Promise.all([face.close(), theirs.close()]));
    // NDNts registers its prefixes in the background.
    const discovery = { name: "/ndnts/CA/INFO/32=metadata", canBePrefix: true, mustBeFresh: true, lifetime: 500 };
    await eventually(() => face.express(Interest.create(discovery)));
    const keyChain = await memoryKeyChain({ clock: systemClock });
    const options = { keyChain, face, ca: theirs.certificate, identity: "/ndnts/alice" };
    const wrongThenRight = ({ status }) => (status === "need-code" ? "wrong" : [...theirs.pins.values()].at(-1));
    const first = (await enroll({ ...options, challenge: pinChallenge(wrongThenRight) })).certificate;
    t.equal(`${first.issuerId}`, "NDNts-NDNCERT");
    t.ok((await renew({ ...options, force: true })).keyName.equals(first.keyName));
    t.notOk((await renew({ ...options, force: true, newKey: true })).keyName.equals(first.keyName));
    t.equal(theirs.issued.size, 3);
  });

  await t.test("NDNts's client enrols at ours by invitation and by mail, and renews", async (t) => {
    const cOpts = { fw: await connectNdnts(t) };
    const profile = await ndnts.retrieveCaProfile({ cOpts, caCertFullName: new NdntsName(certificate.fullName.value) });
    const request = async (name, challenge) => {
      const [privateKey, publicKey] = await generateSigningKey(name);
      const cert = await ndnts.requestCertificate({ cOpts, profile, privateKey, publicKey, challenges: [challenge] });
      await profile.publicKey.verify(cert.data);
      return { cert, privateKey };
    };
    const code = await invite("/example/ndnts");
    const { cert, privateKey } = await request("/example/ndnts", new ndnts.ClientPinChallenge(async () => code));
    await request("/example/ndnts", new ndnts.ClientPossessionChallenge(cert, privateKey));
    t.same(await challengesOf("/example/ndnts"), ["pin", "possession"]);

    const { entries } = await ndnts.requestProbe({
      cOpts,
      profile,
      parameters: { email: Buffer.from("bob@example.org") },
    });
    await request(entries[0].prefix, new ndnts.ClientEmailChallenge("bob@example.org", async () => smtp.lastCode()));
    t.same(await challengesOf("/example/org/example/bob"), ["email"]);
    await t.rejects(request("/example/ndnts", new ndnts.ClientPinChallenge(async () => code)), /error 7/);
  });

  await t.test("ndnd certcli enrols at ours by invitation and by mail", async (t) => {
    const [ndnd, { home, run }] = [installNdnd(), machine(t)];
    // It reads no bare base64.
    writeFileSync(path.join(home, "ca.tlv"), certificate.wire);
    const code = await invite("/example/go");
    writeFileSync(path.join(home, "go.key"), await run(ndnd, ["sec", "keygen", "/example/go", "ed25519"]));
    const invited = run(ndnd, ["certcli", "ca.tlv", "-c", "pin", "-k", "go.key", "--no-probe"]);
    invited.child.stdin.end(`wrong\n${code}\n`);
    t.ok(await verifyPacket(Certificate.parse(await invited), certificate));
    t.same(await challengesOf("/example/go"), ["pin"]);

    const mailed = run(ndnd, ["certcli", "ca.tlv", "-c", "email", "--email", "carol@example.org", "-o", "carol"]);
    await Promise.race([mailed, eventually(() => smtp.mails.at(-1)?.to[0] === "carol@example.org")]);
    mailed.child.stdin.end(`${smtp.lastCode()}\n`);
    await mailed;
    t.equal(`${Certificate.parse(readFileSync(path.join(home, "carol.cert"))).identity}`, "/example/org/example/carol");
  });

  await t.test("a key in swtpm enrols and renews, and so does a child CA's", { skip: ensureSwtpm() }, async (t) => {
    const { xsec, home, env } = machine(t, (await startSwtpm(t)).env);
    const inTpm = (...args) => xsec("--tpm", "tpm-hw:", ...args);
    await inTpm("enroll", "/example/chip", "--ca", caFile, "--code", await invite("/example/chip"));
    await inTpm("renew", "--force", "--new-key");
    t.same(await challengesOf("/example/chip"), ["pin", "possession"]);
    writeFileSync(path.join(home, "content"), "21");
    await inTpm("sign", "--name", "/example/chip/reading", "-o", "packet", "content");
    await t.resolves(machine(t).xsec("verify", "--fetch", "--anchor", caFile, path.join(home, "packet")));

    await inTpm("ca", "init", "/example/lab", "--parent", caFile, "--code", await invite("/example/lab"));
    const lab = new ServerProcess(process.execPath, [XSEC, "ca", "serve"], {
      env,
      isReady: ({ log }) => /serving/.test(log),
    });
    t.teardown(() => lab.stop());
    await lab.start();
    const code = (await xsec("ca", "invite", "/example/lab/x")).trim();
    const enrolled = machine(t).xsec(
      "enroll",
      "/example/lab/x",
      "--ca",
      path.join(home, ".ndn/ca/ca.cert"),
      "--code",
      code,
    );
    t.match(await enrolled, /^enrolled /, "ca serve finds the TPM in its configuration");
    t.equal(await lab.stop("SIGTERM"), 0);
  });

  await t.test("a page in Chromium enrols, and renews after a reload", { skip: chromiumMissing() }, async (t) => {
    const library = ["@x/ndncert", "@x/packet", "@x/face", "@x/keychain-web"].map((name) => `export * from "${name}";`);
    const wasm = readFileSync(createRequire(import.meta.url).resolve("sql.js/dist/sql-wasm-browser.wasm"));
    const files = {
      "/index.html": "<!doctype html>",
      "/library.js": await bundle(library.join("")),
      "/sql.wasm": wasm,
    };
    const site = await serveFiles(new Map(Object.entries(files)));
    t.teardown(site.close);
    const page = await (await launchChromium(t)).newPage();
    const visit = async (x, { text, uri, code }) => {
      const keyChain = await x.openWebKeyChain({ wasmUrl: "/sql.wasm" });
      const client = {
        keyChain,
        face: await x.connectFace(uri),
        ca: x.Certificate.parse(text),
        identity: "/example/page",
      };
      await (code
        ? x.enroll({ ...client, challenge: x.pinChallenge(code) })
        : x.renew({ ...client, force: true, newKey: true }));
      const signer = await x.keepRenewed(client);
      return [signer.certificate.toText(), (await x.Data.sign({ name: "/example/page/note" }, signer)).toText()];
    };
    for (const code of [await invite("/example/page"), undefined]) {
      await page.goto(site.url);
      const argument = JSON.stringify({ text, uri: forwarder.webSocket, code });
      const [issued, packet] = await page.evaluate(`import("/library.js").then((x) => (${visit})(x, ${argument}))`);
      t.ok(await verifyPacket(Certificate.parse(issued), certificate));
      t.ok(await verifyPacket(Data.parse(packet), Certificate.parse(issued)));
    }
    t.same(await challengesOf("/example/page"), ["pin", "possession"]);
  });

  t.equal(await server.stop("SIGTERM"), 0);
  t.equal(server.log, "serving /example/CA\n");
});
