import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Certificate } from "@x/packet";
import t from "tap";
import { DAY, HOUR, T0 } from "../../../tools/testing/clock.js";
import { snapshot } from "../../../tools/testing/scratch.js";
import { eventually } from "../../../tools/testing/server-process.js";
import { startSmtp } from "../../../tools/testing/smtp.js";
import { network } from "./machines.js";

t.test("a CA is made, invites, issues and renews", async (t) => {
  const { machine, authority, clock, forwarder } = await network(t);
  const [ca, device] = [await authority("/example"), machine()];
  t.equal(ca.printed, readFileSync(ca.file, "utf8"));
  t.match(ca.server, { stdout: /^serving \/example\/CA\n$/, stderr: /^$/ });
  for (const file of ["ca.conf", "ca.db"]) t.equal(statSync(path.join(ca.home, ".ndn/ca", file)).mode & 0o777, 0o600);

  const code = await ca.out("ca invite /example/sensor");
  t.match(code, /^[0-9a-f]{40}\n$/);
  t.notOk(readFileSync(path.join(ca.home, ".ndn/ca/ca.db"), "latin1").includes(code.trim()), "only its hash is stored");
  const enrolment = `enroll /example/sensor --ca ${ca.file} --code ${code.trim()} --validity 3d`;
  // It begins no earlier than the CA's certificate, one second ago.
  t.equal(await device.out(enrolment), "enrolled /example/sensor until 2027-01-18T07:59:59Z\n");
  await device.refuses(enrolment, 1, /wrong, used up, expired or for another name/);
  await device.refuses(`${enrolment} --new-key`, 1, /CHALLENGE_FAILED/);

  const [before, sent] = [snapshot(device.home), forwarder.received.length];
  t.match(await device.run("renew"), { status: 0, stdout: /^$/, stderr: /^$/ });
  t.same([snapshot(device.home), forwarder.received.length], [before, sent], "with nothing due, nothing happens");
  clock.time += 2 * DAY;
  t.equal(await device.out("renew"), "renewed /example/sensor until 2027-01-20T07:59:30Z\n");
  const { keyName } = await device.certificate("/example/sensor");
  await device.out("renew --force --new-key /example/sensor");
  const last = await device.certificate("/example/sensor");
  t.notOk(last.keyName.equals(keyName));

  const listed = JSON.parse(await ca.out("ca list --json"));
  t.match(listed, [{ challenge: "pin", proof: null }, { proof: listed[0].name }, { name: `${last.name}` }]);
  clock.time += 2 * DAY;
  t.match(
    await ca.out("ca list"),
    /^\S+ {2}expired at 2027-01-18T07:59:59Z {2}by pin\n(.*valid until.*possession\n){2}$/,
  );
  t.equal(await ca.out("ca list /example/other"), "");

  t.equal((await ca.server.stop()).status, 0);
  await device.refuses("renew", 1, /\/example does not answer; check that it is running/);
  clock.time += 2 * DAY;
  await device.refuses("renew", 1, /expired at .*enrol again/);
});

t.test("on a terminal it asks for what is missing, and the operator passes on the PIN", async (t) => {
  const { machine, authority } = await network(t);
  const [ca, device] = [await authority("/example"), machine()];
  const job = device.start("enroll", { isInteractive: true });
  job.stdin.write(`/example/alice\r\n${ca.file}\n`);
  await job.prints("PIN from the CA's operator: ");
  const [, pin] = /^(\d{6}) {2}\/example\/alice\/KEY\/\S+ {2}until 2027-01-15T09:00:00Z\n$/.exec(
    await ca.out("ca pending"),
  );
  t.match(JSON.parse(await ca.out("ca pending --json")), [{ pin, identity: "/example/alice" }]);
  job.stdin.write(`oops\n ${pin} \n`);
  t.match(await job.ended, { status: 0, stdout: /^enrolled \/example\/alice/, stderr: /Try again \(2 left\)/ });
  t.equal(await ca.out("ca pending"), "");

  const before = snapshot(device.home);
  const stopped = device.start(`enroll /example/bob --ca ${ca.file}`, { isInteractive: true });
  await stopped.prints("operator: ");
  t.match(await stopped.stop(), { status: 1, stderr: /cancelled/ });
  t.same(snapshot(device.home), before, "Ctrl-C at the prompt leaves no key behind");
});

t.test("an address enrols with a code that comes by SMTP", async (t) => {
  const { machine, authority } = await network(t);
  const smtp = await startSmtp(t);
  const [ca, device] = [await authority("/ndn", ` --smtp ${smtp.url} --mail-from ca@example.net`), machine()];
  const job = device.start(`enroll --ca ${ca.file} --email alice@example.com`);
  await job.prints("on its way");
  t.match(smtp.mails, [{ from: "ca@example.net", to: ["alice@example.com"], text: "/ndn/com/example/alice" }]);
  job.stdin.end(`${smtp.lastCode()}\n`);
  t.match(await job.ended, { status: 0, stdout: /^enrolled \/ndn\/com\/example\/alice / });
  await device.refuses(`enroll /ndn/com/example/bob --ca ${ca.file} --email alice@example.com`, 1, /does not belong/);
  t.equal(smtp.mails.length, 1);

  await smtp.stop();
  t.match(await device.run(`enroll --ca ${ca.file} --email bob@example.com`), {
    status: 1,
    stderr: /tell its operator/,
  });
  t.match(ca.server.stderr, /^WARNING: .*ECONNREFUSED/);
});

t.test("a child CA and a watcher stay enrolled, through a restart of the forwarder", async (t) => {
  const { machine, authority, clock, forwarder } = await network(t);
  const root = await authority("/example");
  const lab = await authority("/example/lab", ` --parent ${root.file} --code ${await root.invite("/example/lab")}`);
  t.match(`${Certificate.parse(lab.printed).signatureInfo.keyLocator}`, /^\/example\/KEY\//);
  const device = machine();
  const watcher = device.start("renew --watch");
  await device.out(`${await lab.enrolment("/example/lab/sensor")} --validity 14d`);
  await watcher.prints("watching /example/lab/sensor");
  clock.time += 10 * DAY + HOUR;
  await lab.server.prints("renewed /example/lab ");
  clock.time += 1000;
  await eventually(async () => {
    await device.run("renew --force");
    return (await device.certificate("/example/lab/sensor")).validity.notAfter > T0 + 20 * DAY;
  });
  await watcher.prints("renewed /example/lab/sensor");

  const packet = path.join(device.home, "packet");
  const signing = device.start(`sign --name /example/lab/sensor/reading -o ${packet}`);
  signing.stdin.end("21");
  await signing.ended;
  t.match(
    await machine().run(`verify --fetch --anchor ${root.file} ${packet}`),
    { status: 0 },
    "the CAs serve the chain",
  );

  await forwarder.stop();
  clock.time += 10 * DAY;
  await watcher.prints("WARNING: cannot renew /example/lab/sensor yet");
  t.equal((await watcher.stop()).status, 0);
});

t.test("the C++ server's ca.conf is read as it is, with the key chain's key", async (t) => {
  const { machine } = await network(t);
  const [ca, device] = [machine(), machine()];
  const [config, file] = ["cxx.conf", "ca.cert"].map((name) => path.join(ca.home, name));
  const settings = {
    "ca-prefix": "/example",
    "max-validity-period": "86400",
    "max-suffix-length": "2",
    "probe-parameters": [{ "probe-parameter-key": "name" }],
    "name-assignment": { param: "/name" },
    "supported-challenges": [{ challenge: "pin" }, { challenge: "email" }],
  };
  writeFileSync(config, JSON.stringify(settings));
  writeFileSync(file, await ca.out("key-gen /example"));
  const server = ca.start(`ca serve -c ${config}`);
  await server.prints("serving");
  t.match(server.stderr, /email challenge is not offered.*\n.*nobody can renew/);
  const code = (await ca.out(`ca invite -c ${config} /example/alice`)).trim();
  t.match(await device.out(`enroll --ca ${file} --probe name=alice --code ${code}`), "/example/alice until 2027-01-16");
  await ca.refuses(`ca invite -c ${config} /example/a/b/c`, 1, /more than 2 components/);
});

t.test("mistakes get one line, and change nothing", async (t) => {
  const { machine, authority } = await network(t);
  const [ca, user] = [await authority("/example"), machine()];
  await ca.refuses("ca init /other", 1, /ca.conf exists already/);
  for (const name of ["/example", "/elsewhere/x", "/example/CA", "/example/KEY/x"]) {
    await ca.refuses(`ca invite ${name}`, 1, /NAME_NOT_ALLOWED/);
  }
  for (const text of ["7", "0s", "-1d", "1x", "1d!", "1M"])
    await ca.refuses(`ca invite /example/a --expires=${text}`, 2, /duration/);
  for (const verb of ["serve", "list", "pending", "invite /a"]) await user.refuses(`ca ${verb}`, 1, /xsec ca init/);
  await user.refuses("ca init /a --smtp smtp://127.0.0.1:1", 2, /together/);
  await user.refuses("ca init /a --smtp http://u:secret@x --mail-from a@example.com", 2, /^(?!.*secret).*smtp:/);
  await user.refuses(`enroll /example/a --ca ${ca.file}`, 2, /give --code or --email/);
  await user.refuses(`enroll --ca ${ca.file} --code x`, 2, /give a name/);
  await user.refuses("enroll /example/a --code x", 2, /--ca/);
  await user.refuses(`enroll /example/a --code x --ca ${ca.home}/.ndn/ca/ca.conf`, 1, /ca\.conf/);
  await user.refuses(`enroll /example/a --code x --ca ${ca.file} --transport unix://${user.home}/no`, 1, /CONNECTION/);
  await user.refuses("renew /example/a", 1, /NOT_FOUND/);
  t.match(await user.run("renew"), { status: 0, stdout: /^$/ });
  await ca.refuses("renew /example", 1, /did not come from xsec enroll/);

  await ca.server.stop();
  rmSync(path.join(ca.home, ".ndn/ca/ca.db"));
  await ca.refuses("ca serve", 1, /ca\.db is missing; restore it/);
});

t.test("a failed first enrolment leaves no pib.db, and a PIB that cannot be made spends no invitation", async (t) => {
  const { machine, authority } = await network(t);
  const [ca, device] = [await authority("/example"), machine()];
  await device.refuses(`enroll /example/a --ca ${ca.file} --code wrong`, 1, /CHALLENGE_FAILED/);
  await device.refuses(`enroll /other/a --ca ${ca.file} --code wrong`, 1, /NAME_NOT_ALLOWED/);
  t.match(await device.run(`ca init /example/a --parent ${ca.file} --code wrong`), { status: 1 });
  t.same(Object.keys(snapshot(device.home)), [path.join(".ndn", "ca", "ca.db")]);

  const enrolment = await ca.enrolment("/example/a");
  t.match(await device.run(`${enrolment} --pib pib-sqlite3:${ca.file}/below`), { status: 1 });
  t.match(await device.out(enrolment), /^enrolled/);
  t.equal(await device.out("get-default"), "/example/a\n");
});

t.test("a child CA keeps its own key renewed when its identity moves to another", async (t) => {
  const { authority, clock } = await network(t);
  const root = await authority("/example");
  const lab = await authority("/example/lab", ` --parent ${root.file} --code ${await root.invite("/example/lab")}`);
  const { keyName } = Certificate.parse(lab.printed);
  clock.time += 5 * DAY;
  await lab.out("renew --force --new-key");
  clock.time += 5 * DAY + HOUR;
  await lab.server.prints("renewed /example/lab until 2027-02-09");
  t.ok(Certificate.parse(await lab.out(`cert-dump -k ${keyName}`)).isValidAt(T0 + 24 * DAY));
});

t.test("a new CA leaves the default identity, and says so if its key is in another key chain", async (t) => {
  const { machine } = await network(t);
  const [owner, other] = [machine(), machine()];
  const folder = path.join(owner.home, "authority");
  await owner.out("key-gen /me");
  await owner.out(`ca init /example --dir ${folder}`);
  t.equal(await owner.out("get-default"), "/me\n");
  await other.refuses(`ca serve --dir ${folder}`, 1, /key of the CA \/example is not in the key chain .*--pib/);
});
