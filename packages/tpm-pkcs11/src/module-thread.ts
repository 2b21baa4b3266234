import { Worker } from "node:worker_threads";
import { messageOf } from "@x/base";
import type { Reply, Request } from "./messages.js";

// A library is loaded once in a process, with one state for all its callers, so this cannot belong to a back end.
const threads = new Map<string, ModuleThread>();

/**
 * The thread that calls one module. A call can block for seconds, and on Node's pool it would hold up file and DNS
 * work, and have a stack of only 128 KiB. The thread stays for reuse, but keeps the process alive only while it works.
 */
export class ModuleThread {
  readonly #worker: Worker;
  readonly #waiting: ((reply: Reply) => void)[] = [];
  #failure: Reply | undefined;
  #clients = 0;

  /** `file` is a real path, so that two spellings of one library share a thread. */
  static for(file: string): ModuleThread {
    if (!threads.has(file)) threads.set(file, new ModuleThread(file));
    return threads.get(file)!;
  }

  private constructor(file: string) {
    // The program's own flags, such as --input-type, are not meant for this script.
    this.#worker = new Worker(new URL("./thread/main.js", import.meta.url), { workerData: file, execArgv: [] });
    this.#worker.on("message", (reply: Reply) => {
      this.#waiting.shift()!(reply);
      if (this.#waiting.length === 0) this.#worker.unref();
    });
    this.#worker.on("error", (error) => {
      threads.delete(file);
      this.#failure = {
        error: { code: "TPM_LIBRARY_MISSING", message: `cannot call the module: ${messageOf(error)}` },
      };
      for (const resolve of this.#waiting.splice(0)) resolve(this.#failure);
    });
  }

  newClient(): number {
    return this.#clients++;
  }

  send(request: Request): Promise<Reply> {
    return new Promise((resolve) => {
      if (this.#failure) return resolve(this.#failure);
      this.#worker.postMessage(request);
      if (this.#waiting.push(resolve) === 1) this.#worker.ref();
    });
  }
}
