import { messageOf } from "@x/base";
import { Data, FaceError, Name, type Interest, type InterestHandler, type NameLike } from "@x/packet";
import { secondCopyProblem } from "@x/packet/internal";
import { invalidArgument, type ErrorListener } from "./errors.js";
import { checkSize } from "./limits.js";

export interface Served {
  readonly prefix: Name;
  readonly handler: InterestHandler;
  readonly owner: object;
}

/** Finds who answers an Interest: the longest prefix first, and the next whenever a handler has no answer. */
export class HandlerTable {
  readonly #byPrefix = new Map<string, Set<Served>>();
  readonly #report: ErrorListener;
  #longest = 0;

  constructor(report: ErrorListener) {
    this.#report = report;
  }

  add(prefix: NameLike, handler: InterestHandler, owner: object): Served {
    if (typeof handler !== "function") throw invalidArgument("give a function that answers an Interest with Data");
    const served = { prefix: Name.from(prefix).copy(), handler, owner };
    const { id, length } = served.prefix;
    this.#byPrefix.set(id, (this.#byPrefix.get(id) ?? new Set<Served>()).add(served));
    this.#longest = Math.max(this.#longest, length);
    return served;
  }

  remove(served: Served): void {
    const group = this.#byPrefix.get(served.prefix.id);
    group?.delete(served);
    if (group?.size === 0) this.#byPrefix.delete(served.prefix.id);
  }

  removeAll(owner: object): void {
    for (const group of this.#byPrefix.values()) {
      for (const served of group) if (served.owner === owner) this.remove(served);
    }
  }

  /**
   * The handlers to ask, in order. Those that a forwarding hint points to come first. One that covers both the hint
   * and the name, such as that of `/`, keeps its place among those of the name.
   */
  candidatesFor({ name, forwardingHint }: Interest): Served[] {
    const byName = this.covering(name);
    if (forwardingHint.length === 0) return byName;
    const byHint = forwardingHint.flatMap((hint) =>
      this.covering(hint).filter(({ prefix }) => prefix.equals(hint) || !prefix.isPrefixOf(name)),
    );
    return [...new Set([...byHint, ...byName])];
  }

  /** The handlers of the prefixes of `name`, the longest first. */
  covering(name: Name): Served[] {
    const found: Served[] = [];
    for (let length = Math.min(name.length, this.#longest); length >= 0; length--) {
      found.push(...(this.#byPrefix.get(name.slice(0, length).id) ?? []));
    }
    return found;
  }

  /** Never rejects: a handler that fails is reported, and counts as having no answer. */
  async answer(interest: Interest, candidates: readonly Served[]): Promise<Data | undefined> {
    for (const served of candidates) {
      const { prefix, handler } = served;
      if (!this.#byPrefix.get(prefix.id)?.has(served)) continue;
      try {
        const data = await handler(interest);
        if (data) return checkAnswer(interest, data);
      } catch (cause) {
        const message = `the handler of ${prefix.toString()} failed on ${interest.name.toString()}`;
        this.#report(new FaceError("HANDLER_FAILED", `${message}: ${messageOf(cause)}`, { cause }));
      }
    }
    return undefined;
  }
}

function checkAnswer(interest: Interest, data: Data): Data {
  if (!(data instanceof Data))
    throw invalidArgument(secondCopyProblem(data) ?? "it returned something other than a Data packet");
  if (!interest.matches(data)) throw invalidArgument(`its answer, ${data.name.toString()}, does not match`);
  checkSize(data);
  return data;
}
