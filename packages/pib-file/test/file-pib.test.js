import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { Pib, SqlPibStore } from "@x/pib";
import { FileSqlDriver, openFilePib } from "@x/pib-file";
import t from "tap";
import { ndnsecHome, scratch, snapshot } from "../../../tools/testing/scratch.js";

const names = async (pib) => (await pib.identities()).map(({ name }) => String(name));

async function open(t, options) {
  const pib = new Pib(await openFilePib(options));
  t.teardown(() => pib.close());
  return pib;
}

/** Another process adds the identity /x and holds its lock until the function returned is called. */
async function lockedByAnother(t, file) {
  const script = `
    import { readSync, writeSync } from "node:fs";
    import { FileSqlDriver } from "@x/pib-file";
    const driver = await FileSqlDriver.open(process.argv[1]);
    await driver.transaction("write", (query) => {
      query("INSERT INTO identities (identity) VALUES (x'0703080178')");
      writeSync(1, "locked");
      readSync(0, Buffer.alloc(1));
    });`;
  const options = { cwd: import.meta.dirname, stdio: ["pipe", "pipe", "inherit"] };
  const child = spawn(process.execPath, ["--input-type=module", "-e", script, file], options);
  t.teardown(() => child.kill());
  await once(child.stdout, "data");
  return () => child.stdin.end("\n");
}

t.test("another process's lock is waited for without blocking the event loop, and its change is seen", async (t) => {
  const location = scratch(t);
  const store = await openFilePib({ location });
  const [pib, revision] = [new Pib(store), await store.revision()];
  const release = await lockedByAnother(t, path.join(location, "pib.db"));
  const added = pib.addIdentity("/mine");
  t.equal(await Promise.race([added, new Promise((resolve) => setTimeout(resolve, 200, "waiting"))]), "waiting");
  release();
  await added;
  t.same(await names(pib), ["/x", "/mine"]);
  t.not(await store.revision(), revision);
  await pib.close();
});

t.test("a lock that is never released ends in PIB_BUSY, with nothing written", async (t) => {
  const location = scratch(t);
  const pib = await open(t, { location, busyTimeout: 50 });
  await lockedByAnother(t, path.join(location, "pib.db"));
  await t.rejects(pib.addIdentity("/mine"), { code: "PIB_BUSY", message: location });
  t.same(await names(pib), []);
});

t.test("a new file keeps the rollback journal, and records the locator as text", async (t) => {
  const location = path.join(scratch(t), "new folder?#");
  await (await open(t, { location })).bindTpm("tpm-file:");
  const driver = await FileSqlDriver.open(path.join(location, "pib.db"), { readOnly: true });
  const read = (sql) => driver.transaction("read", (query) => query(sql));
  t.same(await read("PRAGMA journal_mode"), [["delete"]]);
  t.same(await read("SELECT tpm_locator, typeof(tpm_locator) AS type FROM tpmInfo"), [["tpm-file:", "text"]]);
  t.same(fs.readdirSync(location), ["pib.db"]);
  await driver.close();
});

t.test("a file that is not a PIB is refused and left as it was", async (t) => {
  const home = ndnsecHome(t);
  const file = path.join(home, ".ndn/pib.db");
  const other = await FileSqlDriver.open(path.join(home, "other.db"));
  await other.transaction("write", (query) => query("CREATE TABLE notes (text)"));
  await other.close();
  for (const content of [
    "plain text ".repeat(50),
    fs.readFileSync(file).subarray(0, 9000),
    fs.readFileSync(other.description),
  ]) {
    fs.writeFileSync(file, content);
    const before = snapshot(home);
    await t.rejects(
      open(t, { home }).then((pib) => pib.tree()),
      { code: "PIB_CORRUPT", message: file },
    );
    t.same(snapshot(home), before);
  }
});

t.test("read-only, it neither writes nor creates", async (t) => {
  const [home, empty] = [ndnsecHome(t), scratch(t)];
  const before = snapshot(home);
  const pib = await open(t, { home, readOnly: true });
  t.equal((await names(pib)).length, 4);
  await t.rejects(pib.addIdentity("/new"), { code: "PIB_IO" });
  await t.rejects(openFilePib({ location: empty, readOnly: true }), { code: "PIB_IO" });
  t.same([snapshot(home), snapshot(empty)], [before, {}]);
});

t.test("a reset first saves a copy that opens, and never overwrites an earlier copy", async (t) => {
  const pib = await open(t, { home: ndnsecHome(t) });
  const [first, second] = [await pib.reset(), await pib.reset()];
  t.same([await names(pib), path.basename(first), path.basename(second)], [[], "pib.db.bak-1", "pib.db.bak-2"]);
  const location = scratch(t);
  fs.copyFileSync(first, path.join(location, "pib.db"));
  t.equal((await names(await open(t, { location }))).length, 4);
});

t.test("a closed PIB holds no descriptor, whatever happened to it", async (t) => {
  const location = path.join(fs.realpathSync(scratch(t)), "it's 100%");
  const file = path.join(location, "pib.db");
  const isOnFile = (descriptor) => {
    try {
      return fs.fstatSync(Number(descriptor)).ino === fs.statSync(file).ino;
    } catch {
      return false; // The descriptor of the listing itself.
    }
  };
  const descriptors = () => fs.readdirSync("/dev/fd").filter(isOnFile).length;
  const uses = {
    "a write": [{}, (pib) => pib.addIdentity("/a")],
    "a read": [{}, async (pib) => t.same(await names(pib), ["/a"])],
    "a refused change": [{}, (pib) => t.rejects(pib.setDefault("identity", "/b"), { code: "NOT_FOUND" })],
    "a failed statement": [{ readOnly: true }, (pib) => t.rejects(pib.addIdentity("/b"), { code: "PIB_IO" })],
    "a reset": [{}, (pib) => pib.reset()],
  };
  for (const [title, [options, use]] of Object.entries(uses)) {
    const pib = await open(t, { location, ...options });
    await use(pib);
    const whileOpen = descriptors();
    await pib.close();
    t.same([whileOpen, descriptors()], [1, 0], title);
  }
  fs.writeFileSync(file, "plain text ".repeat(50));
  await t.rejects(openFilePib({ location }), { code: "PIB_CORRUPT" });
  t.equal(descriptors(), 0, "a refused file");
});

t.test("the whole schema is in the file, as a plain connection would write it", async (t) => {
  const [location, plain] = [scratch(t), path.join(scratch(t), "pib.db")];
  await (await openFilePib({ location })).close();
  await (await SqlPibStore.open(await FileSqlDriver.open(plain))).close();
  const schemaOf = async (file) => {
    const driver = await FileSqlDriver.open(file, { readOnly: true });
    return driver
      .transaction("read", (query) => query("SELECT name, sql FROM sqlite_master"))
      .finally(() => driver.close());
  };
  t.same(await schemaOf(path.join(location, "pib.db")), await schemaOf(plain));
  t.equal((await schemaOf(plain)).length, 16);
});

t.test("a misspelt option is refused before anything is written", async (t) => {
  const location = scratch(t);
  await t.rejects(openFilePib({ location, readonly: true }), { code: "INVALID_ARGUMENT", message: "mean readOnly" });
  await t.rejects(openFilePib({ home: location, locaton: location }), { message: "mean location" });
  await t.rejects(FileSqlDriver.open(path.join(location, "a.db"), { readonly: true }), { message: "mean readOnly" });
  t.same(snapshot(location), {});
  await t.resolves(open(t, { location, logger: console }));
});
