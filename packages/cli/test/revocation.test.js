import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { RevocationRecord } from "@x/revocation";
import t from "tap";
import { DAY, HOUR } from "../../../tools/testing/clock.js";
import { flipped } from "../../../tools/testing/pki.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { network } from "./machines.js";
import { user } from "./xsec.js";

/** An issuer who uses cert-gen, and Alice on another machine, who has signed a packet. */
async function withoutServer(t) {
  const [issuer, alice] = [user(t, scratch(t)), user(t, scratch(t))];
  const root = issuer.file("root.cert", await issuer.out("key-gen /example"));
  const request = await alice.out("key-gen /example/alice");
  const certificate = issuer.file("alice.cert", await issuer.out("cert-gen -s /example -", { stdin: request }));
  await alice.out(`cert-install ${certificate}`);
  const data = alice.file("note.data", await alice.out("sign --name /example/alice/note", { stdin: "hello" }));
  return { issuer, alice, root, certificate, verify: `verify --anchor ${root} --cert ${certificate} ${data}` };
}

t.test("the issuer or the owner writes a record, and verify shows its time and reason", async (t) => {
  const { issuer, alice, certificate, verify } = await withoutServer(t);
  for (const [who, subject, revokers] of [
    [issuer, certificate, ["NA"]],
    [alice, certificate, ["self"]],
    [alice, "/example/alice", ["self", "self"]],
  ]) {
    who.clock.time += HOUR;
    const file = who.file("revoked", await who.out(`revoke --reason keyCompromise ${subject}`));
    t.same(
      RevocationRecord.parseAll(readFileSync(file)).map(({ name }) => String(name.at(-1))),
      revokers,
    );
    const time = new Date(who.clock.now()).toISOString().slice(0, 19);
    const { status, stdout } = await who.run(`${verify} --revoked ${file} --at 20270115080001`);
    t.equal(status, 1);
    t.match(stdout, new RegExp(`✗ /example/alice/KEY.*\n.*revoked \\(since ${time}.*key-compromise[^]*: REVOKED_CERT`));
    const { error } = JSON.parse((await who.run(`${verify} --revoked ${file} --json`)).stdout);
    t.match(error, { code: "REVOKED_CERT", revocation: { time: `${time}Z`, reason: "key-compromise" } });
  }
  t.match(await issuer.out(verify), /VALID/);
});

t.test("revoke refuses what would count for nothing", async (t) => {
  const { issuer, alice, root, certificate } = await withoutServer(t);
  await alice.refuses(`revoke ${root}`, 1, /has no key that can revoke \/example\/KEY/);
  await issuer.refuses(`revoke -s /example/alice ${certificate}`, 1, /\/example\/alice has no key that can/);
  await issuer.refuses("revoke /example/alice", 1, /for a certificate that you issued, give its file/);
  await issuer.refuses(`revoke --reason stolen ${certificate}`, 2, /choose from/);
  await issuer.refuses("revoke", 2, /give a certificate's file/);
  await issuer.refuses(`revoke --transport unix:///none ${certificate}`, 2, /needs --send/);

  const keyId = /KEY\/([^/\s]+)/.exec(await alice.out("get-default -k"))[1];
  const impostor = user(t, scratch(t));
  await impostor.out(["key-gen", "--keyid", keyId, "/example/alice"]);
  await impostor.refuses(`revoke ${certificate}`, 1, /has no key that can revoke/);
});

t.test("-o keeps the records that the file holds, and leaves any other file alone", async (t) => {
  const { issuer, root, certificate, verify } = await withoutServer(t);
  const file = issuer.file("revoked", "");
  await issuer.out(`revoke -o ${file} ${certificate}`);
  await issuer.out("key-gen /other");
  await issuer.out(`revoke -o ${file} /other`);
  t.equal(RevocationRecord.parseAll(readFileSync(file)).length, 2);
  t.match(await issuer.run(`${verify} --revoked ${file}`), { status: 1, stdout: /REVOKED_CERT/ });

  const before = readFileSync(root);
  await issuer.refuses(`revoke -o ${root} ${certificate}`, 1, /left as it was.*root.cert: not a valid revocation/);
  t.same(readFileSync(root), before);
});

t.test("an identity such as /home may have the name of a folder", async (t) => {
  const alice = user(t, scratch(t));
  await alice.out(["key-gen", "/"]);
  t.equal(String(RevocationRecord.parse(await alice.out(["revoke", "/"])).name.at(0)), "REVOKE");
});

t.test("in a folder a forged record is passed over, and a damaged file stops verify and is named", async (t) => {
  const { issuer, certificate, verify } = await withoutServer(t);
  const folder = path.join(issuer.home, "records");
  mkdirSync(folder);
  t.match(await issuer.out(`${verify} --revoked ${folder}`), /VALID/);

  const text = await issuer.out(`revoke ${certificate}`);
  writeFileSync(path.join(folder, "forged"), flipped(RevocationRecord.parse(text).wire));
  t.match(await issuer.run(`${verify} --revoked ${folder}`), { status: 0, stderr: /WARNING: passed over the record/ });
  writeFileSync(path.join(folder, "cut"), text.slice(0, 130));
  await issuer.refuses(`${verify} --revoked ${folder}`, 1, /records\/cut: not a valid revocation record/);
  await issuer.refuses(`${verify} --revoked ${folder}/none`, 1, /records\/none/);
  await issuer.refuses(`${verify} --check-revocation`, 2, /needs --fetch/);
});

async function withServer(t) {
  const world = await network(t);
  const ca = await world.authority("/example");
  async function device(name) {
    const machine = world.machine();
    await machine.out(await ca.enrolment(name));
    const data = path.join(machine.home, "data");
    await machine.out(`sign --name ${name}/reading -o ${data} ${ca.file}`);
    const verify = (options = "--check-revocation") =>
      world.machine().run(`verify --anchor ${ca.file} --fetch ${options} ${data}`);
    return { ...machine, verify };
  }
  return { ...world, ca, lamp: await device("/example/lamp"), door: await device("/example/door") };
}

t.test("a running CA revokes an identity with its renewals, and nobody else", async (t) => {
  const { ca, lamp, door, clock } = await withServer(t);
  t.match(await lamp.verify(), { status: 0, stdout: /VALID/ });
  clock.time += DAY;
  await lamp.out("renew --force --new-key");

  const file = path.join(ca.home, "lamp.revoked");
  const printed = await ca.out(`ca revoke /example/lamp --reason key-compromise -o ${file}`);
  t.match(printed, /^(revoked \/example\/lamp\/KEY\/\S+\n){2}$/);
  t.match(await lamp.verify(), { status: 1, stdout: /since 2027-01-16T08:00:00.*key-compromise[^]*REVOKED_CERT/ });
  t.match(await lamp.verify(`--revoked ${file}`), { status: 1, stdout: /REVOKED_CERT/ });
  t.match(await door.verify(), { status: 0 });
  t.match(await lamp.run("renew --force"), { status: 1, stderr: /revoked; enrol again with a new key/ });
  t.same(
    JSON.parse(await ca.out("ca list --json")).map(({ status }) => status),
    ["revoked", "valid", "revoked"],
  );
  t.equal(await ca.out(`ca revoke /example/lamp -o ${file}`), printed, "again does no harm");
  await ca.out(`ca revoke /example/door -o ${file}`);
  t.equal(RevocationRecord.parseAll(readFileSync(file)).length, 3, "the file keeps its records, each once");
  t.match(await ca.run("ca revoke /example/lump"), { status: 1, stderr: /no certificate to \/example\/lump/ });

  const enrolment = await ca.enrolment("/example/lamp");
  t.match(await lamp.run(enrolment), { status: 1, stderr: /this key is revoked; enrol again with a new key/ });
  await lamp.out(`${enrolment} --new-key`);
  t.equal(JSON.parse(await ca.out("ca list --json")).at(-1).status, "valid", "an invitation lets it join again");
});

t.test("with the CA down, verify says that no answer came", async (t) => {
  const { ca, lamp } = await withServer(t);
  const certificate = path.join(lamp.home, "lamp.cert");
  writeFileSync(certificate, (await lamp.certificate("/example/lamp")).toText());
  await ca.server.stop();
  const { status, stdout } = await lamp.verify(`--cert ${certificate} --check-revocation`);
  t.equal(status, 1);
  t.match(stdout, /cannot tell whether it is revoked: no answer from \/example\/CA/);
  t.notMatch(stdout, /REVOKED_CERT/);
});

t.test("an owner sends a record to the CA", async (t) => {
  const { ca, lamp, door, machine } = await withServer(t);
  const sent = { status: 0, stderr: /^the CA \/example has revoked \/example\/\w+\/KEY\/[^/]+\n$/ };
  t.match(await lamp.run("revoke --send --reason key-compromise /example/lamp"), sent);
  t.match(await lamp.verify(), { status: 1, stdout: /key-compromise[^]*REVOKED_CERT/ });
  t.match(await door.verify(), { status: 0 });
  t.match(await door.run(`revoke --ca ${ca.file} /example/door`), sent);

  const stranger = machine();
  await stranger.out("key-gen /example/stranger");
  t.match(await stranger.run("revoke --send /example/stranger"), {
    status: 1,
    stderr: /not sent: its CA is not known/,
  });
});
