import type { Name } from "@x/packet";
import { TlvReader } from "@x/tlv";

/** A name while it is being matched. What is slow to find out about a component is found out once. */
export class Subject {
  readonly name: Name;
  readonly #bytes: Uint8Array;
  /** Where each component starts in `#bytes`. */
  readonly #starts: number[] = [];
  #texts: string[] | undefined;
  #verdicts: Map<(text: string) => boolean, boolean[]> | undefined;

  constructor(name: Name) {
    this.name = name;
    this.#bytes = name.value;
    for (const reader = new TlvReader(name.value); reader.next();) this.#starts.push(reader.start);
  }

  /** Whether a component has this encoding. The length is part of it, so that a prefix cannot pass. */
  has(index: number, wire: Uint8Array): boolean {
    const start = this.#starts[index]!;
    for (let at = 0; at < wire.length; at++) if (this.#bytes[start + at] !== wire[at]) return false;
    return true;
  }

  /** A component's URI form. */
  text(index: number): string {
    return ((this.#texts ??= [])[index] ??= this.name.at(index)!.toString());
  }

  /** Runs a costly test on a component's URI form, once however often a repeat asks. */
  passes(index: number, test: (text: string) => boolean): boolean {
    const verdicts = (this.#verdicts ??= new Map<typeof test, boolean[]>()).get(test) ?? [];
    this.#verdicts.set(test, verdicts);
    return (verdicts[index] ??= test(this.text(index)));
  }
}
