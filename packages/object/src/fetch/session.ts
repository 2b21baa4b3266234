import { codeOf, messageOf, whenAborted } from "@x/base";
import { SignatureType, type AbortOptions, type Clock, type Data, type Face, type Name } from "@x/packet";
import { ObjectError, checkSignal } from "../errors.js";
import { withDigest } from "../names.js";
import { Pipeline, type Query } from "./pipeline.js";

/** The part of a `Validator` that is used. */
export interface ObjectValidator {
  /** Rejects unless the packet is authentic and allowed. */
  validate(packet: Data, options?: AbortOptions): Promise<unknown>;
}

/** The part of a NAC `Decryptor` that is used. */
export interface ObjectDecryptor {
  /** Decrypts the content of one segment, which has been authenticated. */
  decrypt(content: Uint8Array, options?: AbortOptions): Promise<Uint8Array>;
}

export interface Settings {
  readonly face: Pick<Face, "express">;
  readonly validator: ObjectValidator;
  readonly decryptor: ObjectDecryptor | undefined;
  readonly clock: Clock;
  /** Milliseconds for a packet that is known to exist, and for one that may well not. */
  readonly patience: number;
  readonly briefPatience: number;
  readonly maxSize: number;
}

const BARE_DIGEST = "has a bare digest, which anyone can make";

/** One stretch of fetching, with the two ways in which a packet comes to be trusted: by signature, and by digest. */
export class Session {
  readonly settings: Settings;
  readonly #controller = new AbortController();
  readonly #pipeline: Pipeline;
  readonly #outer: readonly AbortSignal[];
  readonly #stopListening: readonly (() => void)[];

  /** It ends when one of the signals fires, or at `close`. */
  constructor(settings: Settings, ...signals: (AbortSignal | undefined)[]) {
    this.settings = settings;
    this.#pipeline = new Pipeline(settings.face, settings.clock, this.signal);
    this.#outer = signals.filter((signal) => signal !== undefined);
    this.#stopListening = this.#outer.map((signal) => whenAborted(signal, this.close));
    if (this.#outer.some(({ aborted }) => aborted)) this.close();
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  readonly close = (): void => {
    for (const stop of this.#stopListening) stop();
    this.#controller.abort(this.#outer.find(({ aborted }) => aborted)?.reason);
  };

  /** What comes is not authenticated. */
  ask(query: Query): Promise<Data> {
    return this.#pipeline.ask(query);
  }

  /** Rejects unless the validator accepts the packet, and refuses a bare digest whatever it allows. `what` names it in the error. */
  async validate(what: string, data: Data): Promise<void> {
    if (data.signatureInfo.type === SignatureType.Digest) {
      throw new ObjectError("NOT_TRUSTED", `${what} is not trusted: ${data.name.toString()} ${BARE_DIGEST}`);
    }
    try {
      const verdict = await this.settings.validator.validate(data, { signal: this.signal });
      if (verdict === false) throw new Error(`the validator refused ${data.name.toString()}`);
    } catch (cause) {
      checkSignal(this.signal);
      const code = codeOf(cause) ? ` (${codeOf(cause)})` : "";
      throw new ObjectError("NOT_TRUSTED", `${what} is not trusted${code}: ${messageOf(cause)}`, { cause });
    }
  }

  /** For a segment that no manifest vouches for. */
  async validateSegment(data: Data): Promise<void> {
    if (data.signatureInfo.type !== SignatureType.Digest) return this.validate("a segment", data);
    const problem = `${BARE_DIGEST}, and no signed manifest came to vouch for it; if it had one, its producer may have stopped`;
    throw new ObjectError("MISSING_MANIFEST", `${data.name.toString()} ${problem}`);
  }

  /** After a packet with another digest has come. The right one is asked for by its full name, which no other matches. */
  async askByDigest(name: Name, digest: Uint8Array): Promise<Data> {
    try {
      return await this.ask({ name: withDigest(name, digest), patience: this.settings.briefPatience });
    } catch (cause) {
      if (codeOf(cause) !== "UNREACHABLE") throw cause;
      const problem =
        "does not have the digest that was signed for it (it is altered, out of place or of another version)";
      throw new ObjectError("DIGEST_MISMATCH", `${name.toString()} ${problem}, and no right copy came`, { cause });
    }
  }

  async decrypt(content: Uint8Array): Promise<Uint8Array> {
    try {
      return await this.settings.decryptor!.decrypt(content, { signal: this.signal });
    } catch (error) {
      checkSignal(this.signal);
      throw error;
    }
  }
}
