import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { compileLvs } from "@x/lvs";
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

async function open(t) {
  const page = await (await launchChromium(t)).newPage();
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
  const shows = (box, hasText) => t.resolves(page.locator(box, { hasText }).waitFor(), `${box} shows ${hasText}`);
  return { page, drop, shows };
}

await t.test("the example is valid, three certificates deep", { skip }, async (t) => {
  const { page, shows } = await open(t);
  await page.click("#example");
  await shows("#verdict", "✓ Valid");
  t.equal(await page.locator("#verdict .link").count(), 4);
});

await t.test("what is pasted or dropped is decoded, and its text stays text", { skip }, async (t) => {
  const { page, drop, shows } = await open(t);
  await page.fill("#packet", "junk!");
  await shows("#decoded", "not base64");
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
