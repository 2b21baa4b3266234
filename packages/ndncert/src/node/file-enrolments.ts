import { mkdir, readFile } from "node:fs/promises";
import path from "node:path";
import { codeOf, concatBytes, decodeText, fromBase64, messageOf, toBase64, toHex } from "@x/base";
import { replaceDurably } from "@x/base/node";
import { sha256 } from "@x/crypto";
import { Certificate, Name, keyNameOf } from "@x/packet";
import type { Enrolment, Enrolments } from "../client/enrolments.js";
import { NdncertError } from "../errors.js";
import { checkDuration } from "../time.js";

const VERSION = 1;

/** Keeps each enrolment in a small JSON file, since ndn-cxx's pib.db has no place for one. */
export class FileEnrolments implements Enrolments {
  /** Where the files are. It is made when the first is saved. */
  readonly folder: string;

  /** Uses a folder of your choice. */
  constructor(folder: string) {
    this.folder = path.resolve(folder);
  }

  /** The enrolments that `xsec enroll` keeps for the key chain of this `pib.db`, in `enrolments` next to it. */
  static beside(pibFile: string): FileEnrolments {
    return new FileEnrolments(path.join(path.dirname(pibFile), "enrolments"));
  }

  /** The enrolment of this certificate's identity at the CA key that its KeyLocator names. */
  async find(certificate: Certificate): Promise<Enrolment | undefined> {
    const { keyLocator } = certificate.signatureInfo;
    const caKey = keyLocator && keyNameOf(keyLocator);
    if (!caKey) return undefined;
    const file = this.#fileOf(certificate.identity, caKey);
    const content = await readFile(file).catch((cause: unknown) => {
      if (codeOf(cause) !== "ENOENT") throw unusable(file, cause);
    });
    return content ? parseEnrolment(file, content) : undefined;
  }

  /** Adds an enrolment, or replaces that of the same identity and CA key. It is on disk when this resolves. */
  async save({ identity, ca, validity }: Enrolment): Promise<void> {
    const record = { version: VERSION, identity: identity.toString(), ca: toBase64(ca.wire), validity };
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    await replaceDurably(this.#fileOf(identity, ca.keyName), `${JSON.stringify(record, undefined, 2)}\n`, 0o644);
  }

  #fileOf(identity: Name, caKey: Name): string {
    return path.join(this.folder, `${toHex(sha256(concatBytes(identity.wire, caKey.wire)))}.json`);
  }
}

export function parseEnrolment(file: string, content: Uint8Array): Enrolment {
  try {
    const record = JSON.parse(decodeText(content)) as {
      version: unknown;
      identity: string;
      ca: string;
      validity?: number;
    };
    if (record.version !== VERSION) throw new Error("it is not of a version that this xsec knows");
    checkDuration(record.validity, "validity");
    const ca = Certificate.decode(fromBase64(record.ca));
    return { identity: Name.from(record.identity), ca, validity: record.validity };
  } catch (cause) {
    throw unusable(file, cause);
  }
}

function unusable(file: string, cause: unknown): NdncertError {
  const advice = "restore it, or delete it and renew with the CA's certificate";
  return new NdncertError("INVALID_CONFIG", `cannot read ${file}: ${messageOf(cause)}; ${advice}`, { cause });
}
