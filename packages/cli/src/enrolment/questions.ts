import type { Context } from "../context.js";
import { UsageError } from "../errors.js";

const MAX_LINE = 4096;

/** Asks on standard error, and reads the answers from standard input, a line each. */
export class Questions {
  readonly #context: Context;
  #source: ReturnType<Context["takeStdin"]>;
  #chunks: AsyncIterator<Uint8Array> | undefined;
  #unread = Buffer.alloc(0);

  constructor(context: Context) {
    this.#context = context;
  }

  /** Whether a person types the answers. */
  get isInteractive(): boolean {
    return this.#context.host.isInteractive?.() === true;
  }

  /** Undefined for an empty answer, or at the end of the input. */
  async ask(question: string): Promise<string | undefined> {
    if (this.isInteractive) this.#context.host.stderr.write(`${question}: `);
    while (!this.#unread.includes("\n") && this.#unread.length <= MAX_LINE) {
      const chunk = await this.#read();
      if (!chunk) break;
      this.#unread = Buffer.concat([this.#unread, chunk]);
    }
    const end = this.#unread.includes("\n") ? this.#unread.indexOf("\n") : this.#unread.length;
    if (end > MAX_LINE) throw new UsageError(`an answer may have ${MAX_LINE} bytes at most`);
    const line = this.#unread.subarray(0, end).toString();
    this.#unread = this.#unread.subarray(end + 1);
    return line.trim() || undefined;
  }

  /** Asks only a person. Otherwise `missing` is a usage error. */
  async askPerson(question: string, missing: string): Promise<string> {
    const answer = this.isInteractive ? await this.ask(question) : undefined;
    if (answer === undefined) throw new UsageError(`give ${missing}`);
    return answer;
  }

  /** An open standard input would keep the process alive. */
  close(): void {
    (this.#source as { destroy?(): void } | undefined)?.destroy?.();
  }

  async #read(): Promise<Uint8Array | undefined> {
    if (!this.#chunks) {
      this.#source = this.#context.takeStdin();
      this.#chunks = chunksOf(this.#source ?? []);
    }
    const next = await this.#chunks.next();
    return next.done ? undefined : next.value;
  }
}

async function* chunksOf(source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield* source;
}
