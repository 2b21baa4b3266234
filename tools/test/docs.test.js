// Runs the examples of the documentation, each in a scratch folder that is also its home: every ```js block as a module,
// and the ```sh blocks of a page as one session. An example that needs more, such as a server or a browser, names the
// test that runs it. `blocksIn` lists the comments that do so.
import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import Slugger from "github-slugger";
import t from "tap";
import { root } from "../scripts/run.js";
import { blocksIn, examplesIn, runExample, runShell } from "../testing/examples.js";
import { scratch } from "../testing/scratch.js";

/** Other names for the two languages that are run, under which an example would go unnoticed. */
const ALIASES = ["bash", "shell", "console", "zsh", "javascript", "mjs"];

const read = (file) => readFileSync(path.join(root, file), "utf8");
const proseOf = (page) => read(page).replace(/^ *```.*?^ *```/gms, "");
const inFolder = (folder, name) => readdirSync(path.join(root, folder)).map((entry) => path.join(folder, entry, name));
const guides = inFolder("docs", "").filter((file) => file.endsWith(".md"));
const pages = ["README.md", ...guides, ...inFolder("packages", "README.md")];

function anchorsOf(page) {
  const slugger = new Slugger();
  const headings = Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, title]) => title.replace(/\]\(.*?\)/g, ""));
  return headings.map((title) => slugger.slug(title));
}

function brokenLinks(page) {
  const links = Array.from(proseOf(page).matchAll(/\]\((?!\w+:)([^)\s]+)/g), ([, link]) => link);
  return links.filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? path.join(page, "..", file) : page;
    if (!existsSync(path.join(root, target))) return true;
    return anchor !== undefined && target.endsWith(".md") && !anchorsOf(target).includes(anchor);
  });
}

/** The lines of examples that are left to a test which does not know the page, or that no test would see. */
function examplesNotRun(page) {
  const knowsPage = (test) => existsSync(path.join(root, test)) && read(test).includes(path.basename(page));
  return blocksIn(page)
    .filter(({ language, runBy }) => (runBy ? !knowsPage(runBy) : ALIASES.includes(language)))
    .map(({ line }) => line);
}

const ownExamples = (page, language) => examplesIn(page, language).flatMap((block) => (block.runBy ? [] : [block]));
const sessionOf = (page) => ownExamples(page, "sh").reduce((script, { code }) => script + code, "");

await t.test("a page with a bad link, or an example that nothing runs, is noticed", async (t) => {
  const page = path.relative(root, path.join(scratch(t), "page.md"));
  const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;
  const parts = [
    "# A `title`, and more",
    "[a](#a-title-and-more) [b](page.md#other) [c](none.md)",
    fence("bash", "true"),
    `<!-- run by package.json -->\n${fence("sh", "true")}`,
    fence("sh", "npm --version\necho went on"),
  ];
  writeFileSync(path.join(root, page), parts.join("\n"));
  t.same(brokenLinks(page), ["page.md#other", "none.md"]);
  t.same(examplesNotRun(page), [3, 7]);
  t.match(await runShell(t, sessionOf(page)), { status: 127, stdout: /^$/ });
});

await t.test("the manual's examples import from xsec, since the one install has no @x name", async (t) => {
  const namesScope = (page) => examplesIn(page).some(({ code }) => code.includes('"@x/'));
  t.same(["README.md", ...guides].filter(namesScope), []);
});

for (const page of pages) {
  await t.test(`${page}: its examples run and its links lead somewhere`, async (t) => {
    t.same(brokenLinks(page), [], "links");
    t.same(examplesNotRun(page), [], "each example is marked js or sh, and the test that it names reads this page");
    for (const { code, line } of ownExamples(page, "js")) {
      const { status, stderr } = await runExample(t, code);
      t.equal(status, 0, `line ${line}`, { stderr });
    }
    const session = sessionOf(page);
    if (!session) return;
    const { status, stderr } = await runShell(t, session);
    t.equal(status, 0, "the shell examples that name no other test", { stderr });
  });
}
