import { chmodSync, copyFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { Name } from "@x/packet";
import { FileSqlDriver } from "@x/pib-file";
import { FileTpmBackend } from "@x/tpm-file";
import { DAY } from "../../../tools/testing/clock.js";
import { scratch, snapshot } from "../../../tools/testing/scratch.js";
import { BIN, spawned, user } from "./xsec.js";

const FIRST = "/example/caf%C3%A9/KEY/first";

/** ndnsec's key chain, with the modes that git does not keep. */
function patient(t) {
  const someone = user(t);
  const { home, run } = someone;
  const keys = new FileTpmBackend({ home });
  for (const name of readdirSync(keys.directory)) chmodSync(path.join(keys.directory, name), 0o400);
  return {
    ...someone,
    folder: keys.directory,
    firstFile: keys.keyFile(Name.from(FIRST)),
    /** The findings, having checked that looking for them changed nothing. */
    async examine(options = [], env = {}) {
      const before = snapshot(home);
      const { status, stdout, stderr } = await run(["doctor", "--json", ...options], { env });
      const { ok, findings } = JSON.parse(stdout);
      t.same([status, stderr, snapshot(home)], [ok ? 0 : 1, "", before]);
      t.equal(ok, !findings.some(({ severity }) => severity === "error"));
      return findings;
    },
    async mend({ fix }, env) {
      const script = `xsec() { "${process.execPath}" "${BIN}" "$@"; }\n${fix}`;
      t.has(await spawned(home, ["sh", "-ec", script], { env }), { status: 0 }, fix);
    },
    async sql(statement, parameters) {
      const driver = await FileSqlDriver.open(path.join(home, ".ndn/pib.db"));
      await driver.transaction("write", (query) => query(statement, parameters));
      await driver.close();
    },
  };
}

const summary = (findings) => findings.map(({ severity, code }) => `${severity} ${code}`);
const secret = (file, content) => writeFileSync(file, content, { mode: 0o600 });

await t.test("a sound key chain has no findings, though it holds an HMAC key", async (t) => {
  const { out, folder } = patient(t);
  secret(path.join(folder, "00.hmackey"), "AAAA");
  t.equal(await out("doctor"), "pib-sqlite3: with tpm-file: (5 keys)\n\nNo faults found.\n");
});

await t.test("a key chain that does not exist is reported, and not created", async (t) => {
  const { out, home } = user(t, scratch(t));
  t.match(await out("doctor"), /warning: .*pib.db\n {2}there is no key chain here yet\n {2}fix: xsec key-gen/);
  t.same(readdirSync(home), []);
});

await t.test("a certificate is reported from 30 days before it expires, and the fix renews it", async (t) => {
  const { out, examine, clock, refuses } = patient(t);
  const request = await out(`sign-req -k ${FIRST}`);
  const stdin = await out("cert-gen -s /example -i ca -E 2027-02-15T08:00Z", { stdin: request });
  await out("cert-install -K", { stdin });
  t.same(await examine(), []);
  await clock.advance(DAY);
  t.same(summary(await examine()), ["warning CERT_EXPIRING"]);
  await clock.advance(31 * DAY);
  const [expired] = await examine();
  t.match(expired, {
    severity: "error",
    code: "CERT_EXPIRED",
    subject: `${FIRST}/ca/`,
    message: "2027-02-15T08:00:00Z",
  });

  // In this process, to stay on the test's clock.
  const follow = ({ fix }) =>
    fix.split(/ \| | && /).reduce(async (stdin, step) => out(step.slice(5), { stdin: await stdin }), "");
  await follow(expired);
  t.same(await examine(), []);
  await refuses(`cert-dump ${expired.subject}`, 1, "does not exist");
});

await t.test("renewing a spare certificate leaves the default one in place", async (t) => {
  const { out, examine, clock } = patient(t);
  const inUse = await out(`get-default -c -K ${FIRST}`);
  const request = await out(`sign-req -k ${FIRST}`);
  await out("cert-install -N", { stdin: await out("cert-gen -s /example -i ca -E 2027-02-01", { stdin: request }) });
  const findings = await examine();
  t.same(summary(findings), ["warning CERT_EXPIRING"]);
  await clock.advance(1000);
  let stdin = "";
  for (const step of findings[0].fix.split(" | ")) stdin = await out(step.slice(5), { stdin });
  t.same(await examine(), []);
  t.equal(await out(`get-default -c -K ${FIRST}`), inUse);

  await clock.advance(31 * DAY);
  const fix = `xsec delete -c ${findings[0].subject}`;
  t.match(await examine(), { length: 1, 0: { severity: "warning", message: /Keep a copy/, fix } });
});

await t.test("a certificate that is not valid yet is a fault only once it is the default", async (t) => {
  const { out, examine } = patient(t);
  const stdin = await out("cert-gen -s /example -S 2028-01-01", { stdin: await out(`sign-req -k ${FIRST}`) });
  await out("cert-install -N", { stdin });
  t.same(await examine(), []);
  await out("cert-install -K", { stdin });
  t.same(summary(await examine()), ["error CERT_NOT_YET_VALID"]);
});

await t.test("where the issuer's key is elsewhere, the fix is a request", async (t) => {
  const { out, examine, clock } = patient(t);
  await out("delete /example");
  clock.time = Date.UTC(2046, 0, 2);
  const findings = await examine();
  t.same(summary(findings), ["error CERT_EXPIRED", "error CERT_EXPIRED"]);
  t.match(findings[0].fix, /^xsec sign-req -k \S+ > request.cert # .*xsec cert-install/);
});

await t.test("a key whose private half is gone, damaged or another's is an error, and a backup mends it", async (t) => {
  const stdin = await user(t).out(`export -P secret -k ${FIRST}`);
  for (const [code, spoil] of Object.entries({
    PRIVATE_KEY_MISSING: () => undefined,
    PRIVATE_KEY_DAMAGED: (file) => secret(file, "AAAA"),
    PRIVATE_KEY_MISMATCH: (file, folder) => copyFileSync(path.join(folder, readdirSync(folder)[0]), file),
  })) {
    const { examine, firstFile, folder, mend, file } = patient(t);
    rmSync(firstFile);
    spoil(firstFile, folder);
    const findings = await examine();
    t.same(summary(findings), [`error ${code}`]);
    t.equal(findings[0].subject, FIRST);
    file("BACKUP.safebag", stdin);
    await mend({ fix: `echo secret | { ${findings[0].fix}\n}` });
    t.same(await examine(), []);
  }
});

await t.test("readable, unreferenced and temporary key files are found, and their fixes lose no key", async (t) => {
  const { examine, mend, firstFile, folder } = patient(t);
  chmodSync(firstFile, 0o640);
  secret(path.join(folder, "it's $(stray).privkey"), "AAAA");
  secret(path.join(folder, ".1234.tmp"), "AAAA");
  const findings = await examine();
  t.same(summary(findings), ["warning KEY_FILE_TEMPORARY", "error KEY_FILE_READABLE", "warning KEY_FILE_UNREFERENCED"]);
  for (const finding of findings) await mend(finding);
  t.same(await examine(), []);
  t.ok(readdirSync(folder).includes("it's $(stray).privkey.unused"));
});

await t.test("a locator that ndn-cxx would erase is found, even if it means the same folder", async (t) => {
  const { examine, sql, folder, mend, file } = patient(t);
  await sql("UPDATE tpmInfo SET tpm_locator=?", [`tpm-file:${folder}`]);
  const [byVariable, ...others] = await examine();
  t.same(others, []);
  t.has(byVariable, { code: "LOCATOR_ERASED_BY_NDN_CXX", fix: `export NDN_CLIENT_TPM=tpm-file:${folder}` });
  t.same(await examine([], { NDN_CLIENT_TPM: `tpm-file:${folder}` }), []);

  for (const content of ["transport=unix:///run/x", "; a comment\ntpm=tpm-file\n"]) {
    file(".ndn/client.conf", content);
    const findings = await examine([], { NDN_CLIENT_TPM: "" });
    t.same(summary(findings), ["error LOCATOR_ERASED_BY_NDN_CXX"]);
    await mend(findings[0]);
    t.same(await examine([], { NDN_CLIENT_TPM: "" }), []);
  }
});

await t.test("adding a key to a PIB that ndn-cxx would erase comes with a warning", async (t) => {
  const { run } = user(t, scratch(t));
  const other = scratch(t);
  t.match(await run(`key-gen /a --tpm tpm-file:${other}`), { status: 0, stderr: /^WARNING: .*pib.db: .*erase/ });
  t.has(await run(`key-gen /a --tpm tpm-file:${other} --pib pib-sqlite3:${other}`), { status: 0, stderr: "" });
  const { stdout } = await run(`doctor --json --tpm tpm-file:${other}/ --pib pib-sqlite3:${other}`);
  t.same(summary(JSON.parse(stdout).findings), ["warning LOCATOR_ERASED_BY_NDN_CXX"]);
});

await t.test("the usual PIB's keys are not called unreferenced when another PIB shares their folder", async (t) => {
  const { out, examine } = patient(t);
  const options = ["--pib", `pib-sqlite3:${scratch(t)}`];
  await out(["key-gen", "/a", ...options]);
  t.same(await examine(options), []);
});

await t.test("with the wrong TPM asked for, the keys are still looked for in the right one", async (t) => {
  const { examine, mend } = patient(t);
  const findings = await examine(["--tpm", `tpm-file:${scratch(t)}`]);
  t.same(summary(findings), ["error LOCATOR_MISMATCH"]);
  await mend(findings[0]);
});

await t.test("back ends other than files are asked for their keys, or reported as out of reach", async (t) => {
  const { examine, sql } = patient(t);
  t.same(await examine(["--pib", "pib-memory:", "--tpm", "tpm-memory:"]), []);
  await sql("UPDATE tpmInfo SET tpm_locator='tpm-memory:'");
  t.same(summary(await examine([], { NDN_CLIENT_TPM: "tpm-memory:" })), Array(5).fill("error PRIVATE_KEY_MISSING"));
  await sql("UPDATE tpmInfo SET tpm_locator='tpm-osxkeychain:'");
  t.match(await examine([], { NDN_CLIENT_TPM: "tpm-osxkeychain:" }), {
    length: 1,
    0: { code: "TPM_UNAVAILABLE", message: "SafeBag" },
  });
});

await t.test("a damaged PIB is reported without calling its keys unreferenced", async (t) => {
  const { examine, file } = patient(t);
  file(".ndn/pib.db", "not a database, but long enough to be looked at");
  t.same(summary(await examine()), ["error PIB_UNREADABLE"]);
});

await t.test("a damaged certificate and missing defaults are found, and list still shows the rest", async (t) => {
  const { examine, sql, mend, out } = patient(t);
  await sql("UPDATE certificates SET certificate_data=x'0600' WHERE certificate_name=?", [
    Name.from("/example/app/KEY/%A3%DC%8C%26%D0%C1%97a/ca/v=1797823615139").wire,
  ]);
  await sql("UPDATE identities SET is_default=0");
  t.match(await out("list -vvv"), /Damaged: .*Example Lab/s);
  const findings = await examine();
  t.same(summary(findings), ["error CERT_DAMAGED", "warning NO_DEFAULT"]);
  for (const finding of findings) await mend(finding);
  const [next] = await examine();
  t.match(next, { message: "no default certificate" });
  await mend(next);
  t.same(await examine(), []);
});
