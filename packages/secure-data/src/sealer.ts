import { hkdfSync } from "node:crypto";
import { concatBytes, quote } from "@x/base";
import { randomBytes } from "@x/crypto";
import type { KeyVault } from "@x/tpm-core";
import { decryptAfter, encryptAfter } from "./aes-gcm.js";
import { decodeBlob, encodeHead, type Header } from "./blob.js";
import { decodeContents, encodeContents, type Contents, type ContentsMaker } from "./contents.js";
import { SecureDataError, malformedBlob } from "./errors.js";

const KEY_SIZE = 32;
const KEY_LABEL = "xsec secure data 1";

/** An authentic blob, and those of its contents that are no secret. */
export interface Sealed extends Omit<Contents, "secret"> {
  readonly blob: Uint8Array;
  readonly header: Header;
}

/** Seals and unseals with one vault and one access password. Every blob has a key of its own. */
export class Sealer {
  readonly vault: KeyVault;
  readonly password: Uint8Array | undefined;

  constructor(vault: KeyVault, password: Uint8Array | undefined) {
    this.vault = vault;
    this.password = password;
  }

  async seal(fields: Omit<Header, "vault" | "sealingKey">, makeContents: ContentsMaker): Promise<Sealed> {
    const protection = { password: this.password, pcrs: fields.policy.pcrs, version: fields.version };
    const { secret, ...keys } = await makeContents(this.vault, protection);
    const plaintext = encodeContents({ secret, ...keys });
    const seed = randomBytes(KEY_SIZE);
    try {
      const header = { ...fields, vault: this.vault.kind, sealingKey: await this.vault.wrapSecret(seed, protection) };
      const blob = this.#withKey(seed, (key) => encryptAfter(encodeHead(header), key, plaintext));
      return { ...keys, blob, header };
    } finally {
      for (const bytes of [secret, plaintext, seed]) bytes?.fill(0);
    }
  }

  async unseal(blob: Uint8Array): Promise<{ sealed: Sealed; secret: Uint8Array | undefined }> {
    const { header, head, body } = decodeBlob(blob);
    if (header.vault !== this.vault.kind) {
      const message = `the blob was sealed by the vault ${quote(header.vault)}, not ${quote(this.vault.kind)}; use that one`;
      throw new SecureDataError("WRONG_VAULT", message);
    }
    const seed = await this.vault.unwrapSecret(header.sealingKey, this.password);
    const plaintext = this.#withKey(seed, (key) => decryptAfter(head, key, body));
    if (!plaintext) throw malformedBlob("it was changed or cut short after it was sealed");
    try {
      const { secret, ...keys } = decodeContents(plaintext);
      return { sealed: { ...keys, blob, header }, secret };
    } finally {
      plaintext.fill(0);
    }
  }

  /** Wipes the seed and the key afterwards. */
  #withKey<Result>(seed: Uint8Array, use: (key: Uint8Array) => Result): Result {
    const material = concatBytes(seed, this.password ?? new Uint8Array());
    const key = new Uint8Array(hkdfSync("sha256", material, "", KEY_LABEL, KEY_SIZE));
    try {
      return use(key);
    } finally {
      for (const bytes of [seed, material, key]) bytes.fill(0);
    }
  }
}
