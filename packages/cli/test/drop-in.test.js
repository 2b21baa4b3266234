// What scripts written for ndnsec rely on, beyond its transcript. The expected values are what ndnsec a362e65e gives.
import t from "tap";
import { Certificate } from "@x/packet";
import { scratch } from "../../../tools/testing/scratch.js";
import { BIN, CERTIFICATE, spawned, user } from "./xsec.js";

/** Self-signed, with no ValidityPeriod, as PyNDN made them. */
const WITHOUT_VALIDITY = `
BuEHFwgEc2hvcAgDS0VZCAFrCARzZWxmNgEBFAkYAQIZBAA27oAVWzBZMBMGByqGSM49AgEGCCqG
SM49AwEHA0IABAcEiTtb8a7F7kWfUUOW6Q1i77R2qUWgUM2bKH2WWA6CRkw14mCg+hHG+qyAVigi
ATsC4R2z3ltVgaIbyVETiTkWFRsBAxwQBw4IBHNob3AIA0tFWQgBaxdHMEUCIQC6lXWdW0UmvWEw
7ANtLqm7/SIvwN3IYG80vGwcCE9P2wIgFb5nF83mG5kLHG6Lugf3sTobx+yyh5TPoaR/bsBEUpc=
`;

await t.test("NDN_NAME_ALT_URI=0 makes every name on standard output canonical", async (t) => {
  const { out, run, file } = user(t, scratch(t));
  const root = file("root.cert", await out("key-gen --keyid k /shop"));
  const page = file("page.data", await out("sign -n /shop/v=1"));
  await out("cert-install", { stdin: await out(["cert-gen", "-E", "2027-01-20", root]) });
  const env = { NDN_NAME_ALT_URI: "0" };
  t.equal(await out("get-default -k", { env }), "/8=shop/8=KEY/8=k\n");
  for (const line of [
    ...["get-default", "list -vvv", "list --json", "cert-dump -pi /8=shop", "cert-dump --json -i /shop", "doctor"],
    ...[
      `show ${page}`,
      `show --json ${page}`,
      `verify --anchor ${root} ${page}`,
      `verify --json --anchor ${root} ${page}`,
    ],
  ]) {
    const { stdout } = await run(line, { env });
    t.match(stdout, "/8=shop", line);
    t.notMatch(stdout, /\/shop|\/KEY|v=\d/, line);
  }
  for (const [value, name] of Object.entries({ "0x": "/8=shop", 1: "/shop", "": "/shop", false: "/shop" })) {
    t.equal(await out("get-default -q", { env: { NDN_NAME_ALT_URI: value } }), name, `"${value}"`);
  }
});

await t.test("cert-gen reads times as Boost does", async (t) => {
  const { out, refuses } = user(t);
  for (const [time, expected] of [
    ["203506011", "2035-06-01T01:00:00"],
    ["2035060112", "2035-06-01T12:00:00"],
    ["20350601000", "2035-06-01T00:00:00"],
    ["20350601123", "2035-06-01T12:03:00"],
    ["2035060112345", "2035-06-01T12:34:05"],
    ["20350601240000", "2035-06-02T00:00:00"],
    ["20350601999999", "2035-06-05T04:40:39"],
    ["20350601123456789", "2035-06-01T12:34:56"],
    ["20350601123456 UTC", "2035-06-01T12:34:56"],
    ["20350601-0130", "2035-05-31T22:30:00"],
    ["20350601+130", "2035-06-01T01:30:00"],
    ["2035060112-5", "2035-05-31T11:55:00"],
  ]) {
    const { validity } = Certificate.parse(await out(["cert-gen", "-S", time, "-E", time], { stdin: CERTIFICATE }));
    t.same(validity, { notBefore: Date.parse(`${expected}Z`), notAfter: Date.parse(`${expected}Z`) }, time);
  }
  for (const time of ["2035060", "2035060112x", "20350631000"]) {
    await refuses(["cert-gen", "-E", time], 1, "is not a time", { stdin: CERTIFICATE });
  }
});

await t.test("a request names its key's default certificate, or the key if it has none", async (t) => {
  const { out } = user(t, scratch(t));
  const { name, keyName } = Certificate.parse(await out("key-gen /shop"));
  const locator = async () => String(Certificate.parse(await out("sign-req /shop")).signatureInfo.keyLocator);
  t.equal(await locator(), String(name));
  await out(["delete", "-c", name]);
  t.equal(await locator(), String(keyName));
});

await t.test("a certificate without a validity period prints, but never validates", async (t) => {
  const { out, run, file } = user(t);
  const certificate = file("no-validity.cert", WITHOUT_VALIDITY);
  t.match(await out(`cert-dump -pf ${certificate}`), /OQ==\nSignature Information:\n/);
  t.has(JSON.parse(await out(`cert-dump --json -f ${certificate}`)), { notBefore: null, notAfter: null });
  for (const at of ["1970-01-01", "1969-12-31T23:59:59.999Z", "2027-01-01"]) {
    t.match(await run(`verify --at ${at} --anchor ${certificate} ${certificate}`), { status: 1, stdout: /^INVALID/m });
  }
});

await t.test("certificates joined with cat are a list, and are refused as several where one is wanted", async (t) => {
  const { out, file, refuses } = user(t, scratch(t));
  const [other, root] = [await out("key-gen /other"), await out("key-gen /shop")];
  const till = await out("cert-gen -s /shop", { stdin: await out("key-gen /shop/till") });
  await out("cert-install", { stdin: till });
  const stdin = await out("sign -n /shop/till/x");
  for (const gap of ["", "\n", "\r\n\r\n"]) {
    const [anchors, both] = [file("anchors", other + gap + root), file("both", root + gap + till)];
    t.match(await out(`verify --anchor ${anchors} --cert ${both}`, { stdin }), /^VALID$/m);
  }
  for (const line of ["cert-install", "cert-gen", "cert-dump -f -"]) {
    await refuses(line, 1, "holds several certificates", { stdin: root + till });
  }
});

await t.test("a joined file may mix raw TLV, base64 and PEM, and none of it is dropped", async (t) => {
  const { out } = user(t, scratch(t));
  const three = [await out("key-gen /a"), await out("key-gen /ab"), await out("key-gen /abc")].map((text) =>
    Certificate.parse(text),
  );
  const forms = {
    raw: ({ wire }) => wire,
    rawLine: ({ wire }) => Buffer.concat([wire, Buffer.from("\n")]),
    base64: (one) => Buffer.from(one.toText()),
    pem: (one) => Buffer.from(`-----BEGIN NDN CERT-----\n${one.toText()}-----END NDN CERT-----\n`),
  };
  for (const outer of Object.values(forms)) {
    for (const inner of Object.values(forms)) {
      const joined = Buffer.concat([outer(three[0]), inner(three[1]), outer(three[2])]);
      const names = (certificates) => certificates.map(({ name }) => String(name));
      t.same(names(Certificate.parseAll(joined)), names(three), `${inner.name} within ${outer.name}`);
      t.throws(() => Certificate.parse(joined), /holds several certificates/);
    }
  }
  for (const rest of [three[1].toText().slice(0, 128), "junk", three[1].wire.subarray(0, 99)]) {
    t.throws(() => Certificate.parseAll(Buffer.concat([three[0].wire, Buffer.from(rest)])), /not a valid/);
  }
});

await t.test("--config takes a pipe, whose paths are relative to the working folder", async (t) => {
  const { out, file, home } = user(t, scratch(t));
  file("root.cert", await out("key-gen /shop"));
  file("page.data", await out("sign -n /shop/page"));
  const config = "rule { id r for data checker { type hierarchical } } trust-anchor { type file file-name root.cert }";
  const script = `"$0" "$1" verify --at 2028-01-01 --config <(echo "$2") page.data`;
  t.match(await spawned(home, ["bash", "-c", script, process.execPath, BIN, config]), {
    status: 0,
    stdout: /^VALID$/m,
  });
});
