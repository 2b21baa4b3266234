import path from "node:path";
import { resolveLocators } from "@x/keychain-node";
import { clientSetting } from "@x/packet/internal/node";
import { quote } from "@x/tlv/internal";
import type { Context } from "../context.js";
import { pibFile } from "../key-chain.js";
import { shell, type Finding } from "./finding.js";
import { fileBackend, type Store } from "./store.js";

export function* checkLocator(store: Store, context: Context): Iterable<Finding> {
  const { recordedTpmLocator: recorded, tpmLocator: chosen, pibFile: subject, home } = store;
  if (recorded === undefined || subject === undefined) return;
  const belongs = `it belongs to ${quote(recorded)}`;

  // ndn-cxx sees the environment and client.conf, but not our options, and it compares locators as text.
  const { env } = context.locators;
  const setting = clientSetting("tpm", { env });
  const configured = setting?.value.replace(/^[^:]*$/, "$&:") ?? "tpm-file:";
  const isShared = pibFile(context, resolveLocators({ env, tpm: "tpm-file:" }).pib) === subject;
  const isForNdnCxx = configured.startsWith("tpm-file:") || configured.startsWith("tpm-osxkeychain:");

  if (isShared && isForNdnCxx && recorded !== configured) {
    yield {
      severity: "error",
      code: "LOCATOR_ERASED_BY_NDN_CXX",
      subject,
      message:
        `${belongs}, but ndn-cxx is set to use ${quote(configured)}${setting ? ` by ${setting.source}` : ""}. ` +
        "Any ndn-cxx program, even ndnsec list, would erase every identity in it",
      fix: configure(recorded, setting?.source, home),
    };
  } else if (recorded !== chosen && !isSamePlace(recorded, chosen, home)) {
    yield {
      severity: "error",
      code: "LOCATOR_MISMATCH",
      subject,
      message: `${belongs}, but ${quote(chosen)} was asked for, so other commands refuse to open it`,
      fix: shell("xsec", "--pib", store.pibLocator, "--tpm", recorded, "list"),
    };
  }
}

function isSamePlace(recorded: string, chosen: string, home: string): boolean {
  // Another back end knows its own spellings, and refuses a mismatch when its keys are looked for.
  return fileBackend(chosen, home)?.matchesLocator(recorded) ?? recorded.split(":")[0] === chosen.split(":")[0];
}

/** Changes the setting where it is made. */
function configure(locator: string, source: string | undefined, home: string): string {
  if (source === "NDN_CLIENT_TPM") return `export NDN_CLIENT_TPM=${shell(locator)}`;
  const [, file, line] = /^(.*):(\d+)$/s.exec(source ?? "") ?? [];
  if (file) return shell("sed", "-i.bak", `${line}s|.*|tpm=${locator.replace(/[\\|&]/g, "\\$&")}|`, file);
  return `${shell("printf", "\\n%s\\n", `tpm=${locator}`)} >> ${shell(path.join(home, ".ndn", "client.conf"))}`;
}
