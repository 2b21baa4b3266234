import { SecureDataError } from "./errors.js";

/** The life of a store or an object. It ends after the work under way, and after the objects made from it. */
export class Scope {
  readonly #title: string;
  readonly #parent: Scope | undefined;
  readonly #children = new Set<Scope>();
  readonly #underWay = new Set<Promise<unknown>>();
  #closing: Promise<void> | undefined;

  constructor(title: string, parent?: Scope) {
    this.#title = title;
    this.#parent = parent;
    if (parent) parent.#children.add(this);
  }

  checkOpen(): void {
    if (this.#closing) throw new SecureDataError("CLOSED", `${this.#title} has been closed`);
  }

  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    this.checkOpen();
    const result = work();
    this.#underWay.add(result);
    return result.finally(() => this.#underWay.delete(result));
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#end());
  }

  async #end(): Promise<void> {
    await Promise.allSettled(this.#underWay);
    for (const child of [...this.#children].reverse()) await child.close();
    if (this.#parent) this.#parent.#children.delete(this);
  }
}
