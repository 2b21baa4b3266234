import { SerialQueue } from "@x/base";
import type { Signer } from "@x/packet";

/** Few enough that a key which signs ten times a second still answers before long. */
const MAX_WAITING = 256;

/** Too many wait for a signature. The Interest gets no answer, and its sender tries again. */
export class Overloaded extends Error {}

/** Signatures that anyone can ask for. They take turns, so other work never waits for more than one of them. */
export class SigningLine {
  readonly #turns = new SerialQueue();
  #waiting = 0;

  /** The same signer, which waits in this line. */
  join(signer: Signer): Signer {
    return { ...signer, sign: (input) => this.#inTurn(() => signer.sign(input)) };
  }

  async #inTurn(sign: () => Promise<Uint8Array>): Promise<Uint8Array> {
    if (this.#waiting >= MAX_WAITING) throw new Overloaded();
    this.#waiting++;
    try {
      return await this.#turns.run(sign);
    } finally {
      this.#waiting--;
    }
  }
}
