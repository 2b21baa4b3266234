import { equalBytes, messageOf, quote } from "@x/base";
import type { PublicKey } from "@x/crypto";
import type { Data, Name, Packet } from "@x/packet";
import { ValidationError, reject, verifyDigest, verifyPacket, type Refusal } from "@x/validator";
import { checkDates } from "@x/validator/internal";
import { claimsToCertify, isNamedBy, toCertificate, type AnyCertificate } from "../any-certificate.js";
import { IdentityCertificate } from "../identity-certificate.js";
import type { CertificateSource } from "./certificate-source.js";
import { locate } from "./locator.js";
import type { BareKey, PolicyManager } from "./policy-manager.js";

/** What a verifier shares among its walks. */
export interface WalkTools {
  readonly policy: PolicyManager;
  readonly source: CertificateSource;
  readonly isRevoked: ((signer: AnyCertificate | BareKey) => boolean | Promise<boolean>) | undefined;
  readonly maxSteps: number;
  readonly knownExtensions: readonly string[];
  /** For each certificate, a key that was found to have signed it. */
  readonly signedBy: WeakMap<Packet, PublicKey>;
}

export interface WalkOptions {
  /** The clock's time, by which the cache ages. */
  readonly now: number;
  /** The time at which dates are judged. */
  readonly time: number;
  readonly signal: AbortSignal | undefined;
}

/** The packet under verification, then each certificate as far as the walk has come. */
type Path = readonly Packet[];

/** How many certificates one walk tries for each step that it may take. Bounds a maze of them. */
const TRIES_PER_STEP = 10;

export function failure(
  path: Path,
  { code = "POLICY_ERROR", reason, rule, reasons = [], cause }: Refusal,
): ValidationError {
  const links = path.map(({ name, signatureInfo }) => ({ name, keyLocator: signatureInfo?.keyLocator }));
  const trail = [...links.slice(0, -1), { ...links.at(-1)!, rule, reasons, failure: reason }];
  const where = path[0]!.name.toString() + (path.length > 1 ? `: certificate ${path.at(-1)!.name.toString()}` : "");
  const detail =
    (rule === undefined ? "" : ` (rule ${quote(rule)})`) + (reasons.length ? `: ${reasons.join("; ")}` : "");
  return new ValidationError(code, `${where}: ${reason}${detail}`, { trail, ...(cause !== undefined && { cause }) });
}

/** One verification's way from a packet to something that the policy trusts. */
export class ChainWalk {
  readonly #tools: WalkTools;
  readonly #options: WalkOptions;
  #tries = 0;

  constructor(tools: WalkTools, options: WalkOptions) {
    this.#tools = tools;
    this.#options = options;
  }

  /** The signer's certificate first, and the trusted one last. */
  async run(packet: Packet): Promise<AnyCertificate[]> {
    const own = claimsToCertify(packet) ? this.#decode([packet], packet) : undefined;
    if (own) await this.#checkStanding([own]);
    const chain = await this.#step([own ?? packet]);
    // Again, since one of them may have been revoked while a later one was on its way.
    if (this.#tries > 0) {
      for (const index of chain.keys()) await this.#checkStanding([packet, ...chain.slice(0, index + 1)]);
    }
    return chain;
  }

  async #step(path: Path): Promise<AnyCertificate[]> {
    const packet = path.at(-1)!;
    const step = await this.#tools.policy.checkVerificationPolicy(packet, path.length - 1);
    if (step?.action === "reject") throw failure(path, step);
    if (step?.action !== "verify") throw failure(path, reject("the policy gave no verification step"));
    if (step.allowDigest && !claimsToCertify(packet) && verifyDigest(packet)) return [];

    const errors: ValidationError[] = [];
    for (const signer of step.trusted ?? []) {
      const chain = await attempt(errors, async () => {
        await this.#checkSigner(path, signer);
        return "name" in signer ? [signer] : [];
      });
      if (chain) return chain;
    }
    const chain = step.fetch ? await attempt(errors, () => this.#follow(path)) : undefined;
    if (chain) return chain;
    if (errors.length > 0) throw mostTelling(errors);
    const { rule } = step;
    if (step.allowDigest) throw failure(path, reject("it has no right digest", { code: "INVALID_SIGNATURE", rule }));
    throw failure(path, reject("the policy trusts no signer for it", { rule }));
  }

  async #follow(path: Path): Promise<AnyCertificate[]> {
    const keyLocator = this.#nextLocator(path);
    const { source } = this.#tools;
    const { now, signal } = this.#options;
    const errors: ValidationError[] = [];
    const cached = source.cached(keyLocator, now);
    const known = cached && (await attempt(errors, () => this.#through(path, cached)));
    if (known) return known;
    const isMismatch = errors[0]?.code === "INVALID_SIGNATURE" && errors[0].trail.length === path.length;
    const lookups = isMismatch
      ? source.lookupsAfterMismatch(keyLocator, signal, now)
      : source.lookups(keyLocator, signal);

    const missing = `cannot find its signer's certificate, ${keyLocator.toString()}`;
    const tried: Data[] = cached ? [cached] : [];
    for (const lookUp of lookups) {
      const found = await lookUp().catch((cause: unknown) => {
        errors.push(failure(path, reject(`${missing}: ${messageOf(cause)}`, { code: "CANNOT_RETRIEVE_CERT", cause })));
        return [];
      });
      signal?.throwIfAborted();
      for (const data of found) {
        if (tried.some(({ wire }) => equalBytes(wire, data.wire))) continue;
        tried.push(data);
        const chain = await attempt(errors, () => this.#through(path, this.#accept(path, keyLocator, data)));
        if (!chain) continue;
        source.remember(keyLocator, chain[0]!, now);
        return chain;
      }
    }
    throw errors.length > 0 ? mostTelling(errors) : failure(path, reject(missing, { code: "CANNOT_RETRIEVE_CERT" }));
  }

  #nextLocator(path: Path): Name {
    const signer = locate(path.at(-1)!);
    if ("action" in signer) throw failure(path, signer);
    if (path.slice(0, -1).some(({ signatureInfo }) => signatureInfo?.keyLocator?.equals(signer.keyLocator))) {
      const isSelfSigned = signer.keyName.equals((path.at(-1) as AnyCertificate).keyName);
      const reason = isSelfSigned ? "it is self-signed but is not trusted" : "its chain of issuers is a circle";
      throw failure(path, reject(reason, { code: "LOOP_DETECTED" }));
    }
    if (path.length <= this.#tools.maxSteps) return signer.keyLocator;
    const reason = `it takes more than ${this.#tools.maxSteps} steps to reach a trusted certificate`;
    throw failure(path, reject(reason, { code: "EXCEEDED_DEPTH_LIMIT" }));
  }

  #accept(path: Path, keyLocator: Name, data: Data): AnyCertificate {
    const certificate = this.#decode(path, data);
    if (isNamedBy(keyLocator, certificate)) return certificate;
    const reason = `what came for ${keyLocator.toString()} is the unrelated certificate ${data.name.toString()}`;
    throw failure(path, reject(reason, { code: "MALFORMED_CERT" }));
  }

  #decode(path: Path, data: Data): AnyCertificate {
    try {
      return toCertificate(data);
    } catch (cause) {
      throw failure(path, reject(messageOf(cause), { code: "MALFORMED_CERT", cause }));
    }
  }

  async #through(path: Path, certificate: AnyCertificate): Promise<AnyCertificate[]> {
    if (++this.#tries > TRIES_PER_STEP * this.#tools.maxSteps) {
      throw failure(path, reject("too many certificates led nowhere", { code: "EXCEEDED_DEPTH_LIMIT" }));
    }
    await this.#checkSigner(path, certificate);
    return [certificate, ...(await this.#step([...path, certificate]))];
  }

  async #checkSigner(path: Path, signer: AnyCertificate | BareKey): Promise<void> {
    if ("name" in signer) {
      await this.#checkStanding([...path, signer]);
    } else if (await this.#tools.isRevoked?.(signer)) {
      throw failure(path, reject(`its signer ${signer.keyName.toString()} is revoked`, { code: "REVOKED_CERT" }));
    }
    const [packet, key] = [path.at(-1)!, signer.publicKey];
    if (this.#tools.signedBy.get(packet) === key && key !== undefined) return;
    if (!(await verifyPacket(packet, key))) {
      const reason = `its signature was not made by ${signer.keyName.toString()}`;
      throw failure(path, reject(reason, { code: "INVALID_SIGNATURE" }));
    }
    // Only certificates own their bytes, so that the answer cannot change.
    if (path.length > 1) this.#tools.signedBy.set(packet, key);
  }

  /** Judges the certificate at the end of the path on its own. */
  async #checkStanding(path: Path): Promise<void> {
    const certificate = path.at(-1) as AnyCertificate;
    const refusal = checkDates(certificate.validity, this.#options.time) ?? this.#checkForm(certificate);
    if (refusal) throw failure(path, refusal);
    if (await this.#tools.isRevoked?.(certificate))
      throw failure(path, reject("it is revoked", { code: "REVOKED_CERT" }));
  }

  #checkForm(certificate: AnyCertificate): Refusal | undefined {
    try {
      void certificate.publicKey;
    } catch (cause) {
      return reject(messageOf(cause), { code: "MALFORMED_CERT", cause });
    }
    const extensions = certificate instanceof IdentityCertificate ? certificate.extensions : [];
    const unknown = extensions.find(({ oid, critical }) => critical && !this.#tools.knownExtensions.includes(oid));
    return unknown && reject(`its critical extension ${unknown.oid} is unknown`, { code: "MALFORMED_CERT" });
  }
}

/** Runs one way of proving a packet. If that is refused, it notes why, so that the next way can be tried. */
async function attempt<Result>(errors: ValidationError[], work: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    errors.push(error);
    return undefined;
  }
}

/** A self-signed certificate or a failed lookup says less than any other refusal. */
function mostTelling(errors: readonly ValidationError[]): ValidationError {
  const isVague = ({ code }: ValidationError): boolean => code === "LOOP_DETECTED" || code === "CANNOT_RETRIEVE_CERT";
  return errors.find((error) => !isVague(error)) ?? errors.reduce((a, b) => (b.trail.length > a.trail.length ? b : a));
}
