import { readdir, rm } from "node:fs/promises";
import path from "node:path";
import { codeOf, plainBytes, toHex } from "@x/base";
import { randomBytes } from "@x/crypto";
import { TpmError, type VersionCounters } from "@x/tpm-core";
import { checkCounterSteps, counterGone } from "@x/tpm-core/internal";
import { createDurably, ioError } from "@x/tpm-core/internal/node";

const ID_SIZE = 16;

/** A counter is a folder, and its value the highest number among the names in it. Racing writers cannot lower that. */
export class FileCounters implements VersionCounters {
  readonly #directory: string | undefined;

  constructor(directory: string | undefined) {
    this.#directory = directory ? path.resolve(directory) : undefined;
  }

  async create(): Promise<Uint8Array> {
    const id = randomBytes(ID_SIZE);
    await this.#mark(id, 1n);
    return id;
  }

  async read(id: Uint8Array): Promise<bigint> {
    const folder = this.#folderOf(id);
    const entries = await readdir(folder).catch((cause: unknown) => {
      throw codeOf(cause) === "ENOENT" ? counterGone(cause) : ioError("list", folder, cause);
    });
    const values = entries.filter((entry) => /^\d+$/.test(entry)).map(BigInt);
    if (values.length === 0) throw counterGone();
    return values.reduce((highest, value) => (value > highest ? value : highest));
  }

  async advance(id: Uint8Array, value: bigint): Promise<void> {
    const current = await this.read(id);
    checkCounterSteps(current, value);
    if (current < value) await this.#mark(id, value);
  }

  async delete(id: Uint8Array): Promise<void> {
    if (plainBytes(id).length !== ID_SIZE) return;
    const folder = this.#folderOf(id);
    await rm(folder, { recursive: true, force: true }).catch((cause: unknown) => {
      throw ioError("delete", folder, cause);
    });
  }

  async #mark(id: Uint8Array, value: bigint): Promise<void> {
    const file = path.join(this.#folderOf(id), String(value));
    await createDurably(file, "", 0o600).catch((cause: unknown) => {
      if (codeOf(cause) !== "EEXIST" || (cause as { syscall?: string }).syscall !== "link")
        throw ioError("write", file, cause);
    });
  }

  #folderOf(id: Uint8Array): string {
    if (this.#directory === undefined) {
      throw new TpmError("UNSUPPORTED_PROTECTION", "for version tracking the software vault needs a counterDirectory");
    }
    if (plainBytes(id).length !== ID_SIZE) throw counterGone();
    return path.join(this.#directory, toHex(id));
  }
}
