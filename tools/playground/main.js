import { decodeText, escapeControls } from "@x/base";
import { LvsSchema } from "@x/lvs";
import { Certificate } from "@x/packet";
import { ValidationError } from "@x/validator";
import { describe } from "./describe.js";
import { EXAMPLES } from "./examples.js";
import { validatorFor } from "./judge.js";
import { packetIn, refusePrivateKeys } from "./read.js";

const BOXES = ["packet", "rules", "anchors", "certificates", "at"];
const BINARY_SCHEMA = "(a binary schema; type to replace it)";
const MAX_FILE_BYTES = 1 << 20;
const byId = (id) => document.getElementById(id);
let binarySchema;
let latest = 0;

/** Whatever is not an element becomes a text node, so nothing from a packet is ever read as HTML. */
function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children.map((child) => (child instanceof Node ? child : escapeControls(String(child)))));
  return node;
}

function drawChain([link, ...above], isFirst = true) {
  const { name, isAnchor, rule, failure, reasons = [] } = link;
  const role = isFirst ? "" : isAnchor ? "signed by the trust anchor " : "signed by ";
  return element(
    "div",
    "link",
    element("span", "hint", role),
    element("code", "", name),
    ...(rule ? [element("p", "hint", `rule: ${rule}`)] : []),
    ...(failure ? [`✗ ${failure}`, ...reasons].map((text) => element("p", "bad", text)) : []),
    ...(above.length > 0 ? [drawChain(above, false)] : []),
  );
}

async function verdictOn(packet, form, onWarning) {
  try {
    // The form is read even without a packet, so that a mistake in it shows at once.
    const { validator, at } = await validatorFor(form, onWarning);
    if (!packet || `${form.rules}${form.anchors}`.trim() === "") {
      return [element("p", "hint", "Add a packet, and rules or a trust anchor. Or choose an example.")];
    }
    const { chain } = await validator.validate(packet, { at });
    const links = chain.map(({ name }, index) => ({ name, isAnchor: index === chain.length - 1 }));
    const title = chain.length > 0 ? "✓ Valid" : "✓ Accepted by the rules, with no certificate";
    return [element("strong", "good", title), drawChain([packet, ...links])];
  } catch (error) {
    if (!(error instanceof ValidationError)) return [element("p", "bad", error.message)];
    return [element("strong", "bad", `✗ Refused: ${error.code}`), drawChain(error.trail)];
  }
}

function drawPacket(packet) {
  if (!packet) return element("p", "hint", "Add a packet or a certificate.");
  const rows = describe(packet).flatMap(([label, value]) => [element("dt", "", label), element("dd", "", value)]);
  return element("dl", "", ...rows);
}

async function update() {
  const run = ++latest;
  const form = Object.fromEntries(BOXES.map((id) => [id, byId(id).value]));
  if (form.rules === BINARY_SCHEMA && binarySchema) form.rules = binarySchema;
  const warnings = [];
  let decoded = drawPacket(undefined);
  let verdict;
  try {
    const packet = form.packet.trim() === "" ? undefined : packetIn(form.packet);
    decoded = drawPacket(packet);
    verdict = await verdictOn(packet, form, (text) => warnings.push(element("p", "warning", `Warning: ${text}`)));
  } catch (error) {
    verdict = [element("p", "bad", `Packet: ${error.message}`)];
  }
  // The form changed while this was validating, and a verdict on the old one would mislead.
  if (run !== latest) return;
  byId("decoded").replaceChildren(decoded);
  byId("verdict").replaceChildren(...verdict, ...warnings);
}

/** What a box holds after a file is put into it. Certificates add up; the rest is replaced. */
function withFile(box, bytes) {
  if (box.id === "packet") return packetIn(bytes).toText();
  refusePrivateKeys(bytes);
  if (box.id !== "rules") {
    return [box.value.trim(), ...Certificate.parseAll(bytes).map((item) => item.toText().trim())].join("\n\n").trim();
  }
  try {
    binarySchema = LvsSchema.decode(bytes).wire;
    return BINARY_SCHEMA;
  } catch {
    return decodeText(bytes);
  }
}

async function addFiles(box, files) {
  byId("example").value = "";
  for (const file of files) {
    try {
      if (file.size > MAX_FILE_BYTES) throw new Error("it is larger than 1 MiB, which no packet or set of rules is");
      box.value = withFile(box, new Uint8Array(await file.arrayBuffer()));
    } catch (error) {
      latest++;
      byId("verdict").replaceChildren(element("p", "bad", `${file.name}: ${error.message}`));
      byId("verdict").scrollIntoView({ block: "nearest" });
      return;
    }
  }
  await update();
}

async function drop(event) {
  const files = [...event.dataTransfer.files];
  if (files.length === 0) return;
  event.preventDefault();
  await addFiles(event.target instanceof HTMLTextAreaElement ? event.target : byId("packet"), files);
}

function offerFilePicker(button) {
  const box = byId(button.dataset.box);
  const multiple = box.id === "anchors" || box.id === "certificates";
  const picker = Object.assign(document.createElement("input"), { type: "file", multiple });
  button.addEventListener("click", () => picker.click());
  picker.addEventListener("change", async () => {
    const files = [...picker.files];
    picker.value = ""; // Or choosing the same file again, after an edit, would do nothing.
    await addFiles(box, files);
  });
}

async function loadExample() {
  const title = byId("example").value;
  const boxes = await EXAMPLES[title]?.();
  if (!boxes || title !== byId("example").value) return;
  for (const [id, text] of Object.entries(boxes)) byId(id).value = text;
  await update();
}

for (const id of BOXES) {
  byId(id).addEventListener("input", async () => {
    byId("example").value = "";
    await update();
  });
}
for (const button of document.querySelectorAll("button[data-box]")) offerFilePicker(button);
byId("example").append(...Object.keys(EXAMPLES).map((title) => new Option(title)));
byId("example").addEventListener("change", loadExample);
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", drop);
document.addEventListener("submit", (event) => event.preventDefault());
await update();
