import { fromBase64, messageOf, refuseCopyOf, toBase64 } from "@x/base";
import { HmacKey } from "@x/crypto";
import { Certificate, Name, isCertificateName, isKeyName, type NameLike, type ValidityPeriod } from "@x/packet";
import { DIGEST_IDENTITY, refuseSecondCopy } from "@x/packet/internal";
import { Identity, Key } from "@x/pib";
import { KeyChainError } from "./errors.js";
import { OPTIONS, checkWithPeriod } from "./options.js";

/** A SigningInfo, its string, or the identity, key or certificate to sign with, as an object or by its name. */
export type SigningInfoLike = SigningInfo | string | Name | Identity | Key | Certificate;

/** How a `SigningInfo` chooses what signs. */
export type SignerKind = "default" | "identity" | "key" | "certificate" | "digest" | "hmac";

/** What a signature says besides, for `SigningInfo.with`. */
export interface SigningOptions {
  /** Written in place of the name of the key's default certificate. */
  readonly keyLocator?: NameLike | undefined;
  /** Written into each SignatureInfo. */
  readonly validity?:
    | {
        /** The start, as a Date or in Unix milliseconds. */
        readonly notBefore: number | Date;
        /** The end, which is included. */
        readonly notAfter: number | Date;
      }
    | undefined;
  /** NDN defines signatures over SHA-256 alone, so any other is refused. */
  readonly digestAlgorithm?: "sha256" | undefined;
}

const SCHEMES = { identity: "id", key: "key", certificate: "cert" } as const;
const HMAC_SCHEME = "hmac-sha256";

/** Says what to sign with. A key chain resolves it to a `Signer`. */
export class SigningInfo {
  /** How the signer is chosen. */
  readonly kind: SignerKind;
  /** The name of the identity, key or certificate. */
  readonly name: Name | undefined;
  /** The secret, if `kind` is `hmac`. */
  readonly hmacKey: HmacKey | undefined;
  /** Written in place of the name of the key's default certificate. */
  readonly keyLocator: Name | undefined;
  /** Written into each SignatureInfo. */
  readonly validity: ValidityPeriod | undefined;
  /** The only digest that NDN defines signatures over. */
  readonly digestAlgorithm = "sha256";

  private constructor(kind: SignerKind, subject?: Name | HmacKey, options: SigningOptions = {}) {
    if ((options.digestAlgorithm ?? "sha256") !== "sha256") {
      throw invalid(`NDN signatures use sha256, not ${String(options.digestAlgorithm)}`);
    }
    this.kind = kind;
    this.name = subject instanceof Name ? subject.copy() : undefined;
    this.hmacKey = subject instanceof HmacKey ? subject : undefined;
    this.keyLocator = options.keyLocator === undefined ? undefined : Name.from(options.keyLocator).copy();
    const { validity } = options;
    this.validity =
      validity && Object.freeze({ notBefore: Number(validity.notBefore), notAfter: Number(validity.notAfter) });
    Object.freeze(this);
  }

  /**
   * A string is `""` (the default identity), `id:NAME`, `key:NAME`, `cert:NAME`, `hmac-sha256:BASE64` or a plain name.
   * A plain name means a key or a certificate if it has the shape of one, and otherwise an identity.
   */
  static from(input: SigningInfoLike = ""): SigningInfo {
    if (input instanceof SigningInfo) return input;
    if (input instanceof Identity) return new SigningInfo("identity", input.name);
    if (input instanceof Key) return SigningInfo.key(input.name);
    if (input instanceof Certificate) return SigningInfo.certificate(input.name);
    if (input === "") return new SigningInfo("default");
    if (isPlainName(input)) return named(input);

    const [, scheme, argument = ""] = (typeof input === "string" && /^([^:]*):(.+)$/s.exec(input)) || [];
    try {
      if (scheme === SCHEMES.identity) return SigningInfo.identity(argument);
      if (scheme === SCHEMES.key) return SigningInfo.key(argument);
      if (scheme === SCHEMES.certificate) return SigningInfo.certificate(argument);
      if (scheme === HMAC_SCHEME) return SigningInfo.hmac(fromBase64(argument));
    } catch (cause) {
      throw invalid(`bad ${scheme}: signer: ${messageOf(cause)}`, { cause });
    }
    if ((input as unknown) instanceof Promise) throw invalid("the signer is a promise; await it first");
    refuseSecondCopy(input);
    refuseCopyOf("@x/pib", { Identity, Key }, input);
    refuseCopyOf("@x/keychain", { SigningInfo }, input);
    // Not quoted, since it may be a secret with a mistyped scheme.
    throw invalid(`a signer is /NAME, id:NAME, key:NAME, cert:NAME or ${HMAC_SCHEME}:BASE64, or empty for the default`);
  }

  /** The identity's default key. `/localhost/identity/digest-sha256` means a digest. */
  static identity(name: NameLike): SigningInfo {
    const identity = Name.from(name);
    return identity.equals(DIGEST_IDENTITY) ? SigningInfo.digest() : new SigningInfo("identity", identity);
  }

  /** A key in the PIB, or an HMAC key from `KeyChain.createHmacKey`. */
  static key(name: NameLike): SigningInfo {
    return new SigningInfo("key", Name.from(name));
  }

  /** The certificate's key, with this certificate as the KeyLocator. */
  static certificate(name: NameLike): SigningInfo {
    if (!isCertificateName(name)) throw invalid(`${String(name)} is not the name of a certificate`);
    return new SigningInfo("certificate", Name.from(name));
  }

  /** A SHA-256 digest, which shows damage but says nothing of who made the packet. */
  static digest(): SigningInfo {
    return new SigningInfo("digest");
  }

  /** HMAC-SHA256 with a shared secret. */
  static hmac(secret: HmacKey | Uint8Array): SigningInfo {
    return new SigningInfo("hmac", secret instanceof HmacKey ? secret : new HmacKey(secret));
  }

  /** The same signer with these options changed. */
  with(options: SigningOptions): SigningInfo {
    checkWithPeriod("SigningInfo.with()", options, OPTIONS.signing);
    const { keyLocator, validity } = this;
    return new SigningInfo(this.kind, this.name ?? this.hmacKey, { keyLocator, validity, ...options });
  }

  /** The string that `from` reads, less the options. An HMAC key's secret is left out unless it is asked for. */
  toString({
    revealSecret = false,
  }: {
    /** Write out the secret of an HMAC key. */
    revealSecret?: boolean | undefined;
  } = {}): string {
    if (this.kind === "default") return "";
    if (this.kind === "digest") return `${SCHEMES.identity}:${DIGEST_IDENTITY}`;
    if (this.kind === "hmac") return `${HMAC_SCHEME}:${revealSecret ? toBase64(this.hmacKey!.toBytes()) : "<secret>"}`;
    return `${SCHEMES[this.kind]}:${this.name!.toString()}`;
  }
}

export function isPlainName(input: SigningInfoLike): input is Name | `/${string}` {
  return input instanceof Name || (typeof input === "string" && /^(?:ndn:)?\//.test(input));
}

function named(input: NameLike): SigningInfo {
  let name: Name;
  try {
    name = Name.from(input);
  } catch (cause) {
    throw invalid(`bad signer: ${messageOf(cause)}`, { cause });
  }
  if (isKeyName(name)) return SigningInfo.key(name);
  return isCertificateName(name) ? SigningInfo.certificate(name) : SigningInfo.identity(name);
}

function invalid(message: string, options?: ErrorOptions): KeyChainError {
  return new KeyChainError("INVALID_SIGNING_INFO", message, options);
}
