import { getEventListeners } from "node:events";
import { appendFileSync, readFileSync, readdirSync, renameSync, truncateSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Readable } from "node:stream";
import { fetchObject, publishObject } from "@x/object";
import { publishFile, saveObject } from "@x/object/node";
import { Data, Interest, SignatureType, digestSigner } from "@x/packet";
import t from "tap";
import { T0 } from "../../../tools/testing/clock.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { eventually } from "../../../tools/testing/server-process.js";
import { NAME, contentOf, isSame, segmentOf, setUp, site } from "./network.js";

t.test("content arrives whole at every boundary of a segment, a block and a manifest", async (t) => {
  for (const size of [0, 1, 9, 10, 11, 320, 321, 2500, 2501, 5001]) {
    const net = setUp(t);
    const content = contentOf(size);
    t.equal((await net.publish(content, { segmentSize: 10 })).size, size);
    t.ok(isSame(await net.get(), content), `${size} bytes`);
    t.equal(net.clock.pendingTimers, 0);
  }
});

t.test("text, a Blob and streams are published, also beyond what memory keeps", async (t) => {
  const net = setUp(t);
  const [small, large] = [contentOf(20_000), contentOf(9_000_000)];
  for (const [content, expected] of [
    ["héllo", Buffer.from("héllo")],
    [new Blob([small]), small],
    [new Blob([small]).stream(), small],
    [Readable.from([]), new Uint8Array()],
    [Readable.from([large.subarray(0, 7), large.subarray(7)]), large],
  ]) {
    await net.publish(content);
    t.ok(isSame(await net.get(), expected));
  }
  await t.rejects(net.publish(Readable.from(["text"])), { code: "INVALID_ARGUMENT" });
  await t.rejects(net.publish(7), { code: "INVALID_ARGUMENT" });
});

t.test("an object takes two signatures whatever its size, and a consumer checks those alone", async (t) => {
  const net = setUp(t);
  const counts = { signed: 0, validated: 0 };
  const signer = { ...site.signer, sign: (input) => (counts.signed++, site.signer.sign(input)) };
  const validator = { validate: (data) => (counts.validated++, net.validator.validate(data)) };
  await net.publish(contentOf(6000), { signer, segmentSize: 10 });
  await net.get({ validator });
  t.same(counts, { signed: 2, validated: 2 });
});

t.test("the packets have the stock layout, and with signEach each one validates alone", async (t) => {
  const net = setUp(t);
  const ask = (name, options) => net.upstream.express(Interest.create({ name, ...options }));
  const { name } = await net.publish(contentOf(8001));
  t.equal(String(name), `${NAME}/v=${T0}`);
  const metadata = await ask(`${NAME}/32=metadata`, { canBePrefix: true, mustBeFresh: true });
  t.equal(String(metadata.name), `${NAME}/32=metadata/v=${T0}/seg=0`);
  t.ok(isSame(metadata.content.subarray(0, name.wire.length), name.wire));
  const first = await ask(NAME, { canBePrefix: true, mustBeFresh: true });
  t.same([String(first.finalBlockId), first.content.length, first.freshnessPeriod], ["seg=1", 8000, 10_000]);
  t.same(first.wire, (await Data.sign(fieldsOf(first), digestSigner())).wire);

  const each = await net.publish(contentOf(8001), { signEach: true });
  const last = await ask(`${each.name}/seg=1`);
  t.equal(last.signatureInfo.type, SignatureType.Ecdsa);
  await t.resolves(net.validator.validate(last));
  t.ok(isSame(await net.get(), contentOf(8001)));
});

const fieldsOf = ({ name, content, freshnessPeriod, finalBlockId }) => ({
  name,
  content,
  freshnessPeriod,
  finalBlockId,
});

t.test("a range fetches only its own segments, in a tree of three levels too", async (t) => {
  const net = setUp(t);
  const content = contentOf(126_000);
  await net.publish(content, { segmentSize: 2 });
  const object = await net.open();
  for (const [start, end] of [
    [0, 0],
    [0, 1],
    [499, 503],
    [124_999, 125_004],
    [125_990, 200_000],
    [130_000, 130_001],
  ]) {
    net.asked.length = 0;
    t.same(await net.run(object.bytes({ start, end })), content.slice(start, end));
    t.ok(net.asked.length <= 8, `${net.asked.length} Interests`);
  }
  await t.rejects(object.bytes({ start: 5, end: 4 }), { code: "INVALID_ARGUMENT" });
  await t.rejects(object.bytes({ offset: 5 }), { message: /did you mean start/ });
});

t.test("the latest version is found, and an earlier one stays for whoever names it", async (t) => {
  const net = setUp(t);
  const [first, second] = [await net.publish("one"), await net.publish("two")];
  t.equal(String(Buffer.from(await net.get())), "two");
  t.equal(String(Buffer.from(await net.get({}, first.name))), "one");
  await t.rejects(net.publish("three", {}, second.name), { message: /published already/ });
  await second.close();
  t.equal(String(Buffer.from(await net.get())), "one");
  await first.close();
  await t.rejects(net.get(), { code: "UNREACHABLE" });
});

t.test("a long name makes the packets' content smaller, until there is no room", async (t) => {
  const net = setUp(t);
  const name = `${NAME}/${"n".repeat(2000)}`;
  await net.publish(contentOf(2_000_000), {}, name);
  t.ok(isSame(await net.get({}, name), contentOf(2_000_000)));
  await t.rejects(net.publish("", {}, `${NAME}/${"n".repeat(5000)}`), { code: "LIMIT_EXCEEDED" });
});

t.test("a reader that waits holds the transfer back, and one that leaves ends it", async (t) => {
  const net = setUp(t);
  await net.publish(contentOf(20_000), { segmentSize: 10 });
  const object = await net.open();
  const reader = object.stream().getReader();
  t.same((await net.run(reader.read())).value, contentOf(10));
  await net.clock.advance(3_600_000);
  t.ok(net.asked.filter(segmentOf).length <= 512);
  t.same((await net.run(reader.read())).value, contentOf(20).slice(10), "it goes on after an hour");
  await reader.cancel();

  net.tamper = () => undefined;
  const stop = new AbortController();
  const reading = Promise.all([object.bytes(stop), object.bytes(stop)]);
  await net.clock.advance(1000);
  t.equal(getEventListeners(stop.signal, "abort").length, 1, "Node warns from the eleventh listener on");
  stop.abort();
  await t.rejects(reading, { code: "ABORTED" });
  t.equal(net.clock.pendingTimers, 0);
  await t.rejects(net.publish("x", { signal: stop.signal }), { code: "ABORTED" });
});

t.test("lost packets are asked for again", async (t) => {
  const net = setUp(t);
  await net.publish(contentOf(6000), { segmentSize: 10 });
  let count = 0;
  net.tamper = (_, forward) => (count++ % 7 === 0 ? undefined : forward());
  t.ok(isSame(await net.get(), contentOf(6000)));
});

t.test("the window grows on a clear path, and stays small under congestion marks", async (t) => {
  const widest = async (isMarked) => {
    const net = setUp(t);
    await net.publish(contentOf(6000), { segmentSize: 10 });
    let [pending, most] = [0, 0];
    net.face = {
      async express(interest, options) {
        most = Math.max(most, ++pending);
        await new Promise((resolve) => net.clock.after(20, resolve));
        const data = await net.upstream.express(interest);
        pending--;
        if (isMarked) options.onCongestionMark();
        return data;
      },
    };
    t.ok(isSame(await net.get(), contentOf(6000)));
    return most;
  };
  t.ok((await widest(false)) > 100);
  t.ok((await widest(true)) <= 8);
});

t.test("only so many Interests wait for the disk, and later ones are answered again", async (t) => {
  let answer;
  const face = { serve: async (_, handler) => ((answer ??= handler), { close: async () => undefined }) };
  const { name } = await publishObject(face, NAME, "content", { signer: site.signer });
  const interest = Interest.create({ name: `${name}/seg=0` });
  const answers = await Promise.all(Array.from({ length: 5000 }, () => answer(interest)));
  t.equal(answers.filter(Boolean).length, 4096);
  t.ok(await answer(interest));
});

t.test("a file that changes while it is served is reported, and none of the change is served", async (t) => {
  const content = contentOf(600_000);
  for (const change of [
    (file) => writeFileSync(file, contentOf(600_000, 1)),
    (file) => truncateSync(file, 300_000),
    (file) => appendFileSync(file, "more"),
  ]) {
    const [net, file, errors] = [setUp(t), path.join(scratch(t), "file"), []];
    writeFileSync(file, content);
    const onError = (error) => errors.push(error);
    const publication = await publishFile(net.producer, NAME, file, { signer: site.signer, onError });
    change(file);
    const answer = net.upstream.express(Interest.create({ name: `${publication.name}/seg=74` }));
    answer.catch(() => undefined);
    while (errors.length === 0) await new Promise((resolve) => setTimeout(resolve, 5));
    t.match(errors, [{ code: "SOURCE_CHANGED", message: file }]);
    await t.rejects(net.run(answer), { code: "TIMEOUT" });
    await publication.close();
  }
});

t.test("a change is reported though the segments are cached, and writing the same bytes is none", async (t) => {
  const [net, file, errors] = [setUp(t), path.join(scratch(t), "file"), []];
  writeFileSync(file, "old");
  const onError = (error) => errors.push(error);
  const publication = await publishFile(net.producer, NAME, file, { signer: site.signer, onError });
  t.teardown(() => publication.close());
  const ask = (name) => net.upstream.express(Interest.create({ name, canBePrefix: true }));
  await ask(`${publication.name}/seg=0`);
  writeFileSync(file, "old");
  await ask(`${NAME}/32=metadata`);
  t.same(errors, []);

  for (const name of [`${NAME}/32=metadata`, `${publication.name}/32=manifest`]) {
    appendFileSync(file, "more");
    ask(name).catch(() => undefined);
    await eventually(() => errors.length > 0);
    t.match(errors.splice(0), [{ code: "SOURCE_CHANGED" }]);
  }
});

t.test("one lost Interest for the metadata does not let a cache offer an earlier version", async (t) => {
  const net = setUp(t);
  const earlier = await net.publish("one", { signEach: true });
  const cached = await net.upstream.express(Interest.create({ name: `${earlier.name}/seg=0` }));
  await net.publish("two", { signEach: true });
  let count = 0;
  net.tamper = async (interest, forward) => {
    if (interest.matches(cached)) return cached;
    if (count++ === 0) return undefined;
    await new Promise((resolve) => net.clock.after(50, resolve));
    return forward();
  };
  t.equal(String(Buffer.from(await net.get())), "two");
});

t.test("a file is saved whole or not at all", async (t) => {
  const [net, folder] = [setUp(t), scratch(t)];
  const [source, target] = [path.join(folder, "source"), path.join(folder, "target")];
  const content = contentOf(700_000);
  writeFileSync(source, content);
  const publication = await publishFile(net.producer, NAME, source, { signer: site.signer });
  t.teardown(() => publication.close());
  writeFileSync(target, "a later file");
  renameSync(target, source);
  const object = await fetchObject(net.face, NAME, { validator: net.validator, clock: net.clock });
  await saveObject(object, target);
  t.ok(isSame(readFileSync(target), content), "a file that is renamed over the source changes nothing");

  writeFileSync(target, "old");
  net.tamper = (interest, forward) => (segmentOf(interest) === "80" ? undefined : forward());
  await t.rejects(net.run(saveObject(object, target)), { code: "UNREACHABLE" });
  t.equal(readFileSync(target, "utf8"), "old");
  t.same(readdirSync(folder), ["source", "target"]);
  await t.rejects(saveObject(object, path.join(folder, "no/file")), { code: "IO_ERROR", message: /no such file/ });
  for (const file of [folder, path.join(folder, "missing")]) {
    await t.rejects(publishFile(net.producer, NAME, file, { signer: site.signer }), {
      code: "IO_ERROR",
      message: file,
    });
  }
});

t.test("options that would lower the guard are refused", async (t) => {
  const net = setUp(t);
  for (const options of [
    { signer: undefined },
    { signer: digestSigner() },
    { encrypter: {} },
    { signeach: true },
    { segmentSize: 0 },
  ]) {
    await t.rejects(net.publish("x", options), { code: "INVALID_ARGUMENT" });
  }
  for (const options of [{ validator: undefined }, { maxsize: 1 }, { maxSize: NaN }, { decryptor: {} }]) {
    await t.rejects(net.open(options), { code: "INVALID_ARGUMENT" });
  }
  t.same(net.asked, []);
});
