import type { Socket } from "node:net";
import { systemClock } from "@x/packet";
import { StreamFramer } from "../framing.js";
import { CLOSE_GRACE, linkFailure, type Link, type LinkEvents } from "../link.js";

/** Frames back to back on a Unix socket or a TCP connection. */
export class SocketLink implements Link {
  readonly #socket: Socket;
  readonly #closed: Promise<void>;
  #wasOpen = false;

  constructor(socket: Socket, label: string, events: LinkEvents) {
    this.#socket = socket;
    const framer = new StreamFramer();
    let cause: unknown;
    socket.on("connect", () => {
      this.#wasOpen = true;
      events.writable();
    });
    socket.on("drain", () => events.writable());
    socket.on("data", (chunk: Uint8Array) => {
      try {
        for (const frame of framer.push(chunk)) events.frame(frame);
      } catch (error) {
        socket.destroy(error as Error);
      }
    });
    socket.on("error", (error) => (cause ??= error));
    // Nothing more can be answered, so do not wait for what is buffered to leave.
    socket.on("end", () => socket.destroy());
    this.#closed = new Promise((resolve) => {
      socket.on("close", () => resolve(events.closed(linkFailure(label, this.#wasOpen, cause))));
    });
  }

  get isWritable(): boolean {
    return this.#wasOpen && this.#socket.writable && !this.#socket.writableNeedDrain;
  }

  send(frame: Uint8Array): void {
    // The frames of one turn of the event loop leave in one system call.
    if (!this.#socket.writableCorked) {
      this.#socket.cork();
      process.nextTick(() => this.#socket.uncork());
    }
    this.#socket.write(frame);
  }

  async close(): Promise<void> {
    const cancel = systemClock.after(CLOSE_GRACE, () => this.#socket.destroy());
    if (this.#wasOpen) this.#socket.destroySoon();
    else this.#socket.destroy();
    await this.#closed;
    cancel();
  }
}
