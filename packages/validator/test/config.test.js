import { Data, Interest, Name, digestSigner, hmacSigner, keySigner } from "@x/packet";
import { MemoryReplayStore, Validator, offlineFetcher, trustedKeysPolicy } from "@x/validator";
import { memoryFiles, parseValidatorConfig } from "@x/validator/config";
import t from "tap";
import { T0, TestClock } from "../../../tools/testing/clock.js";
import { flipped, makeParty } from "../../../tools/testing/pki.js";

const root = await makeParty("/site");
const alice = await makeParty("/site/alice", root);
const bob = await makeParty("/site/bob", root);
const edwards = await makeParty("/site/ed", root, { params: { type: "ed25519" } });
const rsa = await makeParty("/site/rsa", root, { params: { type: "rsa" } });
const fetcher = offlineFetcher([alice, bob, edwards, rsa].map(({ certificate }) => certificate));
const files = memoryFiles({ "root.cert": root.certificate.toText() });

const ANCHOR = "trust-anchor { type file file-name root.cert }";
const HIERARCHICAL = "checker { type hierarchical }";
const CERTIFICATES = `rule { id certificates for data filter { type name regex <KEY><>{3}$ } ${HIERARCHICAL} }`;
const rule = (body, kind = "data") => `rule { id mine for ${kind} ${body} }`;
const locator = (body, sigType = "") => `checker { type customized ${sigType} key-locator { type name ${body} } }`;

const parse = (rules, options) => parseValidatorConfig(`${CERTIFICATES}\n${rules}\n${ANCHOR}`, { files, ...options });
const validatorOf = (config) => new Validator({ ...config, fetcher, clock: new TestClock() });
const validatorFor = async (rules, options) => validatorOf(await parse(rules, options));
const failureOf = async (validator, packet) => validator.validate(await packet).then(undefined, (error) => error);
async function verdicts(validator, ...packets) {
  const codes = [];
  for (const packet of packets) codes.push((await failureOf(validator, packet)).code ?? "OK");
  return codes.join(" ");
}

await t.test("the first rule that applies decides, and with none the packet is refused", async (t) => {
  const under = (prefix) => `filter { type name name ${prefix} relation is-prefix-of }`;
  const onlyBob = rule(`${under("/site/alice/x")} ${under("/y")} ${locator("name /site/bob relation equal")}`);
  const validator = await validatorFor(`${onlyBob}\n${rule(`${under("/site")} ${HIERARCHICAL}`)}`);
  t.equal(
    await verdicts(validator, bob.data("/site/alice/x"), bob.data("/y/1"), alice.data("/site/alice/z")),
    "OK OK OK",
  );
  t.equal(await verdicts(validator, alice.data("/site/alice/x")), "POLICY_ERROR");
  t.match(await failureOf(validator, bob.data("/z")), { code: "POLICY_ERROR", message: /no rule for data/ });
  t.match(await failureOf(validator, bob.command("/y")), { code: "POLICY_ERROR", message: /no rule for interest/ });
});

await t.test("a refusal's trail has the rule and every checker's reason", async (t) => {
  const hyper = (k, p) =>
    locator(`hyper-relation { k-regex ${k} k-expand \\\\1 h-relation equal p-regex ${p} p-expand \\\\1 }`);
  const checkers = [
    HIERARCHICAL,
    "checker { type hierarchical sig-type rsa-sha256 }",
    locator("name /site/bob relation is-strict-prefix-of"),
    locator("regex ^<site><alice>"),
    hyper("^(<>*)<KEY>", "^(<>*)<note>$"),
    hyper("^(<x>)", "^(<>)"),
    hyper("^(<>)", "^(<x>)"),
  ];
  const error = await failureOf(await validatorFor(rule(checkers.join("\n"))), bob.data("/site/alice/note"));
  t.equal(error.trail[0].rule, "mine");
  t.same(error.trail[0].reasons, [
    "the signer /site/bob may sign only names under its own",
    "the signature is ecdsa-sha256, not rsa-sha256",
    "/site/bob is not a strict prefix of the signer's identity, /site/bob",
    "the KeyLocator /site/bob/KEY/k does not match regex ^<site><alice>",
    "/site/bob (from the KeyLocator) is not /site/alice (from the name)",
    "the KeyLocator /site/bob/KEY/k does not match k-regex ^(<x>)",
    "the name /site/alice/note does not match p-regex ^(<x>)",
  ]);
  t.match(error.message, /^\/site\/alice\/note: no checker accepts it \(rule "mine"\): the signer/);
});

await t.test("regex sees the whole KeyLocator, and name sees its identity", async (t) => {
  const byCertificate = Data.sign({ name: "/x" }, keySigner(alice.key, alice.certificate.name));
  const regex = await validatorFor(rule(locator("regex ^<site><alice><KEY><>$")));
  t.equal(await verdicts(regex, alice.data("/x"), byCertificate), "OK POLICY_ERROR");
  const named = await validatorFor(rule(locator("name /site/alice relation equal")));
  const notAKey = Data.sign({ name: "/x" }, keySigner(alice.key, Name.from("/site/alice")));
  t.equal(await verdicts(named, alice.data("/x"), byCertificate, notAKey), "OK OK POLICY_ERROR");
});

await t.test("sig-type admits one kind of signature, by default ECDSA", async (t) => {
  const hmac = Data.sign({ name: "/x" }, hmacSigner(new Uint8Array(32).fill(1)));
  const packets = [
    alice.data("/x"),
    rsa.data("/x"),
    edwards.data("/x"),
    Data.sign({ name: "/x" }, digestSigner()),
    hmac,
  ];
  for (const [index, sigType] of ["", "sig-type rsa-sha256", "sig-type Ed25519", "sig-type sha256"].entries()) {
    const expected = packets.map((_, at) => (at === index ? "OK" : "POLICY_ERROR")).join(" ");
    t.equal(await verdicts(await validatorFor(rule(locator("regex ^<>*$", sigType))), ...packets), expected, sigType);
  }
});

await t.test("a digest is checked, has a reserved identity, and certifies no key", async (t) => {
  const digest = await Data.sign({ name: "/x" }, digestSigner());
  const plain = await validatorFor(rule("checker { type customized sig-type sha256 }"));
  t.equal(await verdicts(plain, digest, flipped(digest.wire)), "OK INVALID_SIGNATURE");
  const named = (name) => validatorFor(rule(locator(`name ${name} relation equal`, "sig-type sha256")));
  t.equal(await verdicts(await named("/localhost/identity/digest-sha256"), digest), "OK");
  t.equal(await verdicts(await named("/site"), digest), "POLICY_ERROR");

  const mallory = await makeParty("/site/mallory", { signer: digestSigner() });
  const lax = await parseValidatorConfig(rule(`${HIERARCHICAL} checker { type customized sig-type sha256 }`));
  const validator = validatorOf(lax);
  validator.cacheUnverified(mallory.certificate);
  t.equal(await verdicts(validator, mallory.data("/site/mallory/x")), "INVALID_SIGNATURE");
});

await t.test("the hierarchical checker does not let /a/KEY certify a key of /a", async (t) => {
  const child = await makeParty("/site/alice/KEY", alice, { keyId: "c" });
  const usurper = await makeParty("/site/alice", child, { keyId: "other" });
  const validator = await validatorFor(rule(HIERARCHICAL));
  for (const { certificate } of [child, usurper]) validator.cacheUnverified(certificate);
  t.equal(await verdicts(validator, child.data("/site/alice/KEY/x"), usurper.data("/site/alice/x")), "OK POLICY_ERROR");
});

await t.test("rules see an Interest's name without its signature", async (t) => {
  const exactly = (regex) => validatorFor(rule(`filter { type name regex ${regex} } ${HIERARCHICAL}`, "interest"));
  const commands = [{}, { format: "v0.2-command", time: T0 + 1 }].map((how) => alice.command("/site/alice", how));
  t.equal(await verdicts(await exactly("^<site><alice>$"), ...commands), "OK POLICY_ERROR");
  t.equal(await verdicts(await exactly("^<site><alice><><>$"), ...commands), "POLICY_ERROR OK");
});

await t.test("type any accepts all Data, warns, and still refuses replays", async (t) => {
  const config = await parse(`${rule(HIERARCHICAL)}\ntrust-anchor { type any }`);
  t.match(config.warnings, [/^validator.conf:3: .* turns off every rule/]);
  const [command, unsigned] = [alice.command("/x"), Interest.create({ name: "/x" })];
  const results = await verdicts(validatorOf(config), flipped((await bob.data("/x")).wire), command, command, unsigned);
  t.equal(results, "OK OK POLICY_ERROR MALFORMED_SIGNATURE");
});

const COMMANDS = rule(HIERARCHICAL, "interest");

await t.test("replays are refused by default, also after a reload", async (t) => {
  for (const wrap of [(config) => config, (config) => ({ ...config, policy: trustedKeysPolicy([], config.policy) })]) {
    const validator = validatorOf(wrap(await parse(COMMANDS)));
    const command = await alice.command("/site/alice/go");
    t.equal(await verdicts(validator, command, command), "OK POLICY_ERROR");
    validator.reconfigure(wrap(await parse(COMMANDS)));
    t.match(await failureOf(validator, command), { code: "POLICY_ERROR", message: /replay/ });
    t.equal(await verdicts(validator, alice.command("/site/alice/go", { time: T0 + 1 })), "OK");
  }
});

await t.test("validators share records only through a store that they are given", async (t) => {
  const command = await alice.command("/site/alice/go");
  const twice = async (config) => [
    await verdicts(validatorOf(config), command),
    await verdicts(validatorOf(config), command),
  ];
  t.same(await twice(await parse(COMMANDS)), ["OK", "OK"]);
  t.same(await twice(await parse(COMMANDS, { replay: { store: new MemoryReplayStore() } })), ["OK", "POLICY_ERROR"]);
});

await t.test("the replay option sets the checks or turns them off", async (t) => {
  const old = await alice.command("/site/alice/go", { time: T0 - 200_000 });
  t.equal(await verdicts(await validatorFor(COMMANDS), old), "POLICY_ERROR");
  t.equal(
    await verdicts(await validatorFor(COMMANDS, { replay: { gracePeriod: 300_000 } }), old, old),
    "OK POLICY_ERROR",
  );
  t.equal(await verdicts(await validatorFor(COMMANDS, { replay: false }), old, old), "OK OK");
  await t.rejects(parse(COMMANDS, { replay: { maxRecords: -2 } }), { code: "INVALID_ARGUMENT" });
});

await t.test("a bad reload leaves the old policy, and a good one ends what the old anchor vouched for", async (t) => {
  const validator = await validatorFor(rule(HIERARCHICAL));
  const reload = async (text) => validator.reconfigure(await parseValidatorConfig(text, { files }));
  const packets = [alice.data("/site/alice/x"), bob.data("/site/alice/x")];
  t.equal(await verdicts(validator, ...packets), "OK POLICY_ERROR");
  await t.rejects(reload("trust-anchor { type any }\ntrust-anchor { type file }"), { line: 2 });
  t.equal(await verdicts(validator, ...packets), "OK POLICY_ERROR");
  await reload(rule(HIERARCHICAL));
  t.equal(await verdicts(validator, packets[0]), "CANNOT_RETRIEVE_CERT");
});
