import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { quote } from "@x/base";
import { TpmError } from "@x/tpm-core";
import type { Pkcs11Uri } from "@x/tpm-core/internal/node";

const MULTIARCH = `/usr/lib/${process.arch === "arm64" ? "aarch64" : "x86_64"}-linux-gnu`;
const MODULE_FOLDERS = ["/usr/local/lib", MULTIARCH, "/usr/lib64", "/usr/lib"].flatMap((folder) =>
  ["pkcs11", "softhsm", ""].map((below) => path.join(folder, below)),
);

/** The real path of the library that a URI names. */
export function moduleFile({ modulePath, moduleName }: Pkcs11Uri): string {
  const inFolder = (folder: string): string[] => [`${folder}/${moduleName}.so`, `${folder}/lib${moduleName}.so`];
  const file = (modulePath ? [modulePath] : MODULE_FOLDERS.flatMap(inFolder)).find((each) => existsSync(each));
  if (file) return realpathSync(file);
  const advice = "install the token's PKCS #11 library, and give its file as module-path";
  throw new TpmError("TPM_LIBRARY_MISSING", `there is no module ${quote(modulePath || moduleName!)}; ${advice}`);
}
