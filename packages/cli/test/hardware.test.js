import { randomBytes } from "node:crypto";
import { chmodSync, existsSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";
import { ensureSwtpm, startSwtpm } from "../../../tools/testing/swtpm.js";
import { BIN, SAFEBAG, SAFEBAG_PASSWORD, spawned, user } from "./xsec.js";

const skip = ensureSwtpm();

/** A user with an empty home and a TPM. Every command names that TPM and `--tpm tpm-hw:`. */
async function hardwareUser(t) {
  const [swtpm, plain] = [await startSwtpm(t), user(t, scratch(t))];
  const line = (args) => ["--tpm", "tpm-hw:", ...(typeof args === "string" ? args.split(" ") : args)];
  const withTpm = (options) => ({ ...options, env: { ...swtpm.env, ...options?.env } });
  const run = (args, options) => plain.run(line(args), withTpm(options));
  return {
    ...plain,
    swtpm,
    run,
    out: (args, options) => plain.out(line(args), withTpm(options)),
    refuses: (args, status, cause, options) => plain.refuses(line(args), status, cause, withTpm(options)),
    faults: async (options) =>
      JSON.parse((await run("doctor --json", options)).stdout).findings.map(({ code }) => code),
  };
}

await t.test("the key chain's commands work on a hardware TPM", { skip }, async (t) => {
  const { home, swtpm, out, refuses, file, faults } = await hardwareUser(t);
  const anchor = file("root.cert", await out("key-gen /root"));
  await out("key-gen -t r /root/a");
  const issued = file("a.cert", await out("cert-gen -s /root", { stdin: await out("sign-req /root/a") }));
  await out(["cert-install", issued]);
  t.equal(await out("cert-dump -i /root/a"), readFileSync(issued, "utf8"));
  const packet = await out("sign --name /root/a/note", { stdin: "hello" });
  t.match(await out(["verify", "--anchor", anchor, "--cert", issued], { stdin: packet }), "VALID");
  await out("set-default /root");
  t.equal(await out("get-default"), "/root\n");
  t.same(await faults(), []);

  await out(["import", "-P", SAFEBAG_PASSWORD], { stdin: SAFEBAG });
  await refuses("export /root", 1, "KEY_NOT_EXPORTABLE");
  await refuses("key-gen -t ed25519 /root", 1, "UNSUPPORTED_ALGORITHM");
  await out("delete /root/a");
  t.equal(readdirSync(path.join(home, ".ndn/tpm-hw")).filter((name) => name.endsWith(".pem")).length, 2);
  t.notOk(existsSync(path.join(home, ".ndn/pib.db")));
  t.same(await swtpm.handles(), []);
  await swtpm.kill();
  t.match(await out("list"), "* /root\n", "listing needs no TPM");
});

await t.test("keys with a password ask for it, or take it from the environment", { skip }, async (t) => {
  const { out, run, refuses, faults } = await hardwareUser(t);
  await out("key-gen --protect /a", { typed: ["right", "right"] });
  const sign = "sign --name /a/note";
  await refuses(sign, 1, /XSEC_TPM_PASSWORD.*TPM_LOCKED/);
  await refuses("key-gen /b", 1, "TPM_LOCKED");
  await refuses(sign, 1, "WRONG_PASSWORD", { typed: ["wrong"] });
  t.match(await run(sign, { typed: ["right"] }), { status: 0, prompts: { length: 1 } });
  t.has(await run("sign-req /a", { env: { XSEC_TPM_PASSWORD: "right" } }), { status: 0 });
  t.equal((await run("list", { typed: [] })).prompts.length, 0);
  t.same(await faults(), []);
  for (const guess of ["two", "three"]) await refuses(sign, 1, "WRONG_PASSWORD", { typed: [guess] });
  t.same(await faults(), ["TPM_LOCKOUT"]);
  await user(t).refuses("key-gen --protect /a", 2, "--protect needs");
});

await t.test("doctor finds another TPM, a stopped one, and a damaged or readable key file", { skip }, async (t) => {
  const { home, swtpm, out, faults } = await hardwareUser(t);
  await out("key-gen /a");
  t.same(await faults({ env: (await startSwtpm(t)).env }), ["WRONG_TPM"]);
  const folder = path.join(home, ".ndn/tpm-hw");
  const keyFile = path.join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".pem")),
  );
  chmodSync(keyFile, 0o644);
  writeFileSync(keyFile, "damaged");
  t.same(await faults(), ["PRIVATE_KEY_DAMAGED", "KEY_FILE_READABLE"]);
  await swtpm.kill();
  t.ok((await faults()).includes("TPM_UNAVAILABLE"));
});

await t.test("seal and unseal carry any bytes through pipes", { skip }, async (t) => {
  const { home, swtpm, file } = await hardwareUser(t);
  const secret = randomBytes(300_000);
  const script = '"$0" "$1" seal "$2" | "$0" "$1" unseal > opened';
  const result = await spawned(home, ["sh", "-c", script, process.execPath, BIN, file("secret", secret)], swtpm);
  t.same(result, { status: 0, stdout: "", stderr: "" });
  t.ok(secret.equals(readFileSync(path.join(home, "opened"))));
  t.notOk(existsSync(path.join(home, ".ndn")));
});

await t.test(
  "unseal asks for the password, and refuses a wrong one, a changed PCR or a changed blob",
  { skip },
  async (t) => {
    const { home, swtpm, out, refuses, file } = await hardwareUser(t);
    const [blob, opened] = ["blob", "opened"].map((name) => path.join(home, name));
    await out(["seal", "-a", "--pcrs", "0, 16", "-o", blob], { stdin: "a\x1b[2J\n", typed: ["right", "right"] });
    t.equal(await out(["unseal", blob], { typed: ["right"] }), "a\x1b[2J\n");
    t.equal(await out(["unseal", "-P", "right", blob], { isTerminal: true }), "a\\x1b[2J\n");
    await out(["unseal", "--password-file", file("password", "\uFEFFright\r\n"), "-o", opened, blob]);
    t.equal(statSync(opened).mode & 0o777, 0o600);

    await refuses(["unseal", blob], 1, "NO_PASSWORD");
    await refuses(["unseal", "-P", "wrong", blob], 1, "WRONG_PASSWORD");
    await refuses(
      ["unseal", "-P", "right", file("short", readFileSync(blob).subarray(0, -1))],
      1,
      /short: .*MALFORMED_BLOB/,
    );
    await swtpm.run("tpm2_pcrextend", `16:sha256=${"00".repeat(32)}`);
    await refuses(["unseal", "-P", "right", blob], 1, "PCR_MISMATCH");
    await refuses(["seal", "-P", "", opened], 1, "NO_PASSWORD");
    await refuses(["seal", "--pcrs", "24", opened], 2, "--pcrs");
    await refuses(["seal", opened], 2, "binary", { isTerminal: true });
  },
);

await t.test("the software vault is used only when it is named", async (t) => {
  const { home, out, refuses, file } = user(t, scratch(t));
  const [secret, blob] = [file("secret", "hello"), path.join(home, "blob")];
  const noTpm = { env: { XSEC_TCTI: `device:${home}/absent` } };
  await refuses(["seal", "-P", "right", secret], 1, "TPM_UNAVAILABLE", noTpm);
  await refuses(["--tpm", "tpm-file:", "seal", secret], 2, "cannot seal", noTpm);
  await refuses(["seal", "--vault", "software", secret], 1, "NO_PASSWORD", noTpm);
  await out(["seal", "--vault", "software", "-P", "right", "-o", blob, secret], noTpm);
  await refuses(["unseal", "-P", "right", blob], 1, "WRONG_VAULT", noTpm);
  t.equal(await out(["unseal", "--vault", "software", "-P", "right", blob], noTpm), "hello");
});

await t.test("seal warns of a PCR that any program can reset", { skip }, async (t) => {
  const { home, run, file } = await hardwareUser(t);
  const seal = (pcrs) => run(["seal", "--pcrs", pcrs, "-o", path.join(home, pcrs), file("secret", "a secret")]);
  t.match(await seal("7,23"), { status: 0, stderr: /WARNING: any program can reset PCR 23/ });
  t.has(await seal("7"), { status: 0, stderr: "" });
});
