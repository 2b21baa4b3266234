import type { AnyCertificate } from "@x/security-v1";
import { lenientName } from "../arguments.js";
import { certificateJson, certificateLines } from "../certificate-view.js";
import { JSON_OPTION, defineCommand } from "../command.js";
import { readInput } from "../input.js";
import { findCertificate, withExistingKeyChain } from "../key-chain.js";
import { findV1Certificate, parseAnyCertificate } from "../v1.js";

export const command = defineCommand({
  usage: "[-p | --json | -r [-H HOST] [-P PORT]] [-i | -k | -f] [-n] NAME",
  options: {
    pretty: { short: "p", help: "show it as readable text, not as base64" },
    ...JSON_OPTION,
    "repo-output": { short: "r", help: "send it to a repo's TCP port for bulk insertion" },
    "repo-host": { short: "H", value: "HOST", help: "default localhost" },
    "repo-port": { short: "P", value: "PORT", help: "default 7376" },
    identity: { short: "i", help: "NAME is an identity" },
    key: { short: "k", help: "NAME is a key" },
    file: { short: "f", help: "NAME is a file" },
    name: { short: "n", value: "NAME", help: "a certificate, unless -i, -k or -f says otherwise" },
  },
  operand: "name",
  exclusive: [
    ["identity", "key", "file"],
    ["pretty", "repo-output"],
    ["json", "repo-output"],
  ],
  async run(values, context) {
    let certificate: AnyCertificate;
    if (values.file) {
      certificate = await readInput(context, values.name, parseAnyCertificate, { mustBeGiven: true });
    } else {
      const name = lenientName(values.name);
      const level = values.identity ? "identity" : values.key ? "key" : "certificate";
      certificate =
        (level === "certificate" ? await findV1Certificate(context, name) : undefined) ??
        (await withExistingKeyChain(context, ({ pib }) => findCertificate(pib, level, name)));
    }

    if (values.json) return context.printJson(certificateJson(certificate));
    if (values.pretty) return context.printLines([...certificateLines(certificate), ""]);
    if (!values["repo-output"]) return context.print(certificate.toText());
    const { sendToRepo } = await import("../repo.js");
    await sendToRepo(certificate.wire, values["repo-host"] ?? "localhost", values["repo-port"] ?? "7376");
  },
});
