import { spawn } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import path from "node:path";
import { PrivateKey } from "@x/crypto";
import { compileLvs } from "@x/lvs";
import { Certificate, SafeBag, keySigner } from "@x/packet";
import t from "tap";
import { root } from "../scripts/run.js";
import { chromiumMissing, launchChromium } from "../testing/chromium.js";
import { T0 } from "../testing/clock.js";
import { flipped, makeParty } from "../testing/pki.js";
import { savedAs } from "../testing/saved-as.js";

const skip = chromiumMissing();
const server = spawn(process.execPath, [path.join(root, "tools/playground/serve.js")], {
  stdio: ["ignore", "pipe", "inherit"],
});
t.teardown(() => server.kill());
const [url] = /http\S+/.exec((await once(server.stdout, "data"))[0]);

const MARKUP = '<img src=x onerror="document.title=1">';
const org = await makeParty("/org");
const user = await makeParty("/org/user", org, { description: { note: `${MARKUP}\u202e` } });
const data = await user.data("/org/user/note", MARKUP);
const SCHEMA = '#root: /"org"/"KEY"/_/_/_\n#user: /"org"/who/"KEY"/_/_/_ <= #root\n#note: /"org"/who/"note" <= #user\n';

const browser = skip ? undefined : await launchChromium(t);

async function open(t) {
  const page = await browser.newPage();
  t.teardown(() => page.close());
  await page.clock.setFixedTime(T0);
  await page.goto(url);
  const drop = async (box, bytes) => {
    const dataTransfer = await page.evaluateHandle(
      (content) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(content)], "dropped"));
        return transfer;
      },
      [...bytes],
    );
    await page.dispatchEvent(box, "drop", { dataTransfer });
  };
  const pick = async (box, ...contents) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click(`button[data-box=${box}]`)]);
    await chooser.setFiles(contents.map((content) => ({ name: "picked", mimeType: "", buffer: Buffer.from(content) })));
  };
  const shows = (box, hasText) => t.resolves(page.locator(box, { hasText }).waitFor(), `${box} shows ${hasText}`);
  return { page, drop, pick, shows };
}

await t.test("each example gets the verdict that its title promises", { skip }, async (t) => {
  const { page, shows } = await open(t);
  const verdicts = {
    "Valid under a validator.conf": "✓ Valid",
    "Refused: the content was changed": "INVALID_SIGNATURE",
    "Valid under a Light VerSec schema": "✓ Valid",
    "Refused: a certificate has expired": "EXPIRED_CERT",
    "Refused: a certificate is missing": "CANNOT_RETRIEVE_CERT",
    "Refused: the name is not the signer's": "POLICY_ERROR",
  };
  t.same((await page.locator("#example option").allTextContents()).slice(1).sort(), Object.keys(verdicts).sort());
  for (const [title, verdict] of Object.entries(verdicts)) {
    await page.selectOption("#example", title);
    await shows("#verdict", verdict);
    if (verdict === "✓ Valid") t.equal(await page.locator("#verdict .link").count(), 4);
    t.equal(await page.locator(".warning").count(), 0);
  }
  await page.fill("#at", "2030-01-01");
  t.equal(await page.inputValue("#example"), "", "an edited example is no longer named");
});

await t.test("each box takes files from a picker", { skip }, async (t) => {
  const { pick, shows } = await open(t);
  await pick("packet", data.wire);
  await pick("anchors", org.certificate.toText());
  await shows("#verdict", "CANNOT_RETRIEVE_CERT");
  await pick("certificates", org.certificate.wire, savedAs(user.certificate.toText())["UTF-16LE"]);
  await shows("#verdict", "✓ Valid");
  await pick("rules", SCHEMA.replace('"note"', '"memo"'));
  await shows("#verdict", "POLICY_ERROR");
  await pick("packet", new Uint8Array(2 ** 20 + 1));
  await shows("#verdict", "picked: it is larger than 1 MiB");
});

await t.test("a SafeBag or a private key in any box is called what it is", { skip }, async (t) => {
  const { page, pick, shows } = await open(t);
  const [key, keyName] = [await PrivateKey.generate(), "/org/KEY/1"];
  const fields = { keyName, publicKey: key.publicKey, issuerId: "self", version: 1 };
  const bag = await SafeBag.seal(await Certificate.issue(fields, keySigner(key, keyName)), key, "password");
  for (const box of ["packet", "rules", "anchors", "certificates"]) {
    await page.fill(`#${box}`, bag.toText());
    await shows("#verdict", "This is a SafeBag, which holds the private key of /org");
    await page.fill(`#${box}`, generateKeyPairSync("ed25519").privateKey.export({ type: "pkcs8", format: "pem" }));
    await shows("#verdict", "This is a private key");
    await page.fill(`#${box}`, "");
    await shows("#verdict", "Add a packet");
    await pick(box, bag.wire);
    await shows("#verdict", "picked: This is a SafeBag");
    t.equal(await page.inputValue(`#${box}`), "");
  }
});

await t.test("the warnings of a schema or a validator.conf stand beside the verdict", { skip }, async (t) => {
  const { page, shows } = await open(t);
  await page.fill("#rules", `${SCHEMA}#memo: /"org"/"memo" & {who: "boss"} <= #user`);
  await shows("#verdict .warning", "who");
  await page.fill("#packet", user.certificate.toText());
  await page.fill("#anchors", org.certificate.toText());
  await shows("#verdict", /✓ Valid.*Warning: .*who/s);
  await page.fill("#rules", "; nothing but a comment");
  await shows("#verdict .warning", "every packet is refused");
  t.equal(await page.locator(".warning").count(), 1);
});

await t.test("the verdict comes first on a narrow screen, and beside the form on a wide one", { skip }, async (t) => {
  const { page, shows } = await open(t);
  const boxes = () => Promise.all(["#verdict", "form"].map((selector) => page.locator(selector).boundingBox()));
  await page.selectOption("#example", "Refused: a certificate has expired");
  await shows("#verdict", "EXPIRED_CERT");
  const [right, left] = await boxes();
  t.ok(right.x > left.x + left.width);
  await page.setViewportSize({ width: 360, height: 640 });
  const [verdict, form] = await boxes();
  t.ok(verdict.y < 320 && verdict.y + verdict.height <= form.y);
  t.equal(await page.evaluate("document.documentElement.scrollWidth"), 360, "nothing sticks out");
});

await t.test("what is pasted or dropped is decoded, and its text stays text", { skip }, async (t) => {
  const { page, drop, shows } = await open(t);
  await page.fill("#packet", "junk!");
  await shows("#verdict", "not base64");
  await drop("body", data.wire);
  await shows("#decoded", `38 bytes: ${MARKUP}`);
  await drop("#packet", savedAs(user.certificate.toText())["UTF-16LE"]);
  await shows("#decoded", `note: ${MARKUP}\\u202e`);
  t.same([await page.locator("img").count(), await page.title()], [0, "xsec playground"]);
});

await t.test("the verdict follows the certificates, the time, a validator.conf and a schema", { skip }, async (t) => {
  const { page, drop, shows } = await open(t);
  await page.fill("#packet", data.toText());
  await page.fill(
    "#rules",
    'rule { id "mine"\n for data\n checker { type hierarchical } }\ntrust-anchor { type file\n file-name root.cert }',
  );
  await shows("#verdict", "put the anchor under Trust anchors");
  await drop("#anchors", org.certificate.wire);
  await shows("#verdict", "Refused: CANNOT_RETRIEVE_CERT");
  await page.fill("#certificates", `${org.certificate.toText()}\n${user.certificate.toText()}`);
  await shows("#verdict", "✓ Valid");
  await page.fill("#at", "2040-01-01");
  await shows("#verdict", "Refused: EXPIRED_CERT");
  await page.fill("#at", "2027-02-31");
  await shows("#verdict", "As of: expected a date");
  await page.fill("#at", "");
  await page.fill("#rules", "rule {\n  colour red\n}");
  await shows("#verdict", "validator.conf:2");
  await page.fill("#rules", SCHEMA);
  await shows("#verdict", "✓ Valid");
  await drop("#rules", compileLvs(SCHEMA.replace('"note"', '"memo"')).wire);
  await shows("#verdict", "Refused: POLICY_ERROR");
  await page.fill("#rules", "");
  await drop("#packet", flipped(data.wire));
  await shows("#verdict", "Refused: INVALID_SIGNATURE");
});
