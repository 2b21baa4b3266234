// Builds what `npm run docs` builds, and opens it from the disk in a browser.
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import t from "tap";
import { writeSite } from "../docs/site.js";
import { root } from "../scripts/run.js";
import { chromiumMissing, launchChromium } from "../testing/chromium.js";
import { examplesIn } from "../testing/examples.js";
import { scratch } from "../testing/scratch.js";

const skip = chromiumMissing();
const folder = scratch(t);
const { project, isClean } = await writeSite(folder);
const pages = readdirSync(path.join(root, "docs")).filter((file) => file.endsWith(".md"));

await t.test("the site is built without a warning, and has the manual and the options", async (t) => {
  t.ok(isClean);
  t.equal(project.documents.length, pages.length);
  t.match(readFileSync(path.join(folder, "interfaces/xsec_validator.ValidatorOptions.html"), "utf8"), "isRevoked");
});

await t.test("the diagrams of the concepts are drawn, with no network", { skip }, async (t) => {
  const browser = await launchChromium(t);
  await browser.setOffline(true);
  const page = await browser.newPage();
  await page.goto(pathToFileURL(path.join(folder, "index.html")).href);
  await page.locator(".site-menu a", { hasText: "Concepts" }).click();
  await page.locator("figure svg", { hasText: "Private key" }).waitFor();
  await page.locator("figure svg", { hasText: "Trust anchor" }).waitFor();
  t.equal(await page.locator("figure svg").count(), examplesIn("docs/concepts.md", "mermaid").length);
});
