import { mkdirSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { FileEnrolments } from "@x/ndncert/node";
import { Certificate } from "@x/packet";
import { FileTpmBackend } from "@x/tpm-file";
import { DAY } from "../../../tools/testing/clock.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { spawned, user } from "./xsec.js";

/** A key chain in which /shop has issued /shop/till, and that /shop/till/a, made so that the last comes first. */
async function shop(t, { root, till = "-E 2040-01-01" } = {}) {
  const someone = user(t, scratch(t));
  const { out, run, file, clock } = someone;
  const issue = async (name, options) => {
    const stdin = await out(`cert-gen ${options}`, { stdin: await out(`sign-req ${name}`) });
    await out("cert-install -K", { stdin });
    return Certificate.parse(stdin);
  };
  for (const name of ["/shop/till/a", "/shop/till", "/shop"]) await out(`key-gen --keyid k ${name}`);
  if (root) await issue("/shop", `-s /shop -i old ${root}`);
  const issued = await issue("/shop/till", `-s /shop -i ca ${till}`);
  await issue("/shop/till/a", "-s /shop/till -i ca -E 2040-01-01");

  const examine = async () => JSON.parse((await run("doctor --json")).stdout).findings;
  return {
    ...someone,
    issue,
    issued,
    examine,
    summary: async () =>
      (await examine()).map(({ severity, code, subject }) => `${severity} ${code} ${subject.split("/KEY")[0]}`),
    /** Runs every fix in the order shown, in this process, to stay on the test's clock. */
    async followFixes() {
      await clock.advance(2000);
      for (const { fix } of await examine()) {
        let stdin = "";
        for (const step of fix.split(/ \| | && /)) stdin = await out(step.slice("xsec ".length), { stdin });
      }
    },
    async validates() {
      const anchor = file("anchor", await out("cert-dump -i /shop"));
      const chain = file("chain", (await out("cert-dump -i /shop/till")) + (await out("cert-dump -i /shop/till/a")));
      const stdin = await out("sign -n /shop/till/a/x -s /shop/till/a");
      return (await run(`verify --anchor ${anchor} --cert ${chain}`, { stdin })).status === 0;
    },
  };
}

await t.test("what was issued under an expired root is reported, and one round of fixes mends it", async (t) => {
  const { summary, examine, followFixes, validates } = await shop(t, { root: "-S 2020-01-01 -E 2021-01-01" });
  t.notOk(await validates());
  t.same(await summary(), [
    "error CERT_EXPIRED /shop",
    "error CHAIN_BROKEN /shop/till",
    "error CHAIN_BROKEN /shop/till/a",
  ]);
  const [root] = await examine();
  t.match(root.message, /issued again.*trust anchor/);
  t.notMatch(root.fix, "delete");
  await followFixes();
  t.ok(await validates());
  t.same(await summary(), ["warning CERT_EXPIRED /shop"], "only now may the old root go");
  await followFixes();
  t.same([await summary(), await validates()], [[], true]);
});

await t.test("renewing an issuer does not renew what it issued, and doctor says so in time", async (t) => {
  const { summary, issue, followFixes, validates, clock } = await shop(t, { till: "-E 2027-03-01" });
  t.same(await summary(), []);
  await clock.advance(20 * DAY);
  t.same(await summary(), ["warning CERT_EXPIRING /shop/till", "warning CHAIN_EXPIRING /shop/till/a"]);
  await issue("/shop/till", "-s /shop -i ca");
  t.same(await summary(), ["warning CHAIN_EXPIRING /shop/till/a"]);
  await clock.advance(30 * DAY);
  t.same([await summary(), await validates()], [["error CHAIN_BROKEN /shop/till/a"], false]);
  await followFixes();
  t.ok(await validates());
});

await t.test("an issuer's certificate that was deleted, or whose key was made again, is found", async (t) => {
  const { summary, examine, issue, issued, out, followFixes, validates, clock } = await shop(t);
  await clock.advance(1000);
  await issue("/shop/till", "-s /shop -i ca");
  await out(["delete", "-c", issued.name]);
  t.same([await summary(), await validates()], [["warning CHAIN_INCOMPLETE /shop/till/a"], false]);
  await followFixes();
  t.same([await summary(), await validates()], [[], true]);

  await out("delete /shop");
  t.notMatch(String(await summary()), /CHAIN/, "an issuer that is elsewhere is no fault");
  clock.time -= 3000; // So that the new key's certificate gets the old one's name.
  await out("key-gen --keyid k /shop");
  clock.time += 3000;
  t.match(await examine(), [
    { code: "CHAIN_BROKEN", message: /did not sign \/shop\/till\/KEY/ },
    { code: "CHAIN_BROKEN" },
  ]);
});

await t.test("a fix carries a description over, and says when it cannot", async (t) => {
  const { out, run, clock, home } = user(t, scratch(t));
  await out("key-gen /shop");
  const stdin = await out("key-gen -n /shop/till");
  async function findingFor(...entries) {
    await clock.advance(1000);
    const options = ["-S", "2020-01-01", "-E", "2021-01-01", ...entries.map((entry) => `--info=${entry}`)];
    await out("cert-install -K", { stdin: await out(["cert-gen", ...options], { stdin }) });
    return JSON.parse((await run("doctor --json")).stdout).findings.find(({ severity }) => severity === "error");
  }
  const { fix, message } = await findingFor("owner O'Neil $(exit) é", "-x y");
  t.notMatch(message, "carry over");
  // A real shell splits the words, and this process runs them, to stay on the test's clock.
  const words = await spawned(home, ["sh", "-c", `xsec() { printf '%s\\n' "$@"; }; ${fix.split(" | ")[1]}`]);
  const renewed = Certificate.parse(await out(words.stdout.trimEnd().split("\n"), { stdin }));
  t.same({ ...renewed.description }, { owner: "O'Neil $(exit) é", "-x": "y" });
  t.match(await findingFor("note two\nlines"), { message: "cannot carry over", fix: /issuer-id=NA \|/ });
});

await t.test("a fix that would delete an issuer's key names the chains that it breaks", async (t) => {
  const { examine, issued, home } = await shop(t);
  rmSync(new FileTpmBackend({ home }).keyFile(issued.keyName));
  t.match(await examine(), [{ code: "PRIVATE_KEY_MISSING", fix: "breaking the chain of /shop/till/a: xsec delete" }]);
});

await t.test("an enrolled certificate is reported once it is due, with xsec renew as its fix", async (t) => {
  const [ca, { out, run, home, clock }] = [user(t, scratch(t)), user(t, scratch(t))];
  const root = Certificate.parse(await ca.out("key-gen /ca"));
  const request = await out("key-gen /ca/sensor");
  const install = async (end) => out("cert-install", { stdin: await ca.out(`cert-gen -E ${end}`, { stdin: request }) });
  const fixes = async () => JSON.parse((await run("doctor --json")).stdout).findings.map(({ fix }) => fix);
  await install("2027-01-30");
  t.match(await fixes(), [/^xsec sign-req/], "it did not come from enroll");
  await FileEnrolments.beside(path.join(home, ".ndn/pib.db")).save({
    identity: root.identity.append("sensor"),
    ca: root,
  });
  t.same(await fixes(), []);
  await clock.advance(11 * DAY);
  t.same(await fixes(), ["xsec renew /ca/sensor"]);
  await clock.advance(11 * DAY);
  t.same(await fixes(), ["xsec enroll --ca CA.cert /ca/sensor"]);
  ca.clock.time = clock.time;
  await install("2027-02-20");
  t.same(await fixes(), [], "the expired one stays");
});

await t.test("a misspelt setting in client.conf is reported, and other unknown ones are not", async (t) => {
  const { run, file, home } = user(t, scratch(t));
  mkdirSync(path.join(home, ".ndn"));
  const misspelt = async () =>
    JSON.parse((await run("doctor --json")).stdout).findings.filter(({ code }) => code === "CLIENT_CONF_MISSPELT");
  for (const [line, meant] of Object.entries({
    "tmp=tpm-hw:": "tpm",
    "pub = pib-sqlite3:/keys": "pib",
    "trasnport=unix:///absent": "transport",
    "NDN_CLIENT_TRANSPORT=unix:///absent": "transport",
  })) {
    file(".ndn/client.conf", `; settings\n${line}\nprotocol=nfd-0.1\n`);
    const findings = await misspelt();
    t.match(findings, { length: 1, 0: { subject: /client.conf:2$/, message: `did you mean ${meant}?` } }, line);
    await spawned(home, ["sh", "-ec", findings[0].fix]);
    t.same(await misspelt(), []);
  }
  t.ok(readdirSync(path.join(home, ".ndn")).includes("client.conf.bak"));
});
