// Every ```js block of the documentation is run, as a module in a scratch folder that is also its home.
// A block after `<!-- continues -->` runs together with the one before it. One that needs a server or a browser
// comes after `<!-- run by PATH -->`, which names the test that runs it, with `examplesIn`.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { root } from "../scripts/run.js";
import { examplesIn, runExample } from "../testing/examples.js";

const inFolder = (folder, name) => readdirSync(path.join(root, folder)).map((entry) => path.join(folder, entry, name));
const pages = ["README.md", ...inFolder("docs", ""), ...inFolder("packages", "README.md")];

for (const page of pages) {
  await t.test(`${page}: its examples run and its links lead somewhere`, async (t) => {
    for (const { code, line, runBy } of examplesIn(page)) {
      if (runBy) t.match(readFileSync(path.join(root, runBy), "utf8"), path.basename(page), `line ${line}: ${runBy}`);
      else t.match(await runExample(t, code), { status: 0 }, `line ${line}`);
    }
    const text = readFileSync(path.join(root, page), "utf8");
    const links = [...text.replace(/^```.*?^```/gms, "").matchAll(/\]\((?!\w+:)([^)#\s]+)[^)]*\)/g)];
    const broken = links.map(([, link]) => link).filter((link) => !existsSync(path.join(root, page, "..", link)));
    t.same(broken, []);
  });
}
