import { codeOf, messageOf } from "@x/base";
import { systemClock } from "@x/packet";
import { malformedFrame } from "./errors.js";
import { frameOfMessage } from "./framing.js";
import { CLOSE_GRACE, linkFailure, type Link, type LinkEvents } from "./link.js";

/** The standard WebSocket, or that of the ws package. */
export type AnyWebSocket = WebSocket & { terminate?(): void };

const MAX_BUFFERED = 64 * 1024;
/** A WebSocket has no event for a buffer that has drained. */
const POLL_INTERVAL = 5;

/** One frame to a message. */
export class WebSocketLink implements Link {
  readonly #socket: AnyWebSocket;
  readonly #events: LinkEvents;
  readonly #label: string;
  #state: "connecting" | "open" | "closed" = "connecting";
  #cancelPoll: (() => void) | undefined;

  constructor(socket: AnyWebSocket, label: string, events: LinkEvents) {
    [this.#socket, this.#label, this.#events] = [socket, label, events];
    socket.binaryType = "arraybuffer";
    socket.onopen = () => {
      this.#state = "open";
      events.writable();
    };
    socket.onmessage = ({ data }) => this.#receive(data);
    socket.onerror = (event) => {
      const cause: unknown = (event as ErrorEvent).error;
      const isGarbage = codeOf(cause)?.startsWith("WS_ERR_");
      this.#fail(isGarbage ? malformedFrame(`a bad message: ${messageOf(cause)}`, { cause }) : cause);
    };
    socket.onclose = () => this.#fail(undefined);
  }

  get isWritable(): boolean {
    return this.#state === "open" && !this.#cancelPoll;
  }

  send(frame: Uint8Array): void {
    this.#socket.send(frame as Uint8Array<ArrayBuffer>);
    if (!this.#cancelPoll && this.#socket.bufferedAmount > MAX_BUFFERED) this.#poll();
  }

  async close(): Promise<void> {
    if (this.#state === "open") {
      await new Promise<void>((resolve) => {
        const cancel = systemClock.after(CLOSE_GRACE, resolve);
        this.#socket.addEventListener("close", () => resolve(cancel()));
        this.#socket.close();
      });
    }
    this.#fail(undefined);
  }

  #receive(message: unknown): void {
    if (this.#state !== "open") return;
    try {
      this.#events.frame(frameOfMessage(message));
    } catch (error) {
      this.#fail(error);
    }
  }

  #poll(): void {
    this.#cancelPoll = systemClock.after(POLL_INTERVAL, () => {
      if (this.#socket.bufferedAmount > MAX_BUFFERED) return this.#poll();
      this.#cancelPoll = undefined;
      this.#events.writable();
    });
  }

  #fail(cause: unknown): void {
    if (this.#state === "closed") return;
    const error = linkFailure(this.#label, this.#state === "open", cause);
    this.#state = "closed";
    this.#cancelPoll?.();
    if (this.#socket.terminate) this.#socket.terminate();
    else this.#socket.close();
    this.#events.closed(error);
  }
}
