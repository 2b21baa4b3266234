// The only file that knows koffi. It is imported on first use, so that listing keys needs no native code.
import { messageOf } from "@x/base";
import { TpmError } from "@x/tpm-core";

/** By their versioned names, which need no -dev package. */
const LIBRARIES = {
  Esys_: "libtss2-esys.so.0",
  Tss2_Sys_: "libtss2-sys.so.1",
  Tss2_MU_: "libtss2-mu.so.0",
  Tss2_TctiLdr_: "libtss2-tctildr.so.0",
  Tss2_RC_: "libtss2-rc.so.0",
};

export interface NativeFunction<Result = number> {
  (...args: unknown[]): Result;
  async(...args: [...unknown[], (error: Error | null, result: Result) => void]): void;
}

/** Binds a function of tpm2-tss, given its C types. */
export type Bind = <Result = number>(result: string, name: string, parameters: string[]) => NativeFunction<Result>;

export async function loadTss(): Promise<Bind> {
  // The library logs every refusal to standard error, and reads this setting only once.
  process.env.TSS2_LOG ??= "all+none";
  try {
    const { default: koffi } = await import("koffi");
    const libraries = Object.entries(LIBRARIES).map(([prefix, file]) => ({ prefix, library: koffi.load(file) }));
    const bound = new Map<string, unknown>();
    return <Result>(result: string, name: string, parameters: string[]) => {
      if (!bound.has(name)) {
        const { library } = libraries.find(({ prefix }) => name.startsWith(prefix))!;
        try {
          bound.set(name, library.func(`${result} ${name}(${parameters.join(", ")})`));
        } catch (cause) {
          throw libraryMissing(cause);
        }
      }
      return bound.get(name) as NativeFunction<Result>;
    };
  } catch (cause) {
    throw libraryMissing(cause);
  }
}

/** Runs the call on the thread pool. */
export function offLoop<Result>(native: NativeFunction<Result>, ...args: unknown[]): Promise<Result> {
  return new Promise((resolve, reject) => {
    native.async(...args, (error, result) => (error ? reject(error) : resolve(result)));
  });
}

function libraryMissing(cause: unknown): TpmError {
  const [reason] = messageOf(cause).split("\n");
  return new TpmError(
    "TPM_LIBRARY_MISSING",
    `cannot load tpm2-tss 3.0 or later (${reason}). On Debian and Ubuntu: sudo apt-get install tpm2-tools`,
    { cause },
  );
}
