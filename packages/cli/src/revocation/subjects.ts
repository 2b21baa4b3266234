import { stat } from "node:fs/promises";
import { Certificate, Name, isCertificateName, isKeyName } from "@x/packet";
import type { Pib } from "@x/pib";
import { XsecError } from "@x/tlv";
import { nameArgument } from "../arguments.js";
import type { Context } from "../context.js";
import { readInput } from "../input.js";

/** The certificates in a file, or the name of something in the key chain. A file of that path wins, a folder not. */
export async function readSubject(context: Context, text: string): Promise<Certificate[] | Name> {
  const isFile = (await stat(text).catch(() => undefined))?.isDirectory() === false;
  if (/^(?:ndn:)?\//.test(text) && !isFile) return nameArgument(text);
  return readInput(context, text, (content) => Certificate.parseAll(content));
}

/** One certificate, or all those of a key or an identity. */
export async function certificatesNamed(pib: Pib, name: Name): Promise<Certificate[]> {
  if (isCertificateName(name) && (await pib.has("certificate", name))) return [await pib.certificate(name)];
  const isKey = isKeyName(name) && (await pib.has("key", name));
  if (!isKey && !(await pib.has("identity", name))) {
    const message = `${name.toString()} is no file, and no certificate, key or identity of the key chain`;
    throw new XsecError("NOT_FOUND", `${message}; for a certificate that you issued, give its file`);
  }
  const keys = isKey ? [await pib.key(name)] : await (await pib.identity(name)).keys();
  const certificates = (await Promise.all(keys.map((key) => key.certificates()))).flat();
  if (certificates.length === 0) throw new XsecError("NOT_FOUND", `${name.toString()} has no certificate`);
  return certificates;
}
