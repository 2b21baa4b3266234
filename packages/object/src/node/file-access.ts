import type { FileHandle } from "node:fs/promises";
import { messageOf, plainBytes } from "@x/base";
import { XsecError } from "@x/tlv";
import { ObjectError } from "../errors.js";

/** Fewer bytes only at the end of the file. */
export async function readAt(handle: FileHandle, offset: number, length: number): Promise<Uint8Array> {
  const bytes = plainBytes(Buffer.allocUnsafeSlow(length));
  for (let done = 0; done < length;) {
    const { bytesRead } = await handle.read(bytes, done, length - done, offset + done);
    if (bytesRead === 0) return bytes.subarray(0, done);
    done += bytesRead;
  }
  return bytes;
}

/** Rethrows a system call's failure as IO_ERROR, without the call's name and its path, perhaps a temporary one. */
export function failingAs(what: string): (cause: unknown) => never {
  return (cause) => {
    if (cause instanceof XsecError) throw cause;
    const reason = /^E[A-Z]+: ([^,]*),/.exec(messageOf(cause))?.[1] ?? messageOf(cause);
    throw new ObjectError("IO_ERROR", `${what}: ${reason}`, { cause });
  };
}
