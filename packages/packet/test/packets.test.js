import crypto from "node:crypto";
import { toHex } from "@x/base";
import { Data, Interest, MAX_PACKET_SIZE, Name, decodePacket, digestSigner, hmacSigner, parsePacket } from "@x/packet";
import { TlvReader, encodeTlv } from "@x/tlv";
import fc from "fast-check";
import t from "tap";
import { T0, settle } from "../../../tools/testing/clock.js";

const secret = Buffer.alloc(32, 7);
const mac = (bytes) => crypto.createHmac("sha256", secret).update(bytes).digest("hex");
const name = fc.array(fc.uint8Array({ maxLength: 20 }), { minLength: 1 }).map((parts) => Name.from(parts));
const bytes = fc.uint8Array({ maxLength: 400, size: "max" });
const holds = (t, ...args) => t.resolves(fc.assert(fc.asyncProperty(...args), { seed: 3, numRuns: 300 }));

t.test("Data reads back as it was signed, whatever the size of its signature", async (t) => {
  const fields = fc.record({ name, content: bytes, contentType: fc.nat(), freshnessPeriod: fc.maxSafeNat() });
  await holds(t, fields, fc.nat(1100), async (given, size) => {
    let signed;
    const sign = async (input) => ((signed = toHex(input)), new Uint8Array(size).fill(9));
    const data = Data.decode((await Data.sign({ ...given, finalBlockId: "seg=9" }, { type: 3, sign })).wire.slice());
    return (
      data.name.equals(given.name) &&
      toHex(data.content) === toHex(given.content) &&
      data.contentType === given.contentType &&
      data.freshnessPeriod === given.freshnessPeriod &&
      data.finalBlockId.equals("seg=9") &&
      toHex(data.signedPortion) === signed &&
      toHex(data.signatureValue) === "09".repeat(size)
    );
  });
});

t.test("an Interest reads back as it was signed, in each format, also with a new nonce", async (t) => {
  const fields = fc.record(
    {
      name,
      parameters: bytes,
      canBePrefix: fc.boolean(),
      mustBeFresh: fc.boolean(),
      lifetime: fc.nat(),
      hopLimit: fc.nat(255),
    },
    { requiredKeys: ["name"] },
  );
  await holds(t, fields, fc.constantFrom("v0.3", "v0.2", "v0.2-command"), async (given, format) => {
    const first = await Interest.sign({ ...given, forwardingHint: ["/hint"] }, hmacSigner(secret), {
      format,
      time: T0,
    });
    const interest = Interest.decode(first.withNewNonce().wire);
    return (
      given.name.isPrefixOf(interest.signedName) &&
      toHex(interest.parameters ?? []) === toHex(given.parameters ?? []) &&
      interest.canBePrefix === (given.canBePrefix ?? false) &&
      interest.mustBeFresh === (given.mustBeFresh ?? false) &&
      interest.lifetime === (given.lifetime ?? 4000) &&
      interest.hopLimit === given.hopLimit &&
      String(interest.forwardingHint) === "/hint" &&
      interest.signatureFormat === format.slice(0, 4) &&
      (format === "v0.2" || interest.signatureInfo.time === T0) &&
      toHex(interest.nonce) !== toHex(first.nonce) &&
      toHex(interest.signatureValue) === mac(interest.signedPortion)
    );
  });
});

t.test("commands of one signer never share a time or a nonce", async (t) => {
  const signer = digestSigner();
  const commands = await Promise.all(
    Array.from({ length: 50 }, () => Interest.sign({ name: "/c" }, signer, { seqNum: true })),
  );
  for (const field of ["time", "nonce", "seqNum"]) {
    t.equal(new Set(commands.map(({ signatureInfo }) => String(signatureInfo[field]))).size, 50, field);
  }
});

t.test("signing an Interest again replaces its digest", async (t) => {
  const first = await Interest.sign({ name: "/c", parameters: "x" }, digestSigner());
  const second = await Interest.sign({ name: first.name }, digestSigner(), { time: false, nonce: false });
  t.same([second.name.length, String(second.signedName), second.signatureInfo.time], [2, "/c", undefined]);
});

t.test("an Interest whose digest is not last counts as unsigned", async (t) => {
  const signed = await Interest.sign({ name: "/c" }, digestSigner());
  const reader = TlvReader.single(signed.wire, 5, "it").enter();
  reader.next();
  const extended = Interest.decode(encodeTlv(5, signed.name.append("added").wire, signed.wire.subarray(reader.end)));
  t.equal(extended.signatureInfo, undefined);
});

t.test("elements that are unknown but not critical are kept, and are signed only before SignatureValue", async (t) => {
  const extension = encodeTlv(200, Uint8Array.of(1));
  const data = await Data.sign({ name: "/a", signatureExtensions: [extension] }, digestSigner());
  const longer = Data.decode(encodeTlv(6, TlvReader.single(data.wire, 6, "it").value, extension));
  t.same(longer.signatureInfo.extensions, [extension]);
  t.same(longer.signedPortion, data.signedPortion);
  await t.rejects(Data.sign({ name: "/a", signatureExtensions: [encodeTlv(201)] }, digestSigner()), {
    code: "INVALID_ARGUMENT",
  });
});

t.test("an Interest matches by name, by prefix if it says so, and by implicit digest", async (t) => {
  const data = await Data.sign({ name: "/a/b" }, digestSigner());
  const other = await Data.sign({ name: "/a/b", content: "x" }, digestSigner());
  const asks = [
    { name: "/a/b" },
    { name: "/a" },
    { name: "/a", canBePrefix: true },
    { name: data.fullName },
    { name: other.fullName },
  ];
  t.same(
    asks.map((fields) => Interest.create(fields).matches(data)),
    [true, false, true, true, false],
  );
});

t.test("a packet's fields cannot be assigned", async (t) => {
  const data = await Data.sign({ name: "/a" }, hmacSigner(secret));
  t.throws(() => (data.name = Name.from("/b")), TypeError);
  t.throws(() => (data.signatureInfo.type = 0), TypeError);
  t.same(parsePacket(data.toText()).wire, data.wire);
});

t.test("bad fields and oversized packets are refused", async (t) => {
  const sign = (fields) => Data.sign({ name: "/a", ...fields }, digestSigner());
  await t.rejects(Data.sign(null, digestSigner()), { code: "INVALID_ARGUMENT" });
  await t.rejects(sign({ freshnessPeriod: -1 }), { code: "INVALID_ARGUMENT" });
  await t.rejects(sign({ content: [1, 2] }), { code: "INVALID_ARGUMENT" });
  await t.rejects(sign({ content: new Uint8Array(MAX_PACKET_SIZE) }), { code: "LIMIT_EXCEEDED" });
  t.throws(() => decodePacket(encodeTlv(6, new Uint8Array(MAX_PACKET_SIZE))), { code: "LIMIT_EXCEEDED" });
  t.throws(() => decodePacket("06"), { code: "INVALID_ARGUMENT" });
  t.throws(() => Interest.create({ name: "/" }), { message: /name is empty/ });
  t.throws(() => Interest.create({ name: "/a", hopLimit: 256 }), { code: "INVALID_ARGUMENT" });
  await t.rejects(Interest.sign({ name: "/a" }, digestSigner(), { format: "v1" }), { code: "INVALID_ARGUMENT" });
});

t.test("a batch keeps order, bounds the work under way and reports each packet's own outcome", async (t) => {
  let [running, most] = [0, 0];
  const sign = async (input, { threadPool }) => {
    most = Math.max(most, ++running);
    for (let turns = 3 - (input.length % 3); turns > 0; turns--) await settle();
    running--;
    return Uint8Array.of(Number(threadPool));
  };
  const names = Array.from({ length: 40 }, (_, index) => (index === 7 ? "/.." : `/${"n".repeat(index + 1)}`));
  const seen = [];
  for await (const outcome of Data.signAll(
    names.map((name) => ({ name })),
    { type: 3, sign },
    { concurrency: 4 },
  )) {
    seen.push(outcome.reason?.code ?? `${outcome.value.name}:${outcome.value.signatureValue}`);
  }
  t.same(
    seen,
    names.map((name) => (name === "/.." ? "MALFORMED_NAME" : `${name}:1`)),
  );
  t.equal(most, 4);
});

t.test("a batch yields without waiting for more input, and stops reading when it is left", async (t) => {
  let release, closed;
  async function* source() {
    try {
      yield { name: "/first" };
      await new Promise((resolve) => (release = resolve));
      for (;;) yield { name: "/more" };
    } finally {
      closed = true;
    }
  }
  for await (const { value } of Data.signAll(source(), digestSigner())) {
    t.equal(String(value.name), "/first");
    break;
  }
  await settle();
  release();
  await settle();
  t.ok(closed);
});

t.test("a batch lets timers run, and gives what was under way before its input's error", async (t) => {
  function* source() {
    for (let index = 0; index < 1000; index++) yield { name: "/a" };
    throw new Error("the input broke");
  }
  let [count, countAtTurn] = [0, Infinity];
  setImmediate(() => (countAtTurn = count));
  const drain = async () => {
    for await (const { status } of Data.signAll(source(), digestSigner())) count += Number(status === "fulfilled");
  };
  await t.rejects(drain(), /the input broke/);
  t.equal(count, 1000);
  t.ok(countAtTurn < 1000);
  await t.rejects(Data.signAll([], digestSigner(), { concurrency: 0 }).next(), { code: "INVALID_ARGUMENT" });
});
