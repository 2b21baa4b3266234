import { existsSync, statSync } from "node:fs";
import { quote } from "@x/base";
import type { PibLevel } from "@x/pib";
import type { AnyCertificate } from "@x/security-v1";
import { lenientName } from "../arguments.js";
import { certificateJson, certificateLines } from "../certificate-view.js";
import { JSON_OPTION, defineCommand } from "../command.js";
import type { Context } from "../context.js";
import { withHint } from "../errors.js";
import { readInput } from "../input.js";
import { findCertificate, withExistingKeyChain } from "../key-chain.js";
import { findV1Certificate, parseAnyCertificate } from "../v1.js";

export const command = defineCommand({
  usage: "[-p | --json | -r [-H HOST] [-P PORT]] [-i | -k | -f] [-n] NAME",
  examples: ["xsec cert-dump -i /example > root.cert", "xsec cert-dump -p -f alice.cert"],
  options: {
    pretty: { short: "p", help: "show it as readable text, not as base64" },
    ...JSON_OPTION,
    "repo-output": { short: "r", help: "send it to a repo's TCP port for bulk insertion" },
    "repo-host": { short: "H", value: "HOST", help: "default localhost" },
    "repo-port": { short: "P", value: "PORT", help: "default 7376" },
    identity: { short: "i", operandIs: "identities", help: "NAME is an identity" },
    key: { short: "k", operandIs: "keys", help: "NAME is a key" },
    file: { short: "f", operandIs: "files", help: "NAME is a file" },
    name: {
      short: "n",
      value: "NAME",
      choices: "certificates",
      help: "a certificate, unless -i, -k or -f says otherwise",
    },
  },
  operand: "name",
  exclusive: [
    ["identity", "key", "file"],
    ["pretty", "repo-output"],
    ["json", "repo-output"],
  ],
  async run(values, context) {
    const level = values.identity ? "identity" : values.key ? "key" : "certificate";
    const certificate = await (values.file
      ? readInput(context, values.name, parseAnyCertificate, { mustBeGiven: true })
      : lookUp(context, level, values.name));

    if (values.json) return context.printJson(certificateJson(certificate));
    if (values.pretty) return context.printLines([...certificateLines(certificate, context), ""]);
    if (!values["repo-output"]) return context.print(certificate.toText());
    const { sendToRepo } = await import("../repo.js");
    await sendToRepo(certificate.wire, values["repo-host"] ?? "localhost", values["repo-port"] ?? "7376");
  },
});

async function lookUp(context: Context, level: PibLevel, text: string | undefined): Promise<AnyCertificate> {
  try {
    const name = lenientName(text);
    return (
      (level === "certificate" ? await findV1Certificate(context, name) : undefined) ??
      (await withExistingKeyChain(context, ({ pib }) => findCertificate(pib, level, name)))
    );
  } catch (error) {
    const isFile = text === "-" || (text !== undefined && existsSync(text) && !statSync(text).isDirectory());
    throw isFile ? withHint(error, `to read the file ${quote(text)}, add -f`) : error;
  }
}
