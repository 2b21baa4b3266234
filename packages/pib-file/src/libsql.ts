// libsql's native module, without its JavaScript wrapper. To choose a build, the wrapper makes two diagnostic reports
// of the process, which take longer than all the rest of a short command. Its version is pinned for this file's sake.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";

/** A database, a statement or a cursor. */
type Handle = object;

export interface Libsql {
  databaseOpen(file: string, token: "", cipher: "aes256cbc", key: "", timeout: 0, remoteKey: ""): Handle;
  databaseClose(this: Handle): void;
  databaseExecSync(this: Handle, sql: string): void;
  databasePrepareSync(this: Handle, sql: string): Handle;
  statementRaw(this: Handle, asArrays: true): void;
  statementRun(this: Handle, parameters: unknown[]): unknown;
  statementRowsSync(this: Handle, parameters: unknown[]): Handle;
  /** Fills the array with the next rows, as far as there are any. */
  rowsNext(this: Handle, rows: (unknown[] | undefined)[]): void;
}

export function loadLibsql(): Libsql {
  const wrapper = locate("libsql", "index.js", import.meta.url);
  const binary = locate(`@libsql/${process.platform}-${process.arch}${abi()}`, "index.node", wrapper);
  return createRequire(wrapper)(binary) as Libsql;
}

/** A package's main file. Node's resolver, which is slow to start, is left for layouts without node_modules. */
function locate(name: string, main: string, from: string): string {
  const { resolve } = createRequire(from);
  const found = resolve.paths(name)?.find((folder) => existsSync(`${folder}/${name}/${main}`));
  return found ? realpathSync.native(`${found}/${name}/${main}`) : resolve(name);
}

function abi(): string {
  if (process.platform !== "linux") return process.platform === "win32" ? "-msvc" : "";
  return `-${usesMusl() ? "musl" : "gnu"}${process.arch === "arm" ? "eabihf" : ""}`;
}

function usesMusl(): boolean {
  try {
    return readFileSync("/proc/self/maps", "utf8").includes("/ld-musl-");
  } catch {
    return !("glibcVersionRuntime" in (process.report.getReport() as { header: object }).header);
  }
}
