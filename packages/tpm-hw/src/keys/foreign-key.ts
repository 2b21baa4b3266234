import { messageOf, quote } from "@x/base";
import { TpmError } from "@x/tpm-core";
import { readKeyFile } from "@x/tpm-core/internal/node";
import { decodeKeyFile, type StoredKey } from "./key-file.js";

/** A key file of another tool. */
export async function readForeignKey(file: string): Promise<StoredKey> {
  const content = await readKeyFile(file);
  if (!content) throw new TpmError("KEY_NOT_FOUND", `there is no file ${quote(file)}; name a TSS2 PRIVATE KEY file`);
  try {
    const { object } = decodeKeyFile(content);
    if (object.publicKey) return { object, takesPrefixes: true };
  } catch (cause) {
    throw new TpmError("MALFORMED_KEY", `${quote(file)} cannot be adopted: ${messageOf(cause)}`, { cause });
  }
  throw new TpmError("UNSUPPORTED_ALGORITHM", `${quote(file)} holds an HMAC key; only a key pair can be adopted`);
}

/** A file may be wrong about its key's password. Trying it both ways would spend a try, so the user is told instead. */
export function withPasswordHint(error: unknown, file: string, { object }: StoredKey): unknown {
  if (!(error instanceof TpmError) || (error.code !== "WRONG_PASSWORD" && error.code !== "TPM_LOCKED")) return error;
  const claim = `${quote(file)} says that its key has ${object.hasPassword ? "a" : "no"} password`;
  const hint = "tpm2_encodeobject 5.4 writes that the wrong way round: there, give -p only for a key without one";
  return new TpmError(error.code, `${error.message}. ${claim}. ${hint}`, { cause: error });
}
