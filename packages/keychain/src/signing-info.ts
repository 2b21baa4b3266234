import { fromBase64, messageOf, toBase64 } from "@x/base";
import { HmacKey } from "@x/crypto";
import { Certificate, Name, isCertificateName, type NameLike, type ValidityPeriod } from "@x/packet";
import { DIGEST_IDENTITY } from "@x/packet/internal";
import { Identity, Key } from "@x/pib";
import { KeyChainError } from "./errors.js";

/** A SigningInfo, its string, or the PIB object to sign with. */
export type SigningInfoLike = SigningInfo | string | Identity | Key | Certificate;

export type SignerKind = "default" | "identity" | "key" | "certificate" | "digest" | "hmac";

export interface SigningOptions {
  /** Written in place of the name of the key's default certificate. */
  readonly keyLocator?: NameLike | undefined;
  readonly validity?: ValidityPeriod | undefined;
  /** NDN defines signatures over SHA-256 alone, so any other is refused. */
  readonly digestAlgorithm?: "sha256" | undefined;
}

const SCHEMES = { identity: "id", key: "key", certificate: "cert" } as const;
const HMAC_SCHEME = "hmac-sha256";

/** Says what to sign with. A key chain resolves it to a `Signer`. */
export class SigningInfo {
  readonly kind: SignerKind;
  /** The name of the identity, key or certificate. */
  readonly name: Name | undefined;
  readonly hmacKey: HmacKey | undefined;
  readonly keyLocator: Name | undefined;
  readonly validity: ValidityPeriod | undefined;
  readonly digestAlgorithm = "sha256";

  private constructor(kind: SignerKind, subject?: Name | HmacKey, options: SigningOptions = {}) {
    if ((options.digestAlgorithm ?? "sha256") !== "sha256") {
      throw invalid(`NDN signatures use sha256, not ${String(options.digestAlgorithm)}`);
    }
    this.kind = kind;
    this.name = subject instanceof Name ? subject.copy() : undefined;
    this.hmacKey = subject instanceof HmacKey ? subject : undefined;
    this.keyLocator = options.keyLocator === undefined ? undefined : Name.from(options.keyLocator).copy();
    this.validity = options.validity && Object.freeze({ ...options.validity });
    Object.freeze(this);
  }

  /** A string is `""` (the default identity), `id:NAME`, `key:NAME`, `cert:NAME` or `hmac-sha256:BASE64`. */
  static from(input: SigningInfoLike = ""): SigningInfo {
    if (input instanceof SigningInfo) return input;
    if (input instanceof Identity) return new SigningInfo("identity", input.name);
    if (input instanceof Key) return SigningInfo.key(input.name);
    if (input instanceof Certificate) return SigningInfo.certificate(input.name);
    if (input === "") return new SigningInfo("default");

    const [, scheme, argument = ""] = (typeof input === "string" && /^([^:]*):(.+)$/s.exec(input)) || [];
    try {
      if (scheme === SCHEMES.identity) return SigningInfo.identity(argument);
      if (scheme === SCHEMES.key) return SigningInfo.key(argument);
      if (scheme === SCHEMES.certificate) return SigningInfo.certificate(argument);
      if (scheme === HMAC_SCHEME) return SigningInfo.hmac(fromBase64(argument));
    } catch (cause) {
      throw invalid(`bad ${scheme}: signer: ${messageOf(cause)}`, { cause });
    }
    // Not quoted, since it may be a secret with a mistyped scheme.
    throw invalid(`a signer is id:NAME, key:NAME, cert:NAME or ${HMAC_SCHEME}:BASE64, or empty for the default`);
  }

  static identity(name: NameLike): SigningInfo {
    const identity = Name.from(name);
    return identity.equals(DIGEST_IDENTITY) ? SigningInfo.digest() : new SigningInfo("identity", identity);
  }

  /** A key in the PIB, or an HMAC key from `KeyChain.createHmacKey`. */
  static key(name: NameLike): SigningInfo {
    return new SigningInfo("key", Name.from(name));
  }

  static certificate(name: NameLike): SigningInfo {
    if (!isCertificateName(name)) throw invalid(`${String(name)} is not the name of a certificate`);
    return new SigningInfo("certificate", Name.from(name));
  }

  static digest(): SigningInfo {
    return new SigningInfo("digest");
  }

  static hmac(secret: HmacKey | Uint8Array): SigningInfo {
    return new SigningInfo("hmac", secret instanceof HmacKey ? secret : new HmacKey(secret));
  }

  /** The same signer with these options changed. */
  with(options: SigningOptions): SigningInfo {
    const { keyLocator, validity } = this;
    return new SigningInfo(this.kind, this.name ?? this.hmacKey, { keyLocator, validity, ...options });
  }

  /** The string that `from` reads, less the options. An HMAC key's secret is left out unless it is asked for. */
  toString({ revealSecret = false } = {}): string {
    if (this.kind === "default") return "";
    if (this.kind === "digest") return `${SCHEMES.identity}:${DIGEST_IDENTITY}`;
    if (this.kind === "hmac") return `${HMAC_SCHEME}:${revealSecret ? toBase64(this.hmacKey!.toBytes()) : "<secret>"}`;
    return `${SCHEMES[this.kind]}:${this.name!.toString()}`;
  }
}

function invalid(message: string, options?: ErrorOptions): KeyChainError {
  return new KeyChainError("INVALID_SIGNING_INFO", message, options);
}
