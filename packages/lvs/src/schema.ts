import { plainBytes } from "@x/base";
import { Name, type Certificate, type Component, type NameLike } from "@x/packet";
import { decodeModel } from "./binary/decode.js";
import { looksBinary } from "./binary/types.js";
import { listBindings } from "./bindings.js";
import { chooseSigner } from "./choose-signer.js";
import { LvsError } from "./errors.js";
import { describeSigner } from "./explain.js";
import { bindFunctions, type LvsFunction } from "./functions.js";
import { Matcher } from "./matcher.js";
import { ruleNames } from "./model.js";
import { Paths } from "./paths.js";
import { toComponent } from "./span.js";
import { compileText, type Loaded } from "./text/compile.js";
import { warningsOn } from "./warnings.js";

export interface LvsOptions {
  /** The functions that the schema calls, by name, with or without the `$`. `$eq` and `$eq_type` are built in. */
  readonly functions?: Readonly<Record<string, LvsFunction>> | undefined;
}

/** One way in which a name fits a schema. */
export interface LvsMatch {
  /** Several, if rules have the same name pattern. */
  readonly rules: readonly string[];
  /** The value of each named pattern. */
  readonly bindings: ReadonlyMap<string, Component>;
  /** Who may sign the name, in words for people: a rule, and its name pattern with the bindings filled in. */
  readonly signers: readonly string[];
}

export interface CompiledLvs {
  /** The binary model, which python-ndn and ndnd read too. */
  readonly wire: Uint8Array;
  readonly warnings: readonly string[];
}

/** Compiles a schema's text. Its functions are not needed until the model is loaded. */
export function compileLvs(text: Uint8Array | string): CompiledLvs {
  const file = checkFile(text);
  if (typeof file !== "string" && looksBinary(file)) {
    throw new LvsError("INVALID_ARGUMENT", "this is a binary model already; give the schema's text");
  }
  const loaded = compileText(file);
  return { wire: loaded.wire, warnings: warningsOn(loaded) };
}

/**
 * A Light VerSec trust schema, checked and ready for use.
 *
 * @example
 * const schema = LvsSchema.parse('#note: /"notes"/user/_ <= #key  #key: /"people"/user/"KEY"/_/_/_');
 * schema.check("/notes/ann/1", "/people/ann/KEY/k/ca/v=1"); // true
 */
export class LvsSchema {
  readonly #loaded: Loaded;
  readonly #matcher: Matcher;
  #warnings: readonly string[] | undefined;

  private constructor(loaded: Loaded, options: LvsOptions | undefined) {
    const { model, places } = loaded;
    this.#loaded = loaded;
    this.#matcher = new Matcher(new Paths(model), bindFunctions(model, options?.functions ?? {}, places));
  }

  /** Reads a file's content: a schema's text, or a binary model. */
  static parse(file: Uint8Array | string, options?: LvsOptions): LvsSchema {
    const content = checkFile(file);
    if (typeof content === "string") return new LvsSchema(compileText(content), options);
    if (content.length === 0) throw new LvsError("MALFORMED_MODEL", "the schema's file is empty");
    return looksBinary(content) ? LvsSchema.decode(content, options) : new LvsSchema(compileText(content), options);
  }

  /** Reads a binary model, and keeps a copy. */
  static decode(wire: Uint8Array, options?: LvsOptions): LvsSchema {
    const bytes = checkFile(wire);
    if (typeof bytes === "string")
      throw new LvsError("INVALID_ARGUMENT", "a binary model is bytes; for text, use parse");
    return new LvsSchema({ model: decodeModel(bytes), wire: bytes.slice() }, options);
  }

  /** @internal */
  static matcherOf(schema: LvsSchema): Matcher {
    return schema.#matcher;
  }

  /** The binary model, which python-ndn and ndnd read too. */
  get wire(): Uint8Array {
    return this.#loaded.wire.slice();
  }

  /** Constraints that the language lets pass unchecked. Worth showing to the schema's author. */
  get warnings(): readonly string[] {
    return (this.#warnings ??= Object.freeze(warningsOn(this.#loaded)));
  }

  /** Whether the certificate named `signer` may sign `name`. It judges names alone; `lvsPolicy` is for packets. */
  check(name: NameLike, signer: NameLike): boolean {
    const matcher = this.#matcher;
    return matcher.satisfied(matcher.wanted(matcher.match(Name.from(name))), Name.from(signer)).length > 0;
  }

  match(name: NameLike): LvsMatch[] {
    const { paths } = this.#matcher;
    return this.#matcher.match(Name.from(name)).map((match) => ({
      rules: ruleNames(paths.model.nodes[match.node]!, match.node),
      bindings: new Map(
        listBindings(match.bindings).map(({ tag, value }) => [paths.patternName(tag)!, toComponent(value)]),
      ),
      signers: [...new Set(this.#matcher.wanted([match]).map((signer) => describeSigner(paths, signer)))],
    }));
  }

  /**
   * The first certificate that may sign `name`, is valid `at` that time (default now), and names an issuer that the
   * schema allows. Without one it throws `NO_SIGNER`, saying what kind is missing.
   */
  chooseSigner(
    name: NameLike,
    certificates: Iterable<Certificate>,
    { at = Date.now() }: { readonly at?: number | Date | undefined } = {},
  ): Certificate {
    const time = Number(at);
    if (!Number.isFinite(time))
      throw new LvsError("INVALID_ARGUMENT", `${String(at)} is not a time in Unix milliseconds`);
    return chooseSigner(this.#matcher, Name.from(name), certificates, time);
  }
}

function checkFile(file: Uint8Array | string): Uint8Array | string {
  if (typeof file === "string") return file;
  if (ArrayBuffer.isView(file)) return plainBytes(file);
  throw new LvsError("INVALID_ARGUMENT", `expected a schema as a string or a Uint8Array, but got ${typeof file}`);
}
