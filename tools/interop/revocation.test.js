// Revocation through ndnd with its cache on. The CA is a process of its own, and time is real.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import t from "tap";
import { connectFace, serveCertificates } from "@x/face";
import { enroll, pinChallenge } from "@x/ndncert";
import { Certificate, Interest, systemClock } from "@x/packet";
import { networkRevocationCheck } from "@x/revocation";
import { Validator, hierarchicalPolicy, networkFetcher } from "@x/validator";
import { BIN, environment, xsecProcess } from "../../packages/cli/test/xsec.js";
import { examplesIn, runExample } from "../testing/examples.js";
import { startNdnd } from "../testing/ndnd.js";
import { memoryKeyChain } from "../testing/pki.js";
import { scratch } from "../testing/scratch.js";
import { ServerProcess } from "../testing/server-process.js";

const MAX_AGE = 8000;

t.test("a device that serves its own prefix is refused within maxAge of its revocation", async (t) => {
  const { transport } = await startNdnd(t, { cache: true });
  const home = scratch(t);
  const env = { ...environment(home), NDN_CLIENT_TRANSPORT: transport };
  const xsec = (...args) => xsecProcess(home, args, { env });
  const anchor = Certificate.parse((await xsec("ca", "init", "/example")).stdout);
  const conf = path.join(home, ".ndn/ca/ca.conf");
  writeFileSync(conf, JSON.stringify({ ...JSON.parse(readFileSync(conf, "utf8")), "statement-period": 1 }));
  const server = new ServerProcess(process.execPath, [BIN, "ca", "serve"], {
    env,
    isReady: ({ log }) => log.includes("serving"),
  });
  t.teardown(() => server.stop());
  await server.start();

  async function newFace() {
    const face = await connectFace(transport);
    t.teardown(() => face.close());
    return face;
  }

  /** It answers every Interest under its name, as a thief would, and notes those about revocation. */
  async function startDevice(identity) {
    const [keyChain, face] = [await memoryKeyChain({ clock: systemClock }), await newFace()];
    const challenge = pinChallenge((await xsec("ca", "invite", identity)).stdout.trim());
    await enroll({ keyChain, face, ca: anchor, identity, challenge });
    const questions = [];
    await serveCertificates(face, keyChain);
    await face.serve(identity, ({ name }) => {
      if (String(name).includes("REVOKE")) questions.push(name);
      return keyChain.signData({ name, freshnessPeriod: 60_000 }, identity);
    });
    return { identity, questions };
  }
  const [lamp, door] = [await startDevice("/example/lamp"), await startDevice("/example/door")];

  const face = await newFace();
  const validator = new Validator({
    policy: hierarchicalPolicy(),
    anchors: [anchor],
    fetcher: networkFetcher(face),
    isRevoked: networkRevocationCheck(face, { maxAge: MAX_AGE }),
  });
  let sequence = 0;
  const read = ({ identity }) => face.express(Interest.create({ name: `${identity}/reading/seq=${sequence++}` }));
  const judge = async (data) => (await validator.validate(data).catch((error) => error)).code ?? "OK";
  const stored = await read(lamp);
  t.same([await judge(stored), await judge(await read(door))], ["OK", "OK"]);
  t.ok(await validator.findTrusted(stored.signatureInfo.keyLocator), "its chain is cached");

  t.match(await xsec("ca", "revoke", "/example/lamp", "--reason", "key-compromise"), { status: 0 });
  // The check's own promise, which holds on a machine of any speed: no validation begun after this passes.
  const deadline = Date.now() + MAX_AGE;
  for (let code = "OK"; code !== "REVOKED_CERT"; await sleep(250)) {
    const [data, start] = [await read(lamp), Date.now()];
    code = await judge(data);
    if (code !== "REVOKED_CERT" && (code !== "OK" || start >= deadline)) return t.fail(`${code} after the revocation`);
  }
  t.equal(await judge(stored), "REVOKED_CERT", "what it signed before is refused too");
  t.equal(await judge(await read(door)), "OK", "another device is unaffected");
  t.same([...lamp.questions, ...door.questions], [], "no question went to a device");

  writeFileSync(path.join(home, "reading.data"), stored.wire);
  writeFileSync(path.join(home, "ca.cert"), anchor.toText());
  const verified = await xsec("verify", "--anchor", "ca.cert", "--fetch", "--check-revocation", "reading.data");
  t.match(verified, { status: 1, stdout: /key-compromise[^]*REVOKED_CERT/ });
  const [{ code }] = examplesIn("docs/revocation.md");
  const example = await runExample(t, `process.chdir(${JSON.stringify(home)});\n${code}`, env);
  t.match(example, { status: 0, stdout: /^REVOKED_CERT .*key-compromise/ }, "and so says the manual's example");
});
