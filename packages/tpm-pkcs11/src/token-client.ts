import { decryptionFailed } from "@x/crypto/internal";
import { TpmError, type TpmErrorCode } from "@x/tpm-core";
import type { Pkcs11Uri } from "@x/tpm-core/internal/node";
import type { TokenCalls } from "./messages.js";
import { moduleFile } from "./module-file.js";
import { ModuleThread } from "./module-thread.js";
import { inTurn } from "./turn.js";

export type Call = <Method extends keyof TokenCalls>(
  method: Method,
  ...args: Parameters<TokenCalls[Method]>
) => Promise<ReturnType<TokenCalls[Method]>>;

/** Makes one back end's calls on the thread of its module, which is started by the first of them. */
export class TokenClient {
  readonly #uri: Pkcs11Uri;
  readonly #locator: string;
  #link: { thread: ModuleThread; client: number } | undefined;

  constructor(uri: Pkcs11Uri, locator: string) {
    this.#uri = uri;
    this.#locator = locator;
  }

  readonly call: Call = async (method, ...args) => {
    // SoftHSM rewrites its token's file at each login, and a process that starts just then finds the token broken.
    const takesTurn = !this.#link || method === "unlock";
    const { thread, client } = (this.#link ??= this.#connect());
    const send = (): ReturnType<ModuleThread["send"]> => thread.send({ client, token: this.#uri.token, method, args });
    const { value, error } = await (takesTurn ? inTurn(`login ${this.#locator}`, send) : send());
    if (!error) return value as never;
    if (error.code === "DECRYPTION_FAILED") throw decryptionFailed();
    throw new TpmError(error.code as TpmErrorCode, `${this.#locator}: ${error.message}`);
  };

  async close(): Promise<void> {
    // A thread that has failed holds nothing.
    await this.#link?.thread.send({ client: this.#link.client, token: {}, method: "close", args: [] });
  }

  #connect(): { thread: ModuleThread; client: number } {
    const thread = ModuleThread.for(moduleFile(this.#uri));
    return { thread, client: thread.newClient() };
  }
}
