import { fetchObject } from "@x/object";
import { Data, FaceError, Interest, digestSigner } from "@x/packet";
import t from "tap";
import { readVectors } from "../../../tools/testing/scratch.js";
import { NAME, contentOf, isSame, segmentOf, setUp, site, stockSegments, stranger } from "./network.js";

const acceptAll = { validate: async () => undefined };

/** What was handed out before the reading failed, and why it failed. */
async function readUntilError(net, options) {
  const chunks = [];
  const read = async (object) => {
    for await (const chunk of object.chunks()) chunks.push(chunk);
  };
  const error = await net.run(read(await net.open(options))).catch((error) => error);
  return { error, bytes: Buffer.concat(chunks) };
}

t.test("each bad object of the vectors ends with an error that names its cause", async (t) => {
  const causes = [
    [/^the (last segment|root) is missing|child is missing|cut short/, /^(UNREACHABLE .*cut short|MISSING_MANIFEST)/],
    [/other content|changed places|lists segments out of order/, /^DIGEST_MISMATCH .*altered, out of place/],
    [/root that has only a digest/, /^NOT_TRUSTED .*bare digest/],
    [/segment has only a digest/, /^MISSING_MANIFEST .*seg=1/],
    [/over the limit|five levels/, /^LIMIT_EXCEEDED .*the limit is/],
    [/format 2|unknown kind/, /^UNSUPPORTED_FORMAT .*later xsec/],
    [/no key to read/, /^DECRYPTOR_NEEDED/],
    [/./, /^MALFORMED_OBJECT/],
  ];
  const cases = readVectors("object.fetch").filter(({ id, expect }) => expect.error && !id.includes("another key"));
  for (const { id, input } of cases) {
    const packets = input.packets.map((wire) => Data.decode(Buffer.from(wire, "hex")));
    const express = async (interest) =>
      packets.find((data) => interest.matches(data)) ?? Promise.reject(new FaceError("TIMEOUT", "nothing came"));
    const { code, message } = await fetchObject({ express }, input.name, { validator: acceptAll })
      .then((object) => object.bytes())
      .catch((error) => error);
    t.match(`${code} ${message}`, causes.find(([pattern]) => pattern.test(id))[1], id);
  }
});

t.test("an object of another key is refused with the validator's reason, with or without a version", async (t) => {
  const net = setUp(t);
  const { name } = await net.publish("forged", { signer: stranger.signer });
  for (const asked of [NAME, name]) {
    await t.rejects(net.open({}, asked), { code: "NOT_TRUSTED", cause: { name: "ValidationError" } });
  }
  await t.rejects(net.open({ validator: { validate: async () => false } }), { code: "NOT_TRUSTED" });
});

t.test("a poisoned cache is passed by the full name, and without a right copy no wrong byte comes out", async (t) => {
  const net = setUp(t);
  const content = contentOf(3000);
  await net.publish(content, { segmentSize: 10 });
  const poison = ({ name }) => Data.sign({ name, content: "ten bytes!" }, digestSigner());
  const isPoisoned = ({ name }) => /(seg=37|seq=1\/seq=1|32=manifest)$/.test(String(name));
  net.tamper = (interest, forward) => (isPoisoned(interest) ? poison(interest) : forward());
  t.ok(isSame(await net.get(), content));
  t.equal(net.asked.filter(({ name }) => String(name).includes("sha256digest=")).length, 3);

  net.tamper = (interest, forward) => {
    if (!String(interest.name).includes("/seg=37/")) return segmentOf(interest) === "37" ? poison(interest) : forward();
  };
  const { error, bytes } = await readUntilError(net);
  t.match(error, { code: "DIGEST_MISMATCH", message: /seg=37 / });
  t.ok(bytes.length > 0 && isSame(bytes, content.subarray(0, Math.min(bytes.length, 370))));
});

t.test("a forged root in a cache is passed by when the caller names an earlier version too", async (t) => {
  const net = setUp(t);
  const { name } = await net.publish("one");
  await net.publish("two");
  const forged = await Data.sign({ name: `${name}/32=manifest`, contentType: 4 }, stranger.signer);
  net.tamper = (interest, forward) => (interest.matches(forged) ? forged : forward());
  t.equal(String(Buffer.from(await net.get({}, name))), "one");
});

t.test("segments of another version are refused under this one's names", async (t) => {
  const net = setUp(t);
  const old = await net.publish(contentOf(500, 1), { segmentSize: 10 });
  await net.publish(contentOf(500, 2), { segmentSize: 10 });
  net.tamper = async (interest, forward) => {
    if (!String(interest.name).includes("/seg=35")) return forward();
    const { content, finalBlockId, freshnessPeriod } = await forward(Interest.create({ name: `${old.name}/seg=35` }));
    return Data.sign({ name: interest.name, content, finalBlockId, freshnessPeriod }, digestSigner());
  };
  const { error, bytes } = await readUntilError(net);
  t.match(error, { code: "DIGEST_MISMATCH", message: /another version/ });
  t.ok(bytes.length > 0 && isSame(bytes, contentOf(Math.min(bytes.length, 350), 2)));
});

t.test("a manifest that is held back lets no digest pass, even with a validator that allows anything", async (t) => {
  const net = setUp(t);
  await net.publish("content");
  net.tamper = (interest, forward) => (String(interest.name).includes("32=manifest") ? undefined : forward());
  await t.rejects(net.open({ validator: acceptAll }), { code: "MISSING_MANIFEST" });
});

t.test("a stock object is validated segment by segment, and a bad copy gets one fresh replacement", async (t) => {
  const net = setUp(t);
  const parts = ["one ", "two ", "three"];
  // As in NDNts, only the last segment says where the object ends.
  await net.serve(await stockSegments(parts, (index) => (index < 2 ? { finalBlockId: undefined } : {})));
  t.equal((await net.open()).size, undefined);
  t.equal(String(Buffer.from(await net.get())), "one two three");

  const forged = (await stockSegments(parts, () => ({ signer: stranger.signer })))[1];
  net.tamper = (interest, forward) => (segmentOf(interest) === "1" && !interest.mustBeFresh ? forged : forward());
  t.equal(String(Buffer.from(await net.get())), "one two three");
  net.tamper = (interest, forward) => (segmentOf(interest) === "1" ? forged : forward());
  const { error, bytes } = await readUntilError(net);
  t.same([error.code, String(bytes)], ["NOT_TRUSTED", "one "]);
});

t.test("maxSize holds for both kinds of object", async (t) => {
  const net = setUp(t);
  await net.publish(contentOf(101), { signEach: true });
  await t.rejects(net.open({ maxSize: 100 }), { code: "LIMIT_EXCEEDED" });
  t.equal((await net.get({ maxSize: 101 })).length, 101);
  await net.serve(await stockSegments([contentOf(100), "x"], undefined, "/site/stock/v=1"));
  await t.rejects(net.get({ maxSize: 100 }, "/site/stock"), { code: "LIMIT_EXCEEDED" });
});

t.test("signed segments are no way around a manifest that says the object is encrypted", async (t) => {
  const net = setUp(t);
  const encryptor = { encrypt: async (plaintext) => ({ wire: plaintext.toReversed() }) };
  const { name } = await net.publish("secret", { encryptor, signEach: true, signer: site.signer });
  for (const asked of [NAME, name]) await t.rejects(net.open({}, asked), { code: "DECRYPTOR_NEEDED" });
});

t.test("a manifest that is held back does not turn ciphertext into the content", async (t) => {
  const net = setUp(t);
  const wire = Uint8Array.of(130, 3, 132, 1, 7);
  const { name } = await net.publish("secret", { encryptor: { encrypt: async () => ({ wire }) }, signEach: true });
  await net.publish(wire, { signEach: true }, "/site/plain");
  t.same(await net.get({}, "/site/plain"), wire, "a manifest can say that such bytes are the content");
  net.tamper = (interest, forward) => (String(interest.name).includes("32=manifest") ? undefined : forward());
  for (const asked of [NAME, name]) await t.rejects(net.open({}, asked), { code: "DECRYPTOR_NEEDED" });
});
