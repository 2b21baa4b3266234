import { codeOf, escapeControls } from "@x/base";
import type { LocatorOptions } from "@x/keychain-node";
import { Name, type Clock, type Component } from "@x/packet";
import { naming } from "./errors.js";
import type { Host } from "./host.js";

const COLOURS = { red: 31, green: 32, yellow: 33, dim: 2 } as const;

/** What `paint` takes. */
export type Colour = keyof typeof COLOURS;

/** What a command runs in. */
export class Context {
  /** The process, or a test's stand-in for it. */
  readonly host: Host;
  /** The host's clock. */
  readonly clock: Clock;
  /** `--pib`, `--tpm` and the environment, for `resolveLocators` and `openKeyChain`. */
  readonly locators: LocatorOptions;
  /** What may be a slip. It joins the one line of a failure, or is a warning if the command succeeds. */
  readonly doubts: string[] = [];
  #hasColour: boolean | undefined;
  #isStdinTaken = false;

  constructor(host: Host, { pib, tpm }: Pick<LocatorOptions, "pib" | "tpm"> = {}) {
    this.host = host;
    this.clock = host.clock;
    this.locators = { pib, tpm, env: host.env };
  }

  /** Writes text to standard output as it is. A reader that has seen enough, such as `head`, is no failure. */
  print(text: string): void {
    try {
      this.host.stdout.write(text);
    } catch (cause) {
      if (codeOf(cause) !== "EPIPE") throw naming("cannot write to standard output", cause);
    }
  }

  /** A name as it is printed. Every name on standard output goes through here, so that NDN_NAME_ALT_URI=0 is obeyed. */
  uri(name: Name | Component): string {
    // ndn-cxx looks at the first character only.
    return this.host.env.NDN_NAME_ALT_URI?.startsWith("0") ? name.toCanonicalUri() : name.toString();
  }

  /** As `print`, with a newline after each. */
  printLines(lines: readonly string[]): void {
    this.print(lines.map((line) => `${line}\n`).join(""));
  }

  /** Prints indented JSON, with null for what is undefined and `uri` for each Name. */
  printJson(value: unknown): void {
    // JSON itself escapes only some of the characters that steer a terminal.
    const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    const shown = (original: unknown, member: unknown): unknown =>
      original instanceof Name ? this.uri(original) : (member ?? null);
    // A name has been made text by the time a replacer sees it, so it is looked up again in its holder.
    function replacer(this: Record<string, unknown>, key: string, member: unknown): unknown {
      return shown(this[key], member);
    }
    const json = JSON.stringify(value, replacer, 2);
    this.print(`${json.replace(/[^\n -~]/g, (found) => (escapeControls(found) === found ? found : escape(found)))}\n`);
  }

  /** One line on standard error, with its control characters escaped. */
  note(line: string): void {
    try {
      this.host.stderr.write(`${escapeControls(line)}\n`);
    } catch {
      // There is nowhere left to report it.
    }
  }

  /** Colours text for standard output, if that is a terminal. */
  paint(colour: Colour, text: string): string {
    const { env, stdout } = this.host;
    this.#hasColour ??= !env.NO_COLOR && env.TERM !== "dumb" && stdout.isTerminal;
    return this.#hasColour ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
  }

  /** Standard input, or undefined if something else has been read from it. */
  takeStdin(): ReturnType<Host["stdin"]> | undefined {
    if (this.#isStdinTaken) return undefined;
    this.#isStdinTaken = true;
    return this.host.stdin();
  }
}
