import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";
import { ensurePackages, hasCommand } from "../scripts/system-packages.js";
import { scratch } from "./scratch.js";

/** Undefined if there is a browser, and else the reason to skip. CHROMIUM names one that is not on the PATH. */
export const chromiumMissing = () => ensurePackages(["chromium"], () => hasCommand(process.env.CHROMIUM ?? "chromium"));

/** A headless browser on a scratch profile, or on `profile` to start one again. It closes when the test ends. */
export async function launchChromium(t, profile = scratch(t)) {
  const command = process.env.CHROMIUM ?? "chromium";
  const executablePath = execFileSync("sh", ["-c", 'command -v "$0"', command], { encoding: "utf8" }).trim();
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  const browser = await chromium.launchPersistentContext(profile, {
    executablePath,
    args,
    viewport: { width: 1280, height: 820 },
  });
  browser.setDefaultTimeout(120_000);
  t.teardown(() => browser.close());
  return browser;
}
