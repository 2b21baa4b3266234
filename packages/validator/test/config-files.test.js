import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Validator } from "@x/validator";
import { memoryFiles, parseValidatorConfig } from "@x/validator/config";
import { loadValidatorConfig } from "@x/validator/node";
import t from "tap";
import { HOUR, MINUTE, SECOND, TestClock } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { scratch } from "../../../tools/testing/scratch.js";

const [a, b] = [await makeParty("/a"), await makeParty("/b")];
const packets = { a: await a.data("/a/1"), b: await b.data("/b/1") };
const withAnchor = (body) => `rule { id all for data checker { type hierarchical } }\ntrust-anchor { ${body} }`;

/** The signers whose packets pass. */
async function trusted(validator) {
  const outcomes = await Promise.allSettled(Object.values(packets).map((packet) => validator.validate(packet)));
  return Object.keys(packets).filter((_, index) => outcomes[index].status === "fulfilled");
}

function onDisk(t) {
  const full = path.join.bind(path, scratch(t));
  const put = (file, content) => {
    mkdirSync(path.dirname(full(file)), { recursive: true });
    writeFileSync(full(file), content);
  };
  const load = (text) => {
    put("etc/v.conf", text);
    return loadValidatorConfig(full("etc/v.conf"));
  };
  return { full, put, load, remove: (file) => rmSync(full(file)) };
}

function inMemory() {
  const contents = new Map();
  return {
    full: (file) => `/${file}`,
    put: (file, content) => contents.set(`/${file}`, content),
    remove: (file) => contents.delete(`/${file}`),
    load: (text) => parseValidatorConfig(text, { fileName: "/etc/v.conf", files: memoryFiles(contents) }),
  };
}

for (const [where, create] of Object.entries({ "on disk": onDisk, "in memory": inMemory })) {
  const setUp = (t) => {
    const [files, clock] = [create(t), new TestClock()];
    return { ...files, clock, open: async (body) => new Validator({ ...(await files.load(withAnchor(body))), clock }) };
  };

  await t.test(`${where}: an anchor's path is absolute or relative to the main file`, async (t) => {
    const { put, open, load, full, clock } = setUp(t);
    put("keys/a.cert", savedAs(a.certificate.toText())["UTF-16LE"]);
    put("etc/b.cert", b.certificate.wire);
    put("etc/parts/anchor.conf", withAnchor("type file file-name ./b.cert"));
    t.same(await trusted(await open("type file file-name ../keys/a.cert")), ["a"]);
    t.same(await trusted(await open(`type file file-name ${JSON.stringify(full("keys/a.cert"))}`)), ["a"]);
    t.same(await trusted(new Validator({ ...(await load('#include "parts/anchor.conf"')), clock })), ["b"]);
  });

  await t.test(`${where}: without refresh, a file must hold a certificate and is read once`, async (t) => {
    const { put, open, remove, clock } = setUp(t);
    put("etc/keys/a.cert", a.certificate.toText());
    put("etc/notes.txt", "no certificate here");
    for (const body of [
      "file file-name gone",
      "file file-name notes.txt",
      "file file-name keys",
      "dir dir notes.txt",
    ]) {
      const message = new RegExp(`cannot read .*${body.split(" ").at(-1)}`);
      await t.rejects(open(`type ${body}`), { code: "FILE_UNREADABLE", line: 2, message }, body);
    }
    const validator = await open("type file file-name keys/a.cert");
    remove("etc/keys/a.cert");
    clock.time += 2 * HOUR;
    t.same(await trusted(validator), ["a"]);
  });

  await t.test(`${where}: a folder gives its own certificates, and what it leaves out is reported`, async (t) => {
    const { put, open, load } = setUp(t);
    put("etc/keys/a.cert", a.certificate.toText());
    put("etc/keys/old/b.cert", b.certificate.toText());
    put("etc/keys/notes.txt", "no certificate here");
    t.same(await trusted(await open("type dir dir keys/")), ["a"]);
    t.match((await load(withAnchor("type dir dir keys"))).warnings, { length: 1, 0: /v\.conf:2: .*notes\.txt/ });
    const missing = await open("type dir dir gone");
    await t.rejects(missing.validate(packets.a), {
      code: "CANNOT_RETRIEVE_CERT",
      message: /there is no folder .*gone/,
    });
  });

  await t.test(`${where}: anchors with refresh come and go after their period`, async (t) => {
    for (const [body, period] of [
      ["type file file-name keys/root refresh 90s", 90 * SECOND],
      ["type dir dir keys refresh 2M", 2 * MINUTE],
      ["type dir dir keys refresh 3h", 3 * HOUR],
      ["type file file-name keys/root refresh 0s", HOUR],
    ]) {
      const { put, open, remove, clock } = setUp(t);
      const validator = await open(body);
      const after = (delay) => {
        clock.time += delay;
        return trusted(validator);
      };
      const seen = [await after(0)];
      put("etc/keys/root", a.certificate.toText());
      seen.push(await after(period - 1), await after(1));
      put("etc/keys/root", b.certificate.toText());
      seen.push(await after(period));
      remove("etc/keys/root");
      t.same([...seen, await after(period)], [[], [], ["a"], ["b"], []], body);
    }
  });
}

await t.test("loadValidatorConfig takes a section, and names a file that it cannot read", async (t) => {
  const { put, full } = onDisk(t);
  put("a.cert", a.certificate.toText());
  put(
    "nfd.conf",
    `log { default_level INFO }\nrib { localhop_security {\n${withAnchor("type file file-name a.cert")} } }`,
  );
  put("huge.conf", Buffer.alloc(8 * 1024 * 1024 + 1, " "));
  const config = await loadValidatorConfig(full("nfd.conf"), { section: "localhop_security" });
  t.same(await trusted(new Validator({ ...config, clock: new TestClock() })), ["a"]);
  for (const fileName of [full("gone.conf"), full("."), full("huge.conf")]) {
    await t.rejects(loadValidatorConfig(fileName), { name: "ConfigError", code: "FILE_UNREADABLE", fileName });
  }
});
