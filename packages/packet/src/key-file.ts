import { PrivateKey } from "@x/crypto";
import { Certificate } from "./certificate.js";
import { TT } from "./constants.js";
import { Data } from "./data.js";
import { PacketError } from "./errors.js";
import { isKeyName } from "./key-names.js";
import type { Name } from "./name.js";
import { SafeBag, checkKeyFits } from "./safe-bag.js";
import { readBlocks } from "./text-forms.js";

/** A named private key that came with no password, and its certificates from the same file. */
export interface PlainKey {
  /** The key's name, `<identity>/KEY/<id>`. */
  readonly keyName: Name;
  /** The key itself. */
  readonly privateKey: PrivateKey;
  /** The file's certificates of this key. There may be none. */
  readonly certificates: readonly Certificate[];
}

/** The ContentType of the packet in which ndnd keeps a private key. */
export const SIGNING_KEY_CONTENT = 9;

/** Reads a file that carries a private key: a SafeBag, or ndnd's `NDN KEY`, in any text form. */
export async function parseKeyFile(file: Uint8Array | string): Promise<SafeBag | PlainKey> {
  const wires = readBlocks(file).map(({ bytes }) => bytes);
  if (wires.length === 1 && wires[0]![0] !== TT.Data) return SafeBag.decode(wires[0]!);

  const packets = wires.map((wire) => Data.decode(wire));
  const keys = packets.filter(({ contentType }) => contentType === SIGNING_KEY_CONTENT);
  const [key] = keys;
  if (!key || keys.length > 1 || !isKeyName(key.name)) {
    const found = key ? "it must hold one key, named <identity>/KEY/<id>" : "it holds a certificate or other Data only";
    throw new PacketError("MALFORMED_SAFEBAG", `not a valid SafeBag or NDN KEY file: ${found}`);
  }
  const privateKey = await PrivateKey.fromDer(key.content);
  const certificates = packets.filter((packet) => packet !== key).map((packet) => Certificate.from(packet));
  const own = certificates.filter(({ keyName }) => keyName.equals(key.name));
  for (const certificate of own) checkKeyFits(certificate, privateKey);
  // A copy, or the name would keep the bytes of the secret alive.
  return { keyName: key.name.copy(), privateKey, certificates: own };
}
