import path from "node:path";
import { quote } from "@x/base";
import type { Context } from "../context.js";
import { erasureRisk } from "../sharing.js";
import { shell, type Finding } from "./finding.js";
import { fileBackend, type Store } from "./store.js";

/** Looks for a PIB that belongs to another TPM than xsec or ndn-cxx is set to use. */
export function* checkLocator(store: Store, context: Context): Iterable<Finding> {
  const { recordedTpmLocator: recorded, tpmLocator: chosen, pibFile: subject, home } = store;
  if (recorded === undefined || subject === undefined) return;
  const belongs = `it belongs to ${quote(recorded)}, but ${quote(chosen)} was asked for`;
  const useRecorded = shell("xsec", "--pib", store.pibLocator, "--tpm", recorded, "list");

  const risk = erasureRisk(context, subject, recorded);
  if (risk) {
    const fix = configure(recorded, risk.source, home);
    yield { severity: "error", code: "LOCATOR_ERASED_BY_NDN_CXX", subject, message: risk.message, fix };
  } else if (recorded !== chosen && !isSamePlace(recorded, chosen, home)) {
    const message = `${belongs}, so other commands refuse to open it`;
    yield { severity: "error", code: "LOCATOR_MISMATCH", subject, message, fix: useRecorded };
  } else if (recorded !== chosen && store.keyFiles) {
    const message = `${belongs}. That is the same folder, but ndn-cxx would erase the PIB if it were given this spelling`;
    yield { severity: "warning", code: "LOCATOR_ERASED_BY_NDN_CXX", subject, message, fix: useRecorded };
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
