import { hkdfSync } from "node:crypto";
import { concatBytes, quote, toBytes } from "@x/base";
import { randomBytes, sha256 } from "@x/crypto";
import { TpmError, type KeyVault, type Protection } from "@x/tpm-core";
import { decryptAfter, encryptAfter } from "./aes-gcm.js";
import { decodeBlob, encodeHead, type Header } from "./blob.js";
import { decodeContents, encodeContents, type Contents, type ContentsMaker } from "./contents.js";
import { SecureDataError, malformedBlob } from "./errors.js";

const KEY_SIZE = 32;
const KEY_LABEL = "xsec secure data 1";
/** What a new key signs to show that it works. It is no packet, and the signature is thrown away. */
const PROBE = "xsec: does this key work?";

/** An authentic blob, and those of its contents that are no secret. */
export interface Sealed extends Pick<Contents, "publicKey" | "wrappedKey"> {
  readonly blob: Uint8Array;
  readonly header: Header;
  readonly version: Protection["version"];
}

/** What a new blob says of itself. */
export type Fields = Pick<Header, "format" | "policy" | "nonSecret"> & Pick<Sealed, "version">;

/** Seals and unseals with one vault and one access password. Every blob has a key of its own. */
export class Sealer {
  readonly vault: KeyVault;
  readonly password: Uint8Array | undefined;
  readonly #onWarning: (message: string) => void;
  readonly #warned = new Set<string>();

  constructor(vault: KeyVault, password: Uint8Array | undefined, onWarning: (message: string) => void) {
    this.vault = vault;
    this.password = password;
    this.#onWarning = onWarning;
  }

  /** Gives each warning once. */
  warn(message: string): void {
    if (this.#warned.has(message)) return;
    this.#onWarning(message);
    this.#warned.add(message);
  }

  /** The blob has been opened once, so a device that seals what it will not open fails while the secret is at hand. */
  async seal(fields: Fields, makeContents: ContentsMaker): Promise<Sealed> {
    const { sealed, secret } = await this.unseal(await this.#encode(fields, makeContents));
    secret?.fill(0);
    await this.#checkKey(sealed);
    return sealed;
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
      const { secret, counter, ...keys } = decodeContents(plaintext);
      return { sealed: { ...keys, blob, header, version: versionOf(header, counter) }, secret };
    } finally {
      plaintext.fill(0);
    }
  }

  async #encode({ version, ...fields }: Fields, makeContents: ContentsMaker): Promise<Uint8Array> {
    const protection = { password: this.password, pcrs: fields.policy.pcrs, version };
    const contents = await makeContents(this.vault, protection);
    const isCounterHidden = fields.format !== 1;
    const plaintext = encodeContents({ ...contents, counter: isCounterHidden ? version?.counter : undefined });
    const seed = randomBytes(KEY_SIZE);
    try {
      const head = encodeHead({
        ...fields,
        vault: this.vault.kind,
        counter: isCounterHidden ? undefined : version?.counter,
        version: version?.value,
        sealingKey: await this.vault.wrapSecret(seed, protection),
      });
      return this.#withKey(seed, (key) => encryptAfter(head, key, plaintext));
    } finally {
      for (const bytes of [contents.secret, plaintext, seed]) bytes?.fill(0);
    }
  }

  async #checkKey({ wrappedKey, publicKey }: Sealed): Promise<void> {
    if (!wrappedKey) return;
    const probe = toBytes(PROBE);
    const signature = await this.vault.signHash(wrappedKey, sha256(probe), "pkcs1", this.password);
    if (await publicKey?.verify(probe, signature)) return;
    throw new TpmError("TPM_FAILED", "the vault wrapped a key that does not sign as it should; nothing was sealed");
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

function versionOf(header: Header, hiddenCounter: Uint8Array | undefined): Sealed["version"] {
  if (header.version === undefined) return undefined;
  const counter = header.counter ?? hiddenCounter;
  if (counter) return { counter, value: header.version };
  throw malformedBlob("it has a version, but no counter");
}
