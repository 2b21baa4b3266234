import type { KeyFetchOptions, NacErrorListener, NacStore } from "@x/nac-core";
import { KEY_FETCH_OPTIONS } from "@x/nac-core/internal";
import type { AbortOptions, NameLike, Signer } from "@x/packet";

/** The options of `Encryptor.open()`. `signal` cancels the registration of its prefix. */
export interface EncryptorOptions extends KeyFetchOptions, AbortOptions {
  /** `<owner>/NAC/<dataset>`: whose members may read. */
  readonly accessPrefix: NameLike;
  /** Content keys are served under `<ckPrefix>/CK`. */
  readonly ckPrefix: NameLike;
  /** Signs the content key packets. */
  readonly signer: Signer;
  /** Keeps the content keys. Content is readable for as long as an encryptor serves this store. */
  readonly store: NacStore;
  /**
   * Hears of each failure to get the KEK or to publish a content key. A round is three tries, one second apart after a
   * Nack. The next starts after a minute, or after half the KEK's freshness period if that is shorter.
   */
  readonly onError?: NacErrorListener | undefined;
  /**
   * Whether the manager must confirm its KEK, past every cache.
   *
   * - `true`, the default: from the first KEK of an xsec manager on. The store remembers that over a restart.
   * - `"always"`: from the start, so that not even a new store takes a replayed KEK. It needs an xsec manager.
   * - `false`: never, for a repository or a manager of another library. A replaced KEK can then be replayed.
   */
  readonly confirmKek?: boolean | "always" | undefined;
  /** How long `close()` waits for pending keys to be published, in milliseconds. Default 3,000; 0 does not wait. */
  readonly closeTimeout?: number | undefined;
}

export const ENCRYPTOR_OPTIONS = [
  ...KEY_FETCH_OPTIONS,
  ...["accessPrefix", "ckPrefix", "signer", "store", "onError", "confirmKek", "closeTimeout", "signal"],
];
