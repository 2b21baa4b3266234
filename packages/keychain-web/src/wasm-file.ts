import { codeOf, messageOf, quote, startsWithBytes } from "@x/base";
import { PibError } from "@x/pib";

const FILE = "sql-wasm-browser.wasm";
const WASM_MAGIC = Uint8Array.of(0, 0x61, 0x73, 0x6d);
const TIMEOUT = 10_000;

/** sql.js only says that it aborted. Asking for its file once more shows why. */
export async function explainLoadFailure(error: unknown, wasmUrl = FILE): Promise<unknown> {
  if (codeOf(error) !== "PIB_IO") return error;
  const problem = await problemWith(wasmUrl).catch((cause: unknown) => `cannot be fetched (${messageOf(cause)})`);
  const message = problem
    ? `the key chain needs SQLite's WebAssembly file, but ${quote(wasmUrl)} ${problem}. Serve sql.js/dist/${FILE} ` +
      `and give its address as wasmUrl. With Vite: import wasmUrl from "sql.js/dist/${FILE}?url"`
    : `${quote(wasmUrl)} is served, but does not start. It must be the ${FILE} of the installed version of sql.js, ` +
      "and a Content-Security-Policy must allow 'wasm-unsafe-eval'";
  return new PibError("PIB_IO", message, { cause: error });
}

async function problemWith(url: string): Promise<string | undefined> {
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT) });
  if (!response.ok) return `is not served (HTTP ${response.status})`;
  if (startsWithBytes(new Uint8Array(await response.arrayBuffer()), WASM_MAGIC)) return undefined;
  // Development servers answer every unknown address with the index page.
  return `is not WebAssembly: the server sent ${quote(response.headers.get("content-type") ?? "something else")}`;
}
