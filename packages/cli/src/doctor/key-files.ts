import { readdir, stat } from "node:fs/promises";
import path from "node:path";
import { codeOf, messageOf } from "@x/base";
import type { Context } from "../context.js";
import { shell, type Finding } from "./finding.js";
import { hardwareBackend } from "./hardware.js";
import { readUsualPib, type Store } from "./store.js";

const GROUP_AND_OTHERS = 0o066;
const KEY_FILE = /\.(?:privkey|hmackey)(?:\.|$)|^[0-9a-f]{64}\.pem$/;

/** Looks for key files that others can read, that no key refers to, or that a crash left. */
export async function* checkKeyFiles(store: Store, context: Context): AsyncIterable<Finding> {
  const { tree, pibFile, pibError } = store;
  const keyFiles = store.keyFiles ?? (await hardwareBackend(store, context));
  if (!keyFiles) return;
  const { directory } = keyFiles;
  const filesOf = (identities: Store["tree"]): string[] =>
    identities.flatMap(({ keys }) => keys.map(({ key }) => keyFiles.keyFile(key.name)));
  const referenced = new Set([...filesOf(tree), ...filesOf(await readUsualPib(store, context))]);
  let listed: string[] = [];
  try {
    listed = (await readdir(directory)).map((name) => path.join(directory, name));
  } catch (error) {
    if (codeOf(error) !== "ENOENT") {
      const fix = shell("chmod", "700", directory);
      yield { severity: "error", code: "TPM_UNAVAILABLE", subject: directory, message: messageOf(error), fix };
    }
  }

  for (const subject of [...new Set([...listed, ...referenced])].sort()) {
    const isTemporary = /^\..*\.tmp$/.test(path.basename(subject));
    const info = await stat(subject).catch(() => undefined);
    if (!info?.isFile() || !(isTemporary || KEY_FILE.test(path.basename(subject)))) continue;

    // Windows has no such modes.
    if (process.platform !== "win32" && (info.mode & GROUP_AND_OTHERS) !== 0) {
      const message = `its mode, ${(info.mode & 0o777).toString(8)}, lets other users read or change a private key`;
      yield { severity: "error", code: "KEY_FILE_READABLE", subject, message, fix: shell("chmod", "400", subject) };
    }
    if (isTemporary) {
      const message = "an interrupted command left it behind, and it may hold a private key that was never put to use";
      yield { severity: "warning", code: "KEY_FILE_TEMPORARY", subject, message, fix: shell("rm", "-f", subject) };
    } else if (subject.endsWith(".privkey") && pibFile && pibError === undefined && !referenced.has(subject)) {
      yield {
        severity: "warning",
        code: "KEY_FILE_UNREFERENCED",
        subject,
        message:
          "no key in this PIB refers to it. Unless another PIB does, set it aside, and delete it when you are sure",
        // Not rm: this may be the only copy of a key whose PIB was lost.
        fix: shell("mv", "-n", subject, `${subject}.unused`),
      };
    }
  }
}
