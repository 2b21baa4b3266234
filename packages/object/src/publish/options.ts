import { checkOptionKeys } from "@x/base";
import { SignatureType, type AbortOptions, type Clock, type Signer } from "@x/packet";
import { checkWhole, invalidArgument } from "../errors.js";
import { MAX_SEGMENT_SIZE } from "../manifest.js";

/** The part of a NAC `Encryptor` that is used. */
export interface ObjectEncryptor {
  /** Encrypts the content of one segment. */
  encrypt(plaintext: Uint8Array): Promise<{
    /** The encoded EncryptedContent. */
    readonly wire: Uint8Array;
  }>;
}

/** Options of `publishObject` and `publishFile`. The signal cancels the call, and has no effect once it has resolved. */
export interface PublishOptions extends AbortOptions {
  /** Signs the root manifest and the metadata, once each. A digest signer is refused. */
  readonly signer: Signer;
  /** Also signs every segment, for consumers that validate and know no manifests. Default false. */
  readonly signEach?: boolean | undefined;
  /** Encrypts each segment. Names and the size stay readable to all. */
  readonly encryptor?: ObjectEncryptor | undefined;
  /** The most bytes of content in a segment. Default 8,000. Less is used if a long name leaves no room for that. */
  readonly segmentSize?: number | undefined;
  /** Of the segments, in milliseconds. Default 10,000. */
  readonly freshnessPeriod?: number | undefined;
  /** Hears how many bytes have been prepared. The total is undefined until a stream has ended. */
  readonly onProgress?: ((done: number, total: number | undefined) => void) | undefined;
  /** Hears why a segment was not served, above all `SOURCE_CHANGED`. By default the face's `onError` does. */
  readonly onError?: ((error: Error) => void) | undefined;
  /** Gives the version. Default: the system's. */
  readonly clock?: Pick<Clock, "now"> | undefined;
}

export function checkPublishOptions(options: PublishOptions, of: string): void {
  checkOptionKeys(options, {
    of,
    known: [
      "signer",
      "signEach",
      "encryptor",
      "segmentSize",
      "freshnessPeriod",
      "onProgress",
      "onError",
      "clock",
      "signal",
    ],
    misplaced: { encrypt: "encryptor", encryption: "encryptor", decryptor: "encryptor" },
    toError: invalidArgument,
  });
  if (typeof options?.signer?.sign !== "function")
    throw invalidArgument("give a signer, such as await keyChain.signer()");
  if (options.signer.type === SignatureType.Digest) {
    throw invalidArgument("an object needs a key to sign it: anyone can make a digest, so no consumer accepts one");
  }
  if (options.encryptor !== undefined && typeof options.encryptor?.encrypt !== "function") {
    throw invalidArgument("encryptor must be an Encryptor, such as await Encryptor.open(options)");
  }
  checkWhole("segmentSize", options.segmentSize, 1, MAX_SEGMENT_SIZE);
  checkWhole("freshnessPeriod", options.freshnessPeriod, 0);
}
