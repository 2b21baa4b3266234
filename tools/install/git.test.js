import path from "node:path";
import { pathToFileURL } from "node:url";
import t from "tap";
import { root } from "../scripts/run.js";
import { scratch } from "../testing/scratch.js";
import { PG, checkLibrary } from "./library.js";
import { checkCommand, checkExample, checkLinks, commandsIn, emptyProject, execute } from "./user.js";

const timeout = 1_800_000;
t.setTimeout(timeout);

await t.test("installing the repository from git gives the command and the library", { timeout }, async (t) => {
  // A repository of the files as they are now, whether or not they are committed.
  const repository = scratch(t);
  const settings = ["user.name=xsec", "user.email=xsec@localhost", "commit.gpgsign=false"].flatMap((line) => [
    "-c",
    line,
  ]);
  const git = (...args) =>
    execute("git", [...settings, "--git-dir", repository, "--work-tree", root, ...args], { cwd: root });
  await execute("git", ["init", "--bare", repository]);
  await git("add", "--all");
  await git("commit", "--no-verify", "--message", "Install check");

  const { folder, asked, shell } = await emptyProject(t);
  const [script] = commandsIn("docs/installing.md", import.meta.filename, { URL: pathToFileURL(repository).href });
  await shell(`${script.trim()} ${PG}`);
  t.same(asked, []);
  await checkExample(t, folder);
  await checkLibrary(t, folder);
  await checkCommand(t, path.join(folder, "node_modules/.bin/xsec"));
  checkLinks(t, path.join(folder, "node_modules/xsec"), /README\.md$/);
});
