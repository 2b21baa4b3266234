import { existsSync } from "node:fs";
import { codeOf, messageOf } from "@x/base";
import type { Context } from "../context.js";
import { shell, xsec, type Finding } from "./finding.js";
import type { Store } from "./store.js";

/** Looks for a PIB that is missing or cannot be read. */
export function* checkPib({ pibFile: file, pibExists, pibError }: Store, context: Context): Iterable<Finding> {
  if (file === undefined) return;
  if (!pibExists) {
    const message = "there is no key chain here yet";
    yield {
      severity: "warning",
      code: "NO_STORE",
      subject: file,
      message,
      fix: xsec(context, "key-gen", "/your/name"),
    };
  }
  if (pibError === undefined) return;

  const finding = { severity: "error", code: "PIB_UNREADABLE", subject: file, message: messageOf(pibError) } as const;
  if (codeOf(pibError) === "PIB_CORRUPT") {
    yield { ...finding, fix: shell("mv", "-n", file, `${file}.damaged`) };
  } else if (codeOf(pibError) === "PIB_BUSY") {
    yield { ...finding, fix: xsec(context, "doctor") };
  } else if (existsSync(`${file}-journal`)) {
    const message = "a change to it was cut short; any command that opens it for writing undoes that change";
    yield { ...finding, message, fix: xsec(context, "list") };
  } else {
    yield { ...finding, fix: shell("chmod", "u+rw", file) };
  }
}
