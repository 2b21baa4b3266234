import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { PrivateKey } from "@x/crypto";
import { IdentityCertificate, IdentityManager } from "@x/security-v1";
import { TestClock } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { VECTORS, scratch, snapshot } from "../../../tools/testing/scratch.js";
import { BIN, environment, user } from "./xsec.js";

const [ALICE] = JSON.parse(readFileSync(path.join(VECTORS, "ndn-js/v1-contents.json"), "utf8"));
const ALICE_FILE = "ndnsec-tpm-file/kN1SJg%ytSgkBQd%s46ILtgwvCSnsep04sqZBbN94Lc=.pri";
const clock = new TestClock();

/** A user whose ~/.ndn is the store that ndn-js wrote, or is absent. */
function v1User(t, { hasStore = true } = {}) {
  const { home, run } = user(t, scratch(t));
  const ndn = path.join(home, ".ndn");
  if (hasStore) cpSync(path.join(VECTORS, "ndn-js/v1-store"), ndn, { recursive: true });
  return { home, ndn, xsec: (...args) => run(args) };
}

t.test("migrate-v1 carries the store of ndn-js over once, and a dry run not at all", async (t) => {
  const { ndn, xsec } = v1User(t);
  const before = snapshot(ndn);
  t.match(await xsec("migrate-v1", "--dry-run"), {
    status: 0,
    stderr: /^$/,
    stdout: /^Would migrate .example.alice.ksk-/m,
  });
  t.same(snapshot(ndn), before);

  t.has(await xsec("migrate-v1"), {
    status: 0,
    stderr: "",
    stdout: `Added identity /example/alice
Added identity /example/a%2Bb~c
Migrated /example/alice/ksk-1797823744 as /example/alice/KEY/ksk-1797823744
Migrated /example/a%2Bb~c/ksk-1797823745 as /example/a%2Bb~c/KEY/ksk-1797823745
Made /example/alice/KEY/ksk-1797823744 the default key
Made /example/alice the default identity
Made /example/a%2Bb~c/KEY/ksk-1797823745 the default key
Keys: 2 migrated, 0 already there. Problems: 0.
`,
  });
  t.equal((await xsec("get-default")).stdout, "/example/alice\n");
  const { publicKey } = JSON.parse((await xsec("cert-dump", "--json", "-i", "/example/alice")).stdout);
  t.equal(Buffer.from(publicKey, "base64").toString("hex"), ALICE.publicKey);
  const after = snapshot(ndn);
  t.has(after, before);
  t.match(await xsec("migrate-v1"), { status: 0, stdout: /0 migrated, 2 already there.*Nothing was changed/ });
  t.same(snapshot(ndn), after);
});

t.test("a missing key file is named, the other key migrates, and the status is 1", async (t) => {
  const [source, { xsec }] = [v1User(t), v1User(t, { hasStore: false })];
  rmSync(path.join(source.ndn, ALICE_FILE));
  t.match(await xsec("migrate-v1", "--from", source.ndn), {
    status: 1,
    stderr: /^ERROR: the private key of .example.alice.ksk-1797823744 is missing; .*\[KEY_NOT_FOUND\]\n$/,
  });
  t.equal((await xsec("list")).stdout, "pib-sqlite3:\n└─* /example/a%2Bb~c\n");
  const json = JSON.parse((await xsec("migrate-v1", "--from", source.ndn, "--json")).stdout);
  t.match(json, { ok: false, keys: [{ status: "present" }], problems: [{ name: "/example/alice/ksk-1797823744" }] });
});

t.test("without a readable v1 store it fails in one line, and creates nothing", async (t) => {
  const { home, ndn, xsec } = v1User(t, { hasStore: false });
  t.match(await xsec("migrate-v1"), { status: 1, stdout: /^$/, stderr: /^ERROR: there is no v1 store in .*\n$/ });
  t.match(await xsec("migrate-v1", "--from", ""), { status: 2 });
  writeFileSync(path.join(home, "ndnsec-public-info.db"), "garbage ".repeat(100));
  t.match(await xsec("migrate-v1", "--from", home), {
    status: 1,
    stderr: /^ERROR: .*ndnsec-public-info.db is damaged.*\n$/,
  });
  t.notOk(existsSync(ndn));
});

t.test("an issued certificate is reported with a command that makes its request", async (t) => {
  const { ndn, xsec } = v1User(t);
  const manager = await IdentityManager.open({ directory: ndn, clock });
  await manager.addCertificate(await manager.issueCertificate("/example/a+b~c/ksk-1797823745"));
  await manager.close();
  const { stdout } = await xsec("migrate-v1");
  const [, key] = /^Needs issuing again: .*ID-CERT.*\n {2}Send .example.alice.KEY.*: xsec sign-req -k '(.*)'$/m.exec(
    stdout,
  );
  t.match(await xsec("sign-req", "-k", key), { status: 0 });
});

t.test("cert-dump shows a v1 certificate from a file or the v1 store, with its text escaped", async (t) => {
  const { home, ndn, xsec } = v1User(t);
  const before = snapshot(ndn);
  const { stdout } = await xsec("cert-dump", "-p", ALICE.certificateName);
  for (const line of [
    "2.5.4.41: /example/alice/ksk-1797823744",
    "Key Type: 2048-bit RSA",
    "Not After: 2028-12-20T03:29:04",
    "Key Locator: Name=/example/alice/KEY/ksk-1797823744/ID-CERT",
    "Self-Signed: yes",
  ]) {
    t.ok(stdout.includes(`\n  ${line}\n`), line);
  }
  t.same(snapshot(ndn), before);

  const file = path.join(home, "one.cert");
  const subject = [{ oid: "2.5.4.10", value: "a\x1b[2J\nb" }];
  const extensions = [{ oid: "2.5.29.19", critical: true, value: Uint8Array.of(1, 255) }];
  const certificate = await IdentityCertificate.selfSign(
    { keyName: "/a/ksk-1", subject, extensions },
    await PrivateKey.generate(),
    { clock },
  );
  writeFileSync(file, certificate.toText());
  t.match(
    (await xsec("cert-dump", "-pf", file)).stdout,
    "2.5.4.10: a\\x1b[2J\\x0ab\nExtensions:\n  2.5.29.19 (critical): 01ff\n",
  );
  t.same(JSON.parse((await xsec("cert-dump", "--json", "-f", file)).stdout).v1, {
    subject,
    extensions: [{ ...extensions[0], value: "Af8=" }],
  });
  t.equal((await xsec("cert-dump", "-f", file)).stdout, certificate.toText());

  writeFileSync(file, Buffer.from(ALICE.certificate.replace("3022180f", "3022020f"), "hex"));
  t.match(await xsec("cert-dump", "-pf", file), { status: 1, stderr: /one.cert: not a valid v1 certificate.*\n$/ });
  writeFileSync(file, (await makeParty("/a", undefined, { issuerId: "ID-CERT" })).certificate.toText());
  t.match(await xsec("cert-dump", "-pf", file), { status: 0, stdout: /^(?!.*Security v1)/s });
});

t.test("doctor points out a v1 store until it is migrated", async (t) => {
  const { ndn, xsec } = v1User(t);
  const findings = async () =>
    JSON.parse((await xsec("doctor", "--json")).stdout).findings.filter(({ code }) => code.startsWith("V1"));
  const before = snapshot(ndn);
  t.match(await findings(), [
    { code: "V1_STORE_NOT_MIGRATED", severity: "warning", message: /2 keys/, fix: /^xsec migrate-v1$/ },
  ]);
  t.same(snapshot(ndn), before);
  await xsec("migrate-v1");
  t.same(await findings(), []);
  writeFileSync(path.join(ndn, "ndnsec-public-info.db"), "garbage ".repeat(100));
  t.match(await findings(), [{ code: "V1_STORE_UNREADABLE" }]);
});

t.test("v1 code is loaded only when there is something of v1 to read", async (t) => {
  // The command reads each chunk of its bundle when it first needs it.
  const hook = `import fs from "node:fs";
    const read = fs.readFileSync;
    fs.readFileSync = (...args) => {
      const content = read(...args);
      if (content.includes('name="SecurityV1Error"')) throw new Error("v1 was loaded");
      return content;
    };`;
  const register = `data:text/javascript,${encodeURIComponent(hook)}`;
  const { home, xsec } = v1User(t, { hasStore: false });
  const env = environment(home);
  await xsec("key-gen", "/a");
  const loads = (...args) => {
    const { stdout, stderr } = spawnSync(process.execPath, ["--import", register, BIN, ...args], {
      env,
      encoding: "utf8",
    });
    return (stdout + stderr).includes("v1 was loaded") || (stdout === "" ? stderr : false);
  };
  t.strictSame(
    [loads("list", "-vvv"), loads("doctor"), loads("cert-dump", "-pi", "/a"), loads("migrate-v1")],
    [false, false, false, true],
  );
});

t.test("migrate-v1 goes on under a v1 client.conf", async (t) => {
  const { ndn, home } = v1User(t);
  const env = { ...environment(home), NDN_CLIENT_PIB: "", NDN_CLIENT_TPM: "" };
  const xsec = (...args) => spawnSync(process.execPath, [BIN, ...args], { env, encoding: "utf8" });
  writeFileSync(path.join(ndn, "client.conf"), "tpm=osx-keychain\n");
  t.match(xsec("migrate-v1"), { status: 1, stderr: /client.conf:1: .*macOS keychain/ });
  writeFileSync(path.join(ndn, "client.conf"), "pib=sqlite3\ntpm=file\n");
  t.match(xsec("migrate-v1"), { status: 0, stdout: /Keys: 2 migrated/ });
  t.match(xsec("get-default"), { stdout: "/example/alice\n" });
});
