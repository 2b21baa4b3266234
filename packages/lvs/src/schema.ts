import { plainBytes } from "@x/base";
import { Name, type Certificate, type Component, type NameLike } from "@x/packet";
import { decodeModel } from "./binary/decode.js";
import { looksBinary } from "./binary/types.js";
import { listBindings } from "./bindings.js";
import { chooseSigner } from "./choose-signer.js";
import { LvsError } from "./errors.js";
import { describeSigner } from "./explain.js";
import { bindFunctions } from "./functions.js";
import { Matcher } from "./matcher.js";
import { ruleNames } from "./model.js";
import { SCHEMA_OPTIONS, checkKeys, dialectOf, type LvsDialect, type LvsOptions } from "./options.js";
import { Paths } from "./paths.js";
import { checkSigningLoops, findSigningLoop } from "./signing-loops.js";
import { toComponent } from "./span.js";
import { compileText, type Loaded } from "./text/compile.js";
import { warningsOn } from "./warnings.js";

/** One way in which a name fits a schema. */
export interface LvsMatch {
  /** Several, if rules have the same name pattern. */
  readonly rules: readonly string[];
  /** The value of each named pattern. */
  readonly bindings: ReadonlyMap<string, Component>;
  /** Who may sign the name, in words for people: a rule, and its name pattern with the bindings filled in. */
  readonly signers: readonly string[];
}

/** What `compileLvs` makes of a schema. */
export interface CompiledLvs {
  /** The binary model, which python-ndn and ndnd read too. */
  readonly wire: Uint8Array;
  /** As `LvsSchema.warnings`, and one more if python-ndn will not load the model. */
  readonly warnings: readonly string[];
}

/** Compiles a schema's text. Its functions are not needed until the model is loaded. */
export function compileLvs(text: Uint8Array | string): CompiledLvs {
  const file = checkFile(text);
  if (typeof file !== "string" && looksBinary(file)) {
    throw new LvsError("INVALID_ARGUMENT", "this is a binary model already; give the schema's text");
  }
  const loaded = compileText(file);
  checkSigningLoops(loaded.model, "xsec", loaded.places);
  const warnings = warningsOn(loaded, "xsec");
  if (findSigningLoop(loaded.model, "python-ndn"))
    warnings.push("a rule signs itself, so python-ndn will not load this model");
  return { wire: loaded.wire, warnings };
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
  readonly #dialect: LvsDialect;
  #warnings: readonly string[] | undefined;

  private constructor(loaded: Loaded, options: LvsOptions | undefined) {
    checkKeys(options, "LvsSchema", SCHEMA_OPTIONS);
    const { model, places } = loaded;
    this.#dialect = dialectOf(options);
    checkSigningLoops(model, this.#dialect, places);
    this.#loaded = loaded;
    this.#matcher = new Matcher(
      new Paths(model),
      bindFunctions(model, options?.functions ?? {}, places),
      this.#dialect,
    );
  }

  /** Reads a file's content: a schema's text, in UTF-8 or UTF-16 with any line ends, or a binary model. */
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

  /**
   * The constraints that no library checks, for each expansion of a rule, and those that python-ndn and ndnd skip.
   * The first kind is lost in compiling, so a binary model cannot show it. At most 100 are listed.
   */
  get warnings(): readonly string[] {
    return (this.#warnings ??= Object.freeze(warningsOn(this.#loaded, this.#dialect)));
  }

  /** Whether the certificate named `signer` may sign `name`. It judges names alone; `lvsPolicy` is for packets. */
  check(name: NameLike, signer: NameLike): boolean {
    const matcher = this.#matcher;
    return matcher.satisfied(matcher.wanted(matcher.match(Name.from(name))), Name.from(signer)).length > 0;
  }

  /** Each way in which the name fits a rule. Empty if it fits none. */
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
   * schema allows. It verifies no signature. Without one it throws `NO_SIGNER`, saying what kind is missing.
   */
  chooseSigner(
    name: NameLike,
    certificates: Iterable<Certificate>,
    options: {
      /** The time at which the certificate must be valid, as a Date or in Unix milliseconds. Default: now. */
      readonly at?: number | Date | undefined;
    } = {},
  ): Certificate {
    const { at = Date.now() } = options;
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
