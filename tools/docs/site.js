import { copyFileSync, readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { JSX, ReflectionKind } from "typedoc";
import { root } from "../scripts/run.js";
import { publicModules, readReference } from "./reference.js";

/** Copied into the site, so that its diagrams need no network. */
const SCRIPTS = {
  "mermaid.js": import.meta.resolve("@mermaid-js/tiny/dist/mermaid.tiny.js"),
  "diagrams.js": import.meta.resolve("./diagrams.js"),
};

const read = (file) => readFileSync(path.join(root, file), "utf8");

/** Each page of the manual, in the order of the README's list, with its title. */
function manualPages() {
  const list = read("README.md").split("## The manual").at(-1);
  const place = (file) => (list.includes(`/${file}`) ? list.indexOf(`/${file}`) : list.length);
  return readdirSync(path.join(root, "docs"))
    .filter((file) => file.endsWith(".md"))
    .sort((a, b) => place(a) - place(b))
    .map((file) => ({ name: path.basename(file, ".md"), title: /^# (.*)/m.exec(read(`docs/${file}`))[1] }));
}

/** TypeDoc names a page after its file, and sorts by name. */
function arrange(project, pages) {
  const documents = pages.map(({ name, title }) => {
    const document = project.documents.find((item) => path.basename(item.name) === name);
    return Object.assign(document, { name: title });
  });
  const modules = project.getChildrenByKind(ReflectionKind.Module);
  project.childrenIncludingDocuments = [...documents, ...modules];
  project.groups.find(({ title }) => title === "Documents").children = documents;
}

/** Writes the site. `isClean` says that TypeDoc had no warning, such as of a link that leads nowhere. */
export async function writeSite(folder) {
  const pages = manualPages();
  const { app, project } = await readReference(publicModules(), {
    readme: path.join(root, "README.md"),
    projectDocuments: pages.map(({ name }) => path.join(root, "docs", `${name}.md`)),
    searchInDocuments: true,
    ignoredHighlightLanguages: ["mermaid"],
    navigation: { includeFolders: false },
  });
  arrange(project, pages);
  app.renderer.hooks.on("body.end", (context) => {
    const hasDiagram = context.page.model.content?.some(({ text }) => text.includes("```mermaid"));
    const script = (name) => JSX.createElement("script", { src: context.relativeURL(`assets/${name}`) });
    return JSX.createElement(JSX.Fragment, null, hasDiagram ? Object.keys(SCRIPTS).map(script) : []);
  });
  app.validate(project);
  await app.generateDocs(project, folder);
  for (const [name, url] of Object.entries(SCRIPTS))
    copyFileSync(fileURLToPath(url), path.join(folder, "assets", name));
  return { project, isClean: !app.logger.hasWarnings() && !app.logger.hasErrors() };
}
