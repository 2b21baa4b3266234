import type { Clock, FaceError, Name, ServeOptions } from "@x/packet";
import { pauseAfter } from "./connection.js";
import type { ErrorListener } from "./errors.js";
import type { Command } from "./management.js";

interface Route {
  readonly prefix: Name;
  /** The registrations that share it, with those that still wait for the forwarder. */
  users: number;
  wasGranted: boolean;
  /** True once any of them has wanted it. */
  childInherit: boolean;
  cancelRetry?: (() => void) | undefined;
}

/** The prefixes that the forwarder should route to this face. It forgets them whenever the connection ends. */
export class Routes {
  readonly #routes = new Map<string, Route>();
  readonly #command: Command;
  readonly #clock: Clock;
  readonly #report: ErrorListener;
  /** Stands for the present connection, if there is one. */
  #session: object | undefined = {};

  constructor(command: Command, clock: Clock, report: ErrorListener) {
    [this.#command, this.#clock, this.#report] = [command, clock, report];
  }

  get isEmpty(): boolean {
    return this.#routes.size === 0;
  }

  /** Resolves to the function that gives the prefix up again. */
  async acquire(prefix: Name, { signal, childInherit = true }: ServeOptions = {}): Promise<() => Promise<void>> {
    const route = this.#routes.get(prefix.id) ?? { prefix, users: 0, wasGranted: false, childInherit };
    this.#routes.set(prefix.id, route);
    route.users++;
    route.childInherit ||= childInherit;
    try {
      await this.#command("register", prefix, { signal, childInherit: route.childInherit, isWanted: () => true });
    } catch (error) {
      // The forwarder may have acted on a command whose answer we did not wait for.
      this.#release(route).catch(() => undefined);
      throw error;
    }
    route.wasGranted = true;
    return () => this.#release(route).catch((error: FaceError) => this.#reportRefusal(error));
  }

  suspend(): void {
    this.#session = undefined;
    for (const route of this.#routes.values()) route.cancelRetry?.();
  }

  restore(): void {
    this.#session = {};
    for (const route of this.#routes.values()) if (route.wasGranted) void this.#insist(route, 1);
  }

  async #release(route: Route): Promise<void> {
    if (--route.users > 0) return;
    route.cancelRetry?.();
    this.#routes.delete(route.prefix.id);
    const isWanted = (): boolean => this.#session !== undefined && !this.#routes.has(route.prefix.id);
    if (isWanted()) await this.#command("unregister", route.prefix, { isWanted });
  }

  async #insist(route: Route, attempt: number): Promise<void> {
    const session = this.#session;
    const isWanted = (): boolean => session === this.#session && route.users > 0;
    try {
      await this.#command("register", route.prefix, { childInherit: route.childInherit, isWanted });
    } catch (error) {
      if (!isWanted()) return;
      const retry = (): void => void this.#insist(route, attempt + 1);
      route.cancelRetry = this.#clock.after(pauseAfter(attempt), retry, { background: true });
      this.#reportRefusal(error as FaceError);
    }
  }

  /** The connection reports its own failures. */
  #reportRefusal(error: FaceError): void {
    if (error.code === "REGISTRATION_FAILED") this.#report(error);
  }
}
