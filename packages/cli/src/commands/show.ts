import { codeOf, escapeControls } from "@x/base";
import { Interest, SafeBag, decodePacket, type Data, type Name } from "@x/packet";
import { SIGNING_KEY_CONTENT, TT, readBlocks } from "@x/packet/internal";
import { XsecError } from "@x/tlv";
import { certificateJson, certificateLines, section } from "../certificate-view.js";
import { JSON_OPTION, defineCommand } from "../command.js";
import type { Context } from "../context.js";
import { readInput } from "../input.js";
import { writeOutput } from "../output.js";
import { dataJson, dataLines, interestJson, interestLines } from "../packet-view.js";
import { parseAnyCertificate } from "../v1.js";

/** One thing in a file, in each form that can be asked for. */
interface Item {
  readonly kind: string;
  readonly lines: readonly string[];
  readonly json: object;
  /** Undefined for what holds a private key, which this command never prints. */
  readonly content?: Uint8Array;
}

export const command = defineCommand({
  usage: "[--json | --content] FILE",
  examples: ["xsec show root.cert", "echo hello | xsec sign -n /example/greeting | xsec show --content"],
  options: {
    ...JSON_OPTION,
    content: { help: "write only a Data packet's content, or an Interest's parameters; nothing is verified" },
    input: { value: "FILE", help: "Data packets, Interests, certificates or SafeBags" },
  },
  operand: "input",
  exclusive: [["json", "content"]],
  async run(values, context) {
    const read = (file: Uint8Array): Promise<Item[]> =>
      Promise.all(readBlocks(file).map(({ bytes }) => itemOf(bytes, context)));
    const items = await readInput(context, values.input, read, { mustBeGiven: true });
    if (values.content) return writeContent(items, context);
    if (values.json) for (const { kind, json } of items) context.printJson({ kind, ...json });
    else context.printLines(items.flatMap(({ lines }) => ["", ...lines]).slice(1));
  },
});

async function itemOf(wire: Uint8Array, context: Context): Promise<Item> {
  if (wire[0] === TT.SafeBag) return safeBagItem(SafeBag.decode(wire), context);
  const packet = decodePacket(wire);
  if (packet instanceof Interest) {
    const content = packet.parameters ?? new Uint8Array();
    return { kind: "Interest", lines: interestLines(packet, context), json: interestJson(packet), content };
  }
  return packet.contentType === SIGNING_KEY_CONTENT ? plainKeyItem(packet.name, context) : dataItem(packet, context);
}

/** What is no sound certificate is still a Data packet. */
async function dataItem(data: Data, context: Context): Promise<Item> {
  const { content } = data;
  const certificate = await parseAnyCertificate(data.wire).catch(() => undefined);
  return certificate
    ? {
        kind: "certificate",
        lines: certificateLines(certificate, context),
        json: certificateJson(certificate),
        content,
      }
    : { kind: "Data", lines: dataLines(data, context), json: dataJson(data, context), content };
}

async function safeBagItem(safeBag: SafeBag, context: Context): Promise<Item> {
  const { certificate } = safeBag;
  const isEncrypted = await safeBag.open().then(
    () => false,
    (error: unknown) => codeOf(error) === "WRONG_PASSWORD",
  );
  const summary = section("SafeBag", [`Private Key: ${isEncrypted ? "encrypted" : "NOT encrypted"}`]);
  return {
    kind: "SafeBag",
    lines: [...summary, ...certificateLines(certificate, context)],
    json: { name: certificate.keyName, isEncrypted, certificate: certificateJson(certificate) },
  };
}

/** ndnd keeps a private key, with no password, as the content of a Data packet. */
function plainKeyItem(name: Name, context: Context): Item {
  const lines = section("Key File", [context.uri(name), "Private Key: NOT encrypted"]);
  return { kind: "key", lines, json: { name, isEncrypted: false } };
}

async function writeContent(items: readonly Item[], context: Context): Promise<void> {
  const refuse = (message: string): XsecError => new XsecError("INVALID_ARGUMENT", `--content ${message}`);
  if (items.length > 1) throw refuse(`needs one packet, but the file holds several (${items.length})`);
  const { content } = items[0]!;
  if (!content) throw refuse("does not write a private key; xsec import adds it to the key chain");
  // A stranger's bytes must not steer the terminal.
  const escaped = (): string => new TextDecoder().decode(content).replace(/[^\n\t]+/g, escapeControls);
  await writeOutput(context, undefined, context.host.stdout.isTerminal ? escaped() : content);
}
