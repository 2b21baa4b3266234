import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { buffer } from "node:stream/consumers";
import t from "tap";
import { Certificate, Data } from "@x/packet";
import { verifyPacket } from "@x/validator";
import { DAY, T0 } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { CERTIFICATE, user } from "./xsec.js";

const parse = (text) => Certificate.parse(text);

await t.test("key-gen prints a self-signed certificate, and makes it and all above it the defaults", async (t) => {
  const { out } = user(t);
  const text = await out("key-gen /example/sensor");
  const certificate = parse(text);
  t.match(text, /^(?:[\w+/]{64}\n)+[\w+/=]{1,64}\n$/);
  t.match(String(certificate.name), new RegExp(`^/example/sensor/KEY/[^/]+/self/v=${T0}$`));
  t.equal(certificate.keyName.at(-1).value.length, 8);
  t.has(certificate.publicKey.algorithm, { type: "ecdsa", curve: "P-256" });
  t.same(certificate.validity, { notBefore: T0 - 1000, notAfter: T0 - 1000 + 7300 * DAY });
  t.ok(await verifyPacket(certificate, certificate));
  t.equal(await out("get-default -cq"), String(certificate.name));
});

await t.test("key-gen -n leaves the defaults, but fills those that are empty", async (t) => {
  const { out } = user(t);
  const defaults = () => Promise.all([out("get-default"), out("get-default -k -i /example")]);
  const before = await defaults();
  await out("key-gen -n /example");
  const { keyName } = parse(await out("key-gen -n -i /new"));
  t.same(await defaults(), before);
  t.equal(await out("get-default -kq -i /new"), String(keyName));
});

await t.test("key-gen takes the key's type and id, and never replaces a key", async (t) => {
  const { out, refuses } = user(t);
  const rsa = parse(await out("key-gen -tr -kh /a"));
  t.same(rsa.publicKey.algorithm, { type: "rsa", bits: 2048 });
  t.same(Buffer.from(rsa.keyName.at(-1).value), createHash("sha256").update(rsa.content).digest());
  t.equal(String(parse(await out("key-gen --keyid v=7 /a")).keyName), "/a/KEY/v=7");
  t.equal(String(parse(await out("key-gen --keyid x/y /a")).keyName), "/a/KEY/x%2Fy");
  await refuses("key-gen --keyid v=7 /a", 1, "/a/KEY/v=7 exists already");
});

await t.test("an Ed25519 key comes with a warning in a store that ndn-cxx shares, and only there", async (t) => {
  const { run } = user(t);
  const { stdout, stderr } = await run("key-gen -t ed25519 /a");
  t.equal(parse(stdout).publicKey.type, "ed25519");
  t.match(stderr, /^WARNING: ndn-cxx cannot use Ed25519 keys.*\n$/);
  t.has(await run("key-gen /a"), { status: 0, stderr: "" });
  t.has(await run("key-gen -t ed25519 /a --pib pib-memory: --tpm tpm-memory:"), { status: 0, stderr: "" });
});

await t.test("sign-req prints a ten-day request that the key itself signed", async (t) => {
  const { out, refuses } = user(t);
  const request = parse(await out("sign-req -k /example/caf%C3%A9/KEY/first"));
  t.equal(String(request.name), `/example/caf%C3%A9/KEY/first/cert-request/v=${T0}`);
  t.equal(request.validity.notAfter - request.validity.notBefore, 10 * DAY);
  t.ok(await verifyPacket(request, parse(await out("cert-dump -k /example/caf%C3%A9/KEY/first"))));
  t.equal(String(parse(await out("sign-req /example")).keyName), await out("get-default -kq -i /example"));
  await refuses("sign-req /absent", 1, "/absent");
});

await t.test("cert-gen has ndnsec's defaults: the default identity, NA, and 365 days from now", async (t) => {
  const { out } = user(t);
  const stdin = await out("sign-req /example/sensor");
  const [request, issued] = [parse(stdin), parse(await out("cert-gen", { stdin }))];
  t.equal(String(issued.name), `${request.keyName}/NA/v=${T0}`);
  t.same(issued.content, request.content);
  t.same(issued.validity, { notBefore: T0, notAfter: T0 + 365 * DAY });
  t.equal(String(issued.signatureInfo.keyLocator), await out("get-default -cq"));
  t.ok(await verifyPacket(issued, parse(await out("cert-dump -i /example/app"))));
});

await t.test("cert-gen takes the signer, issuer id, dates and description", async (t) => {
  const { out, file, refuses } = user(t);
  const request = file("request", await out("sign-req /example/sensor"));
  const options = ["-s", "/example", "-i", "ca", "-I", "org Old", "-I", "org Example  Lab", "-I", "10 a", "-I", "9 b"];
  const text = await out(["cert-gen", ...options, "-S", "20300102030405", "-E", "99991231235959", "-r", request]);
  const shown = await out("cert-dump -pf", { stdin: text });
  t.match(shown, "/ca/v=1800000000000\nAdditional Description:\n  10: a\n  9: b\n  org: Example  Lab\nPublic Key:");
  t.match(shown, "Not Before: 2030-01-02T03:04:05\n  Not After: 9999-12-31T23:59:59\n");
  t.ok(await verifyPacket(parse(text), parse(await out("cert-dump -i /example"))));
  await refuses(["cert-gen", "-s", "/absent", request], 1, "/absent");
});

await t.test("times may be ISO 8601, and are UTC unless they have a zone", async (t) => {
  const { out, refuses } = user(t);
  const start = async (time) => parse(await out(["cert-gen", "-S", time], { stdin: CERTIFICATE })).validity.notBefore;
  for (const time of [
    ...["20300102000000", "20300102T000000", "20300102", "2030-01-02", "2030-01-02T00:00", "2030-01-02 00:00:00"],
    ...["2030-01-02T00:00:00.999Z", "2030-01-02T05:30:00+05:30", "2030-01-01T16:00-0800", "2030-01-02T01:00+01"],
  ]) {
    t.equal(await start(time), Date.UTC(2030, 0, 2), time);
  }
  for (const time of [
    "tomorrow",
    "01/02/2030",
    "2030-02-29",
    "20301302000000",
    "1893542400000",
    "2030-01-02T00:00+25",
  ]) {
    await refuses(["cert-gen", "-S", time], 1, "is not a time", { stdin: CERTIFICATE });
  }
});

await t.test("cert-install changes the defaults up to the level that its flag says", async (t) => {
  const cafe = "/example/caf%C3%A9";
  for (const [flags, expected] of [
    [[], [true, true, true]],
    [["-I"], [false, true, true]],
    [["-K"], [false, false, true]],
    [["-N"], [false, false, false]],
  ]) {
    const { out } = user(t);
    const stdin = await out("cert-gen", { stdin: await out(`sign-req -k ${cafe}/KEY/first`) });
    await out(["cert-install", ...flags], { stdin });
    const identity = JSON.parse(await out("list --json")).identities.find(({ name }) => name === cafe);
    const key = identity.keys.find(({ name }) => name === `${cafe}/KEY/first`);
    const certificate = key.certificates.find(({ name }) => name === String(parse(stdin).name));
    t.same([identity.isDefault, key.isDefault, certificate.isDefault], expected, flags.join() || "no flag");
  }
});

await t.test("cert-install refuses a certificate for a key that is absent, or is another of that name", async (t) => {
  const { refuses } = user(t);
  const foreign = async (identity) => ({
    stdin: (await makeParty(identity, undefined, { keyId: "first" })).certificate.toText(),
  });
  await refuses("cert-install", 1, "/absent/KEY/first does not exist", await foreign("/absent"));
  await refuses("cert-install", 1, "is for another key", await foreign("/example/caf%C3%A9"));
});

await t.test("cert-dump --json gives the certificate's fields", async (t) => {
  t.has(JSON.parse(await user(t).out("cert-dump --json -i /example/sensor")), {
    name: "/example/sensor/KEY/A%C3%8F.%86%D2%24%8B/ca/v=1797823614995",
    identity: "/example/sensor",
    algorithm: { type: "rsa", bits: 2048 },
    notBefore: "2026-01-01T00:00:00Z",
    notAfter: "2046-01-01T00:00:00Z",
    keyLocator: "/example/KEY/w%C3Y%CB%BA6%A4%D1/self/v=1797823614723",
    isSelfSigned: false,
    description: { org: "Example Lab" },
  });
});

await t.test("cert-dump shows a key and a signature of unknown types", async (t) => {
  const fields = { name: "/a/KEY/1/self/v=1", contentType: 2, freshnessPeriod: 1, content: "abc" };
  const signer = { type: 99, sign: async () => new Uint8Array(1) };
  const stdin = (await Data.sign({ ...fields, validity: { notBefore: 0, notAfter: 0 } }, signer)).toText();
  const shown = await user(t, scratch(t)).out("cert-dump -pf", { stdin });
  t.match(shown, "Key Type: Unknown (3 bytes)\n  YWJj\nValidity:");
  t.match(shown, /Signature Type: Unknown\(99\)\n\n$/);
});

await t.test("control characters in a certificate or an error never reach the terminal", async (t) => {
  const { out, run } = user(t);
  const value = "\x1b]0;owned\x07\nValidity:\u009b\u202eé";
  const stdin = await out(["cert-gen", "-I", `k\x1b ${value}`], { stdin: CERTIFICATE });
  await out("cert-install", { stdin });
  for (const line of ["cert-dump -pf", "list -vvv"]) {
    t.match(await out(line, { stdin }), String.raw`k\x1b: \x1b]0;owned\x07\x0aValidity:\x9b\u202eé`);
  }
  const json = await out("cert-dump --json -f", { stdin });
  t.notMatch(json.replaceAll("\n", ""), /[\p{Cc}\p{Bidi_Control}]/u);
  t.same(JSON.parse(json).description, { "k\x1b": value });
  t.match(
    (await run(["cert-dump", "-f", "no\x1b[2J\nfile"])).stderr,
    String.raw`ERROR: no\x1b[2J\x0afile: no such file`,
  );
});

await t.test("cert-dump -r sends the raw packet to a TCP port, and says when it cannot", async (t) => {
  const { out, refuses } = user(t);
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  const received = once(server, "connection").then(([socket]) => buffer(socket));
  const line = `cert-dump -r -H 127.0.0.1 -P ${port} -i /example`;
  t.equal(await out(line), "");
  t.same(await received, Buffer.from(await out("cert-dump -i /example"), "base64"));
  await refuses(`${line} -p`, 2, "cannot be used together");

  await once(server.close(), "close");
  await refuses(line, 1, new RegExp(`127.0.0.1:${port}.*ECONNREFUSED`));
  await refuses("cert-dump -r -H 127.0.0.1 -P 65536 -i /example", 1, "port must be a number");
});
