// Takes the manual's picture of the playground: node tools/playground/screenshot.js
import path from "node:path";
import { root } from "../scripts/run.js";
import { launchChromium } from "../testing/chromium.js";
import { servePlayground } from "./site.js";

const teardowns = [];
const server = await servePlayground();
try {
  const page = await (await launchChromium({ teardown: (step) => teardowns.unshift(step) })).newPage();
  await page.setViewportSize({ width: 1100, height: 625 });
  await page.goto(server.url);
  await page.selectOption("#example", "Refused: a certificate has expired");
  await page.locator("#verdict strong").waitFor();
  await page.screenshot({ path: path.join(root, "docs/images/playground.png") });
} finally {
  for (const step of teardowns) await step();
  server.close();
}
