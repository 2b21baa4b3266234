import { Name, type NameLike } from "@x/packet";
import { invalidArgument } from "../../errors.js";
import { FlatMatcher, MAX_FLAT_LENGTH } from "./flat-matcher.js";
import { hasLandmarks, landmarksOf } from "./landmarks.js";
import { Matcher, type Captures } from "./matcher.js";
import { compileProgram } from "./program.js";
import { Subject } from "./subject.js";
import { parseRegex, type Syntax } from "./syntax.js";
import { expandTemplate, parseTemplate } from "./template.js";

/** What a pattern took from a name. */
export interface NameMatch {
  /** The whole name, and then what each group took. A group that took no part is the empty name. */
  readonly groups: readonly Name[];
  /** Builds a name from groups and fixed components, such as `<site>\2\1`. */
  expand(template: string): Name;
}

/**
 * An NDN name regular expression, which matches in time linear in the size of the name.
 *
 * As in ndn-cxx, each item from left to right takes as many components as it can while the rest still matches, and a
 * repeated group holds its last round. Without `^`, a match at the first component wins, and otherwise the one that
 * starts last. A repeat that needs a round needs a component too, so `(<a>?){2}` does not match nothing. Groups are
 * numbered by their opening parenthesis, those inside a component too; such a group is one component that holds its
 * piece of the URI form.
 *
 * Unlike in ndn-cxx, a group that has no part in the match is always empty, and `(<a>*)*` always ends. A component
 * pattern runs on RE2, so it may have no lookahead, back-reference, empty class, doubled repeat, or escape such as
 * `\u`, `\c` or `\p`. For "any but", write `[^<a>]`.
 *
 * A pattern may have 8,192 characters, 32 nested groups and counts up to 1,000. With its counted repeats written out
 * it may have 2,500 steps, of which `<a>` is one and `<a>?` two, and 1,000 inside a component.
 *
 * @example
 * const key = await NameRegex.compile("^(<>*)<KEY><>{1,3}$");
 * key.match("/example/KEY/1")?.expand("\\1"); // /example
 */
export class NameRegex {
  /** The pattern, as it was given. */
  readonly source: string;
  readonly #matcher: Matcher;
  readonly #flat: FlatMatcher | undefined;
  readonly #groupCount: number;
  readonly #landmarks: readonly Uint8Array[];

  private constructor(source: string, syntax: Syntax) {
    this.source = source;
    this.#matcher = new Matcher(compileProgram(syntax, source));
    this.#flat = FlatMatcher.of(syntax);
    this.#groupCount = syntax.groupCount;
    this.#landmarks = landmarksOf(syntax.items);
  }

  /** Rejects with `INVALID_REGEX` or `LIMIT_EXCEEDED`. It loads the engine for component patterns if one needs it. */
  static async compile(source: string): Promise<NameRegex> {
    if (typeof source !== "string") throw invalidArgument(`a pattern must be a string, not ${typeof source}`);
    return new NameRegex(source, await parseRegex(source));
  }

  /** Whether the name matches. */
  test(name: NameLike): boolean {
    const subject = Name.from(name);
    return this.#matcherFor(subject)?.test(new Subject(subject)) ?? false;
  }

  /** The names in the result may share their bytes with `name`. */
  match(name: NameLike): NameMatch | undefined {
    const captures = this.#capture(Name.from(name));
    if (!captures) return undefined;
    return {
      groups: Array.from({ length: this.#groupCount + 1 }, (_, number) => captures[number] ?? Name.from([])),
      expand: (template) => expandTemplate(parseTemplate(template, this.#groupCount), captures),
    };
  }

  /** `match` and `expand` in one, with the template checked once, now. */
  expander(template: string): (name: NameLike) => Name | undefined {
    const items = parseTemplate(template, this.#groupCount);
    return (name) => {
      const captures = this.#capture(Name.from(name));
      return captures && expandTemplate(items, captures);
    };
  }

  /** The pattern, as it was given. */
  toString(): string {
    return this.source;
  }

  #capture(name: Name): Captures | undefined {
    return this.#matcherFor(name)?.capture(new Subject(name));
  }

  /** Undefined for a name that plainly does not match. */
  #matcherFor(name: Name): FlatMatcher | Matcher | undefined {
    if (!hasLandmarks(name.value, this.#landmarks)) return undefined;
    return this.#flat && name.length <= MAX_FLAT_LENGTH ? this.#flat : this.#matcher;
  }
}
