import { decodeText, escapeControls } from "@x/base";
import { LvsSchema } from "@x/lvs";
import { Certificate, parsePacket } from "@x/packet";
import { ValidationError } from "@x/validator";
import { describe } from "./describe.js";
import { example } from "./example.js";
import { judge } from "./judge.js";

const BOXES = ["packet", "rules", "anchors", "certificates", "at"];
const BINARY_SCHEMA = "(a binary schema; type to replace it)";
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

async function verdictOn(packet, form) {
  try {
    const { chain } = await judge(packet, form);
    const links = chain.map(({ name }, index) => ({ name, isAnchor: index === chain.length - 1 }));
    const title = chain.length > 0 ? "✓ Valid" : "✓ Accepted by the rules, with no certificate";
    return [element("strong", "good", title), drawChain([packet, ...links])];
  } catch (error) {
    if (!(error instanceof ValidationError)) return [element("p", "bad", error.message)];
    return [element("strong", "bad", `✗ Refused: ${error.code}`), drawChain(error.trail)];
  }
}

async function update() {
  const run = ++latest;
  const form = Object.fromEntries(BOXES.map((id) => [id, byId(id).value]));
  if (form.rules === BINARY_SCHEMA && binarySchema) form.rules = binarySchema;
  let decoded = [element("p", "hint", "Paste or drop a packet or a certificate.")];
  let verdict = [element("p", "hint", "Add a packet, and rules or a trust anchor.")];
  try {
    if (form.packet.trim() !== "") {
      const packet = parsePacket(form.packet);
      const rows = describe(packet).flatMap(([label, value]) => [element("dt", "", label), element("dd", "", value)]);
      decoded = [element("dl", "", ...rows)];
      if (`${form.rules}${form.anchors}`.trim() !== "") verdict = await verdictOn(packet, form);
    }
  } catch (error) {
    decoded = [element("p", "bad", error.message)];
  }
  // The form changed while this was validating, and a verdict on the old one would mislead.
  if (run !== latest) return;
  byId("decoded").replaceChildren(...decoded);
  byId("verdict").replaceChildren(...verdict);
}

/** What a box holds after a file is dropped into it. Certificates add up; the rest is replaced. */
function withFile(box, bytes) {
  if (box.id === "packet") return parsePacket(bytes).toText();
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

async function drop(event) {
  const files = [...event.dataTransfer.files];
  if (files.length === 0) return;
  event.preventDefault();
  const box = event.target instanceof HTMLTextAreaElement ? event.target : byId("packet");
  for (const file of files) {
    try {
      box.value = withFile(box, new Uint8Array(await file.arrayBuffer()));
    } catch (error) {
      latest++;
      byId("verdict").replaceChildren(element("p", "bad", `${file.name}: ${error.message}`));
      return;
    }
  }
  await update();
}

document.addEventListener("input", update);
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", drop);
document.addEventListener("submit", (event) => event.preventDefault());
byId("example").addEventListener("click", async () => {
  for (const [id, text] of Object.entries(await example())) byId(id).value = text;
  await update();
});
await update();
