import { chmodSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fromHex, toHex } from "@x/base";
import { EncryptedContent, NacError } from "@x/nac-core";
import { FileNacStore } from "@x/nac-core/node";
import { MAX_PACKET_SIZE } from "@x/packet";
import fc from "fast-check";
import t from "tap";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { readVectors, scratch } from "../../../tools/testing/scratch.js";

t.test("the elements are written in the order of the specification", async (t) => {
  const fields = { payload: fromHex("01"), iv: fromHex("0202"), payloadKey: fromHex("03"), keyLocator: "/a" };
  const created = EncryptedContent.create(fields);
  t.equal(toHex(created.wire), "820f" + "840101" + "85020202" + "860103" + "0703080161");
  for (const { payload, iv, payloadKey, keyLocator } of [created, EncryptedContent.decode(created.wire)]) {
    t.same({ payload, iv, payloadKey, keyLocator: String(keyLocator) }, fields);
  }
  t.equal(toHex(EncryptedContent.create({ payload: new Uint8Array() }).wire), "82028400");
});

t.test("what the C++ library wrote is written again byte for byte", async (t) => {
  for (const { input } of readVectors("nac.decrypt")) {
    t.equal(toHex(EncryptedContent.create(EncryptedContent.decode(fromHex(input.content))).wire), input.content);
  }
});

t.test("elements may come in any order, and unknown non-critical ones are skipped", async (t) => {
  t.match(EncryptedContent.decode(fromHex("8208" + "850102" + "8800" + "840101")), { payload: [1], iv: [2] });
});

t.test("malformed content is refused", async (t) => {
  const cases = {
    empty: "",
    "another type": "83028400",
    "no payload": "82028500",
    "two payloads": "820484008400",
    "two payload keys": "8206840086008600",
    "two names": "8206840007000700",
    "an unknown critical element": "820484008700",
    "cut short": "82058400",
    "stray bytes": "8202840000",
    "a bad name": "82058400070108",
  };
  for (const [title, hex] of Object.entries(cases)) {
    t.throws(() => EncryptedContent.decode(fromHex(hex)), { code: "MALFORMED_CONTENT" }, title);
  }
  t.throws(() => EncryptedContent.decode("text"), { code: "MALFORMED_CONTENT" });
  t.throws(() => EncryptedContent.create({ payload: new Uint8Array(MAX_PACKET_SIZE) }), { code: "LIMIT_EXCEEDED" });
  t.throws(() => EncryptedContent.decode(new Uint8Array(MAX_PACKET_SIZE + 1)), { code: "LIMIT_EXCEEDED" });
});

t.test("any change to the bytes gives content or a NacError", async (t) => {
  const wire = fromHex(readVectors("nac.decrypt")[0].input.content);
  const survives = fc.property(fc.nat(wire.length - 1), fc.nat(255), (at, byte) => {
    try {
      return EncryptedContent.decode(wire.with(at, byte)).payload instanceof Uint8Array;
    } catch (error) {
      return error instanceof NacError;
    }
  });
  t.doesNotThrow(() => fc.assert(survives, { numRuns: 2000 }));
});

t.test("the file store makes a private folder of private files, and leaves nothing else", async (t) => {
  const folder = path.join(scratch(t), "new", "store");
  const store = new FileNacStore(folder);
  await store.add("a", "first");
  await store.add("a", "second");
  t.same(readdirSync(folder), ["a.json"]);
  t.equal(statSync(folder).mode & 0o777, 0o700);
  t.equal(statSync(path.join(folder, "a.json")).mode & 0o777, 0o600);
});

t.test("the file store reads records however they were saved, and ignores other files", async (t) => {
  const store = new FileNacStore(scratch(t));
  for (const [title, bytes] of Object.entries(savedAs('{\n  "version": 1\n}\n'))) {
    writeFileSync(path.join(store.folder, "a.json"), bytes);
    t.same(JSON.parse(await store.get("a")), { version: 1 }, title);
  }
  for (const file of ["._a.json", "a copy.json", "a.json~", ".1.tmp"]) writeFileSync(path.join(store.folder, file), "");
  t.same(await store.keys(""), ["a"]);
});

t.test("the file store refuses what it cannot do safely", async (t) => {
  const store = new FileNacStore(scratch(t));
  t.throws(() => new FileNacStore(""), { code: "INVALID_ARGUMENT" });
  await t.rejects(store.add("../outside", "record"), { code: "INVALID_ARGUMENT" });

  writeFileSync(path.join(store.folder, "big.json"), Buffer.alloc(1024 * 1024 + 1));
  mkdirSync(path.join(store.folder, "folder.json"));
  await t.rejects(store.get("big"), { code: "STORE_DAMAGED" });
  await t.rejects(store.get("folder"), { code: "STORE_DAMAGED" });

  const onFile = new FileNacStore(path.join(store.folder, "big.json"));
  await t.rejects(onFile.add("a", "record"), { code: "STORE_IO" }, "a file in the folder's place is not a taken key");
  await t.rejects(onFile.keys(""), { code: "STORE_IO" });

  chmodSync(store.folder, 0o777);
  await t.rejects(store.keys(""), { code: "STORE_IO", message: /chmod 700/ });
});
