import { Data } from "@x/packet";
import type { ServeOptions, Face, Interest, InterestHandler, Name, NameLike, Registration, Signer } from "@x/packet";
import { Connection, type ConnectionOptions } from "./connection.js";
import { aborted, faceClosed, type ErrorListener } from "./errors.js";
import { HandlerTable } from "./handler-table.js";
import type { Received } from "./lp-packet.js";
import { commander } from "./management.js";
import { PendingInterests } from "./pending-interests.js";
import { registration } from "./registration.js";
import { Responder } from "./responder.js";
import { Routes } from "./routes.js";

export interface FaceSettings extends ConnectionOptions {
  readonly signer: Signer;
  readonly commandPrefix: Name;
  readonly maxPending: number;
  readonly report: ErrorListener;
}

/** A client of one forwarder. */
export class ForwarderFace implements Face {
  readonly #pending: PendingInterests;
  readonly #handlers: HandlerTable;
  readonly #responder: Responder;
  readonly #routes: Routes;
  readonly #connection: Connection;
  #closing: Promise<void> | undefined;

  private constructor(settings: FaceSettings) {
    const { clock, maxPending, report, commandPrefix, signer } = settings;
    this.#pending = new PendingInterests(clock, maxPending, () => this.#connection.obstacle);
    this.#handlers = new HandlerTable(report);
    this.#responder = new Responder(this.#handlers, clock, maxPending, () => this.#flush());
    const command = commander((interest, signal) => this.express(interest, { signal }), commandPrefix, signer);
    this.#routes = new Routes(command, clock, report);
    this.#connection = new Connection(settings, {
      restored: () => this.#routes.restore(),
      writable: () => this.#flush(),
      received: (received) => this.#receive(received),
      lost: (error) => {
        this.#forgetConnection();
        this.#pending.failSent(error);
      },
      // A producer must outlive a restart of its forwarder.
      isNeeded: () => !this.#routes.isEmpty,
      report,
    });
  }

  static async open(settings: FaceSettings, signal: AbortSignal | undefined): Promise<Face> {
    const face = new ForwarderFace(settings);
    await face.#connection.open(signal);
    return face;
  }

  express(interest: Interest, options?: Parameters<Face["express"]>[1]): Promise<Data> {
    const answer = this.#pending.add(interest, options);
    this.#flush();
    return answer;
  }

  async serve(prefix: NameLike, handler: InterestHandler, options?: ServeOptions): Promise<Registration> {
    if (this.#closing) throw faceClosed();
    if (options?.signal?.aborted) throw aborted(`the registration of ${String(prefix)}`, options.signal);
    // First, because Interests can overtake the forwarder's answer.
    const served = this.#handlers.add(prefix, handler, this);
    try {
      const release = await this.#routes.acquire(served.prefix, options);
      return registration(() => {
        this.#handlers.remove(served);
        const released = release();
        this.#connection.reconsider();
        return released;
      });
    } catch (error) {
      this.#handlers.remove(served);
      throw error;
    }
  }

  close(): Promise<void> {
    this.#forgetConnection();
    this.#pending.close();
    this.#handlers.removeAll(this);
    return (this.#closing ??= this.#connection.close());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #receive({ packet, pitToken, nackReason, isCongested }: Received): void {
    if (packet instanceof Data) return this.#pending.satisfy(packet, isCongested);
    if (nackReason !== undefined) return this.#pending.nack(packet, nackReason);
    const nack = this.#responder.accept(packet, pitToken);
    if (nack && this.#connection.isWritable) this.#connection.send(nack);
  }

  /** Packets wait in their own bounded tables, not in the socket, so one that ends meanwhile is never sent. */
  #flush(): void {
    while (this.#connection.isWritable) {
      // One of each in turn, so that a flood of Interests to answer does not starve our own.
      const frames = [this.#responder.takeAnswer(), this.#pending.takeUnsent()?.wire];
      if (!frames.some(Boolean)) return;
      for (const frame of frames) if (frame) this.#connection.send(frame);
    }
  }

  #forgetConnection(): void {
    this.#routes.suspend();
    this.#responder.clear();
  }
}
