import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { connectFace, serveCertificates } from "@x/face";
import { Certificate, Data, SafeBag } from "@x/packet";
import { verifyPacket } from "@x/validator";
import t from "tap";
import { findMismatch } from "../../packages/conformance/dist/runner/judge.js";
import { root } from "../scripts/run.js";
import { bundle, serveFiles } from "../scripts/web.js";
import { chromiumMissing, launchChromium } from "../testing/chromium.js";
import { T0, TestClock } from "../testing/clock.js";
import { examplesIn } from "../testing/examples.js";
import { startNdnd } from "../testing/ndnd.js";
import { makeParty, memoryKeyChain } from "../testing/pki.js";
import { VECTORS, scratch } from "../testing/scratch.js";

const skip = chromiumMissing();
const library = `
  export * from "@x/packet";
  export * from "@x/validator";
  export { connectFace } from "@x/face";
  export * from "@x/keychain-web";
  export { operations } from "../packages/conformance/dist/operations/index.js";
  export { pibStoreContract } from "../packages/conformance/dist/contracts/pib-store.js";
  export { tpmBackendContract } from "../packages/conformance/dist/contracts/tpm-backend.js";
  export const options = { wasmUrl: "/sql-wasm-browser.wasm", clock: { now: () => ${T0} } };`;
const alias = { "node:assert/strict": path.join(root, "tools/testing/browser-assert.js") };
/** What Vite makes of an import that ends in ?url: the address at which the file is served. */
const viteUrls = {
  name: "url",
  setup(build) {
    build.onResolve({ filter: /\?url$/ }, ({ path: wanted }) => {
      return { path: createRequire(import.meta.url).resolve(wanted.replace("?url", "")), namespace: "url" };
    });
    build.onLoad({ filter: /./, namespace: "url" }, (file) => ({
      contents: `export default "/${path.basename(file.path)}"`,
    }));
  },
};
const server = await serveFiles(
  new Map([
    ["/index.html", "<!doctype html><title>test</title>"],
    ["/library.js", await bundle(library, { alias })],
    ["/manual.js", await bundle(examplesIn("docs/browser.md")[0].code, { plugins: [viteUrls] })],
    ["/example.js", await bundle(examplesIn("packages/keychain-web/README.md")[0].code)],
    [
      "/sql-wasm-browser.wasm",
      readFileSync(createRequire(import.meta.url).resolve("sql.js/dist/sql-wasm-browser.wasm")),
    ],
  ]),
);
t.teardown(server.close);

/** A new tab, as a function that runs `(library, argument) => result` in it. */
async function openTab(browser) {
  const page = await browser.newPage();
  await page.goto(server.url);
  const run = (task, argument) =>
    page.evaluate(`import("/library.js").then((x) => (${task})(x, ${JSON.stringify(argument)}))`);
  return Object.assign(run, { page });
}

await t.test("the manual's example for Vite runs", { skip }, async (t) => {
  const { page } = await openTab(await launchChromium(t));
  const [message] = await Promise.all([
    page.waitForEvent("console", (line) => line.type() === "log"),
    page.evaluate('import("/manual.js").then(() => {})'),
  ]);
  t.equal(message.text(), "/example/browser");
});

await t.test("a wasm file that is missing, or is a web page, is reported with the way out", { skip }, async (t) => {
  const browser = await launchChromium(t);
  for (const [wasmUrl, problem] of [
    ["/absent.wasm", /is not served \(HTTP 404\)/],
    ["/index.html", /is not WebAssembly/],
  ]) {
    const tab = await openTab(browser);
    const open = (x, wasmUrl) => x.openWebKeyChain({ wasmUrl }).catch(({ code, message }) => ({ code, message }));
    const error = await tab(open, wasmUrl);
    t.match(error, { code: "PIB_IO", message: problem });
    t.match(error.message, "sql-wasm-browser.wasm?url");
  }
});

await t.test("the vectors pass in Chromium, but for those on P-224, which get a clear error", { skip }, async (t) => {
  const tab = await openTab(await launchChromium(t));
  for (const file of readdirSync(path.join(VECTORS, "vectors"))) {
    const { op, cases } = JSON.parse(readFileSync(path.join(VECTORS, "vectors", file), "utf8"));
    const answer = async (x, { op, inputs }) => {
      const replies = [];
      for (const input of inputs) {
        const call = async () => ({ output: JSON.parse(JSON.stringify(await x.operations[op](input))) });
        replies.push(await call().catch(({ code, message }) => ({ code, message })));
      }
      return replies;
    };
    const replies = await tab(answer, { op, inputs: cases.map(({ input }) => input) });
    const wrong = cases.filter(({ id, expect }, index) => {
      const { output, code, message } = replies[index];
      if (code === "UNSUPPORTED_ALGORITHM" && /P-224/.test(message) && /224/.test(id)) return false;
      return findMismatch(op, expect, output ? { output } : { error: message }) !== undefined;
    });
    t.same(
      wrong.map(({ id }) => id),
      [],
      `${file}: ${cases.length} cases`,
    );
  }
});

await t.test("the browser's PIB and TPM pass the contract tests", { skip }, async (t) => {
  const tab = await openTab(await launchChromium(t));
  const outcomes = await tab(async (x) => {
    const fresh = (open) => () => open({ ...x.options, name: crypto.randomUUID() });
    const results = [];
    for (const { title, run } of [
      ...x.pibStoreContract(fresh(x.openWebPib)),
      ...x.tpmBackendContract(fresh(x.openWebTpm)),
    ]) {
      results.push([title, await run().then(() => "passed", String)]);
    }
    return results;
  });
  t.ok(outcomes.length > 15);
  for (const [title, outcome] of outcomes) t.equal(outcome, "passed", title);
});

await t.test("keys outlast the browser, sign for Node, and cannot be read out", { skip }, async (t) => {
  const profile = scratch(t);
  const guest = await makeParty("/guest");
  const bag = (await SafeBag.seal(guest.certificate, guest.key, "pw", { rounds: 1 })).toText();
  const first = await launchChromium(t, profile);
  await (
    await openTab(first)
  )(async (x, bag) => {
    const keyChain = await x.openWebKeyChain(x.options);
    for (const type of ["ecdsa", "rsa", "ed25519"]) await keyChain.createIdentity(`/${type}`, { type });
    await keyChain.importSafeBag(x.SafeBag.parse(bag), "pw");
  }, bag);
  await first.close();

  const tab = await openTab(await launchChromium(t, profile));
  const signed = await tab(async (x) => {
    const keyChain = await x.openWebKeyChain(x.options);
    const results = [];
    for (const identity of await keyChain.pib.identities()) {
      const certificate = await (await identity.defaultKey()).defaultCertificate();
      const exported = await keyChain.exportSafeBag(certificate, "pw").catch(({ code }) => code);
      results.push([certificate.toText(), (await keyChain.signData({ name: "/d" }, identity)).toText(), exported]);
    }
    return results;
  });
  t.equal(signed.length, 4);
  for (const [certificate, data, exported] of signed) {
    t.same(
      [await verifyPacket(Data.parse(data), Certificate.parse(certificate)), exported],
      [true, "KEY_NOT_EXPORTABLE"],
    );
  }
  const extractable = await tab(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const keys = await done(
      (await done(indexedDB.open("xsec:default"))).transaction("keys").objectStore("keys").getAll(),
    );
    return keys.flatMap(({ signing, decrypting }) => [signing, decrypting]).flatMap((key) => key?.extractable ?? []);
  });
  t.same(extractable, Array(5).fill(false));
});

await t.test("a database in the stored format of version 1 opens", { skip }, async (t) => {
  const tab = await openTab(await launchChromium(t));
  const sample = JSON.parse(readFileSync(path.join(VECTORS, "formats/keychain-web-v1.json"), "utf8"));
  const [data, certificate] = await tab(async (x, { image, keyName, spki, pkcs8 }) => {
    const bytes = (text) => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    const signing = await crypto.subtle.importKey(
      "pkcs8",
      bytes(pkcs8),
      { name: "ECDSA", namedCurve: "P-256" },
      false,
      ["sign"],
    );
    const request = indexedDB.open("xsec:default", 1);
    request.onupgradeneeded = () => {
      const pib = request.result.createObjectStore("pib");
      pib.put(bytes(image), "image");
      pib.put("any", "revision");
      request.result.createObjectStore("keys").put({ spki: bytes(spki), signing }, keyName);
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    const keyChain = await x.openWebKeyChain(x.options);
    const packet = await keyChain.signData({ name: "/d" });
    return [packet.toText(), (await keyChain.pib.certificate(packet.signatureInfo.keyLocator)).toText()];
  }, sample);
  t.ok(await verifyPacket(Data.parse(data), Certificate.parse(certificate)));
});

await t.test("two tabs that write at once lose nothing, and see each other's changes", { skip }, async (t) => {
  const browser = await launchChromium(t);
  const tabs = [await openTab(browser), await openTab(browser)];
  const create = async (x, prefix) => {
    globalThis.keyChain = await x.openWebKeyChain(x.options);
    for (let index = 0; index < 10; index++) await globalThis.keyChain.createIdentity(`/${prefix}/${index}`);
  };
  await Promise.all(tabs.map((tab, index) => tab(create, index)));
  for (const tab of tabs) t.equal(await tab(async () => (await globalThis.keyChain.pib.identities()).length), 20);
  const sign = () =>
    globalThis.keyChain.signData({ name: "/d" }, "id:/1/0").then(
      () => "signed",
      ({ code }) => code,
    );
  t.equal(await tabs[0](sign), "signed");
  await tabs[1](() => globalThis.keyChain.deleteIdentity("/1/0"));
  t.equal(await tabs[0](sign), "SIGNER_NOT_FOUND");
});

await t.test("a change that cannot be stored is an error, and is not kept in memory either", { skip }, async (t) => {
  const tab = await openTab(await launchChromium(t));
  const outcome = await tab(async (x) => {
    const keyChain = await x.openWebKeyChain(x.options);
    await keyChain.createIdentity("/kept");
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("no room", "QuotaExceededError");
    };
    const code = await keyChain.createIdentity("/lost", { keyId: "1" }).catch((error) => error.code);
    return [
      code,
      String((await keyChain.pib.identities()).map(({ name }) => name)),
      await keyChain.tpm.hasKey("/lost/KEY/1"),
    ];
  });
  t.same(outcome, ["PIB_IO", "/kept", false]);
});

await t.test("what WebCrypto lacks is a clear error", { skip }, async (t) => {
  const tab = await openTab(await launchChromium(t));
  const errors = await tab(
    async (x, bag) => {
      const keyChain = await x.openWebKeyChain(x.options);
      const calls = [
        keyChain.createKey("/a", { type: "ecdsa", curve: "P-224" }),
        keyChain.importSafeBag(x.SafeBag.parse(bag), "pw"),
      ];
      return (await Promise.allSettled(calls)).map(({ reason }) => `${reason.code} ${reason.message}`);
    },
    readFileSync(path.join(VECTORS, "ndn-js/3des.safebag"), "utf8"),
  );
  t.match(errors, [/^UNSUPPORTED_ALGORITHM .*P-224/, /^UNSUPPORTED_ALGORITHM .*3DES/]);
});

await t.test("the example of the package's README runs", { skip }, async (t) => {
  const { page } = await openTab(await launchChromium(t));
  const [message] = await Promise.all([
    page.waitForEvent("console", (line) => line.type() === "log"),
    page.evaluate('import("/example.js")'),
  ]);
  t.equal(message.text(), "/example/browser/note");
});

await t.test(
  "a page fetches Data and its certificate from ndnd over WebSocket, and validates them",
  { skip },
  async (t) => {
    const forwarder = await startNdnd(t, { webSocket: true });
    const keyChain = await memoryKeyChain();
    const [anchor, key] = [
      await (await keyChain.createKey("/org")).defaultCertificate(),
      await keyChain.createKey("/org/site"),
    ];
    await keyChain.addCertificate(await keyChain.issueCertificate(key, anchor), { makeDefault: "certificate" });
    const face = await connectFace(forwarder.transport);
    t.teardown(() => face.close());
    await serveCertificates(face, keyChain, { clock: new TestClock() });
    await face.serve("/org/site/news", ({ name }) => keyChain.signData({ name, content: "hello" }, key));

    const tab = await openTab(await launchChromium(t));
    const result = await tab(
      async (x, { uri, anchor }) => {
        const face = await x.connectFace(uri);
        const settings = {
          policy: x.hierarchicalPolicy(),
          anchors: [x.Certificate.parse(anchor)],
          clock: x.options.clock,
        };
        const validator = new x.Validator({ ...settings, fetcher: x.networkFetcher(face) });
        const { packet, chain } = await validator.validate(
          await face.express(x.Interest.create({ name: "/org/site/news/1" })),
        );
        return [new TextDecoder().decode(packet.content), ...chain.map(({ identity }) => String(identity))];
      },
      { uri: forwarder.webSocket, anchor: anchor.toText() },
    );
    t.same(result, ["hello", "/org/site", "/org"]);
  },
);
