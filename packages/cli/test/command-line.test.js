import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { scratch, snapshot } from "../../../tools/testing/scratch.js";
import { COMMANDS } from "../dist/command-list.js";
import { CERTIFICATE, user } from "./xsec.js";

await t.test("options may be written in every form that Boost takes", async (t) => {
  const { out } = user(t);
  for (const options of [
    ...["-k -q -i /example/sensor", "-kqi /example/sensor", "-qki/example/sensor", "-i /example/sensor -qk --"],
    ...["--default-key --quiet --identity=/example/sensor", "--default-k --q --id /example/sensor"],
    "-kq --i=ndn:/example/sensor/",
  ]) {
    t.equal(await out(`get-default ${options}`), "/example/sensor/KEY/A%C3%8F.%86%D2%24%8B", options);
  }
  t.equal(await out("list -v --verbose"), await out("list -c"));
  t.equal(await out("list -vk"), await out("list -k"));
  t.equal(await out("list -vvvvv"), await out("list -vvv"));
  t.equal(await out("cert-dump --name=/example -i"), await out("cert-dump -i -- /example"));
});

await t.test("our own options do not spoil abbreviations of ndnsec's, and a value may start with a dash", async (t) => {
  const { out } = user(t);
  t.equal(await out("cert-dump --p -i /example"), await out("cert-dump -p -i /example"));
  const stdin = await out("export --pass -secret /example");
  t.equal(await user(t, scratch(t)).out("import --p=-secret", { stdin }), "");
});

await t.test("a stray argument is passed over where ndnsec passes over it, but with a warning", async (t) => {
  const { run, out } = user(t);
  for (const args of ["list -k", "get-default -k", "version"]) {
    const { status, stdout, stderr } = await run(`${args} /example/sensor`);
    t.same([status, stdout], [0, await out(args)]);
    t.match(stderr, /^WARNING: "\/example\/sensor" is ignored.*\n$/);
  }
});

await t.test("a wrong command line gives status 2", async (t) => {
  const { refuses } = user(t);
  for (const [args, cause] of [
    ["constructor", 'no command "constructor"'],
    ["help nothing", 'no command "nothing"'],
    ["list -x", 'no option "-x"'],
    ["list -kx -h", 'no option "-x"'],
    ["list --__proto__", "no option"],
    ["delete /example extra", '"extra" is one argument too many'],
    ["help nothing", /see 'xsec help'\n/],
    ["list -kk", "--key is given twice"],
    ["list --key=yes", "--key takes no value"],
    ["get-default --default", "--default-key or --default-cert"],
    ["get-default -kc", "cannot be used together"],
    ["get-default -c -i /a -K /a/KEY/1", "cannot be used together"],
    ["get-default -i", "--identity needs a value"],
    ["get-default -i -k", "--identity needs a value"],
    ["get-default --identity=", "--identity needs a value"],
    ["get-default -i /example", "--identity needs --default-key"],
    ["get-default -k -K /example/KEY/1", "--key needs --default-cert"],
    ["set-default", "give a name"],
    ["set-default -n /example /example", "too many"],
    ["set-default /a/v=x", "v= needs a whole number"],
    [["set-default", ""], "not a name"],
    [["key-gen", "/a b"], "%20"],
    ["delete -kc /example", "cannot be used together"],
    ["key-gen -t dsa /a", "--type must be one of e, r, ed25519"],
    ["key-gen -k x /a", "--keyid-type must be one of r, h"],
    ["key-gen -k h --keyid 1 /a", "cannot be used together"],
    ["key-gen --keyid ... /a", "empty"],
    ["key-gen --keyid 32=a /a", "keyword"],
    ["cert-gen -I nospace", "nospace"],
    ["cert-gen -S 20300101000000 -E 20290101000000", "earlier"],
    [`cert-gen -i sha256digest=${"0".repeat(64)}`, "digest"],
    ["cert-dump -i", "give a name"],
    ["cert-dump -f", "give a file"],
    ["cert-dump -if /example", "cannot be used together"],
    ["cert-install", "give a file"],
    ["cert-install -IN -", "cannot be used together"],
    ["export -ik /example", "cannot be used together"],
    ["sign -", "--name"],
    ["sign --name /a --signer nonsense", "id:NAME"],
    ["sign --name /a --freshness soon", "milliseconds"],
    ["verify -", "--config or --anchor"],
    ["verify --anchor a --at soon", "is not a time"],
    ["verify --config a --anchor b", "cannot be used together"],
    [["--pib", "", "list"], "cannot be empty"],
  ]) {
    await refuses(args, 2, cause);
  }
});

await t.test("what ndnsec finds wrong only after its command line gives status 1", async (t) => {
  const { refuses } = user(t);
  await refuses("get-default -i /absent", 1, "/absent does not exist");
  await refuses("delete /a/v=x", 1, "not a valid name");
  await refuses(["delete", ""], 1, "empty");
  await refuses("delete -k /example", 1, "the key /example does not exist");
  await refuses("cert-dump /example", 1, "the certificate /example does not exist");
  await refuses("cert-gen -S 20270230000000", 1, '--not-before "20270230000000" is not a time', { stdin: CERTIFICATE });
  await refuses("cert-gen", 1, /standard input: .*empty/);
});

await t.test("every command has help, and is in the manual", async (t) => {
  const { out, run } = user(t);
  const docs = path.join(import.meta.dirname, "../../../docs");
  const pages = readdirSync(docs).filter((file) => file.endsWith(".md"));
  const manual = pages.map((page) => readFileSync(path.join(docs, page), "utf8")).join("");
  for (const name of Object.keys(COMMANDS)) {
    t.match(await out("help"), `\n  ${name} `);
    t.equal(await out(["help", name]), await out([...name.split(" "), "-h"]));
    t.match(manual, `xsec ${name}`);
  }
  t.has(await run([]), { status: 2, stdout: "", stderr: await out("--help") });
  t.match(await out("version"), /^\d+\.\d+\.\d+\n$/);
});

await t.test("--pib and --tpm choose the key chain, before or after the command", async (t) => {
  const { home, out, refuses } = user(t);
  const [other, before] = [scratch(t), snapshot(home)];
  await out(`--pib pib-sqlite3:${other} key-gen /other --tpm=tpm-file:${other}`);
  t.equal(await out(`list --pib pib-sqlite3:${other} --tpm tpm-file:${other}`), `pib-sqlite3:${other}\n└─* /other\n`);
  t.same(snapshot(home), before);
  await refuses(`--tpm tpm-file:${other} list`, 1, /belongs to "tpm-file:".*LOCATOR_MISMATCH/);
  await refuses("--pib nonsense list", 1, "nonsense");
});

await t.test("commands that only read change nothing, and create no key chain", async (t) => {
  const { home, out } = user(t);
  const before = snapshot(home);
  for (const line of ["list -vvv", "get-default", "cert-dump -i /example", "sign-req /example", "sign --name /a"]) {
    await out(line);
  }
  await out("cert-gen", { stdin: CERTIFICATE });
  await out("export -P secret /example");
  t.same(snapshot(home), before);

  const newcomer = user(t, scratch(t));
  t.equal(await newcomer.out("list"), "pib-sqlite3:\n");
  await newcomer.refuses("sign --name /a", 1, "no default identity");
  await newcomer.refuses("cert-install", 1, "does not exist", { stdin: CERTIFICATE });
  t.same(readdirSync(newcomer.home), []);
});
