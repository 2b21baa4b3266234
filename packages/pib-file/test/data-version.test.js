import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { openFilePib } from "@x/pib-file";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";
import { connect } from "../dist/connection.js";
import { DataVersion, viewOf } from "../dist/data-version.js";

const addIdentity = (letter) => `INSERT INTO identities (identity) VALUES (x'07030801${letter.toString(16)}')`;

/** A pib.db with a reader and a writer. The test decides on the clock and the file's change time. */
async function watched(t, { isLocal = true } = {}) {
  const location = scratch(t);
  await (await openFilePib({ location })).close();
  const file = path.join(location, "pib.db");
  const [reader, writer] = [connect(file, false, true), connect(file, false, false)];
  t.teardown(() => [reader, writer].forEach((connection) => connection.close()));

  const state = { now: 0, changeTime: 1000.5, questions: 0 };
  const version = new DataVersion({
    now: () => state.now,
    changeTime: () => state.changeTime,
    isLocal: () => isLocal,
  });
  const query = (sql) => {
    if (sql.includes("data_version")) state.questions++;
    return reader.query(sql);
  };
  const readAt = (now) => {
    state.now = now;
    return version.read(query);
  };
  let letter = 0x61;
  return { state, readAt, writer, write: () => writer.query(addIdentity(letter++)) };
}

t.test("SQLite is spared the question while the file rests, and is asked as soon as it changes", async (t) => {
  const { state, readAt, write } = await watched(t);
  const first = readAt(0);
  t.same([readAt(200), readAt(201), readAt(1199)], [first, first, first]);
  t.equal(state.questions, 2);

  write();
  state.changeTime += 4;
  t.not(readAt(1199), first);
});

t.test("a write in the same tick as the one before is seen, though it leaves the change time", async (t) => {
  const { readAt, write } = await watched(t);
  const seen = new Set();
  for (const now of [0, 1, 10, 199, 200]) {
    write();
    seen.add(readAt(now));
  }
  t.equal(seen.size, 5);
});

t.test("each new change time has to settle, even an earlier one", async (t) => {
  const { state, readAt, write } = await watched(t);
  readAt(0);
  readAt(500);
  state.changeTime -= 100;
  const before = readAt(600);
  write();
  t.not(readAt(601), before);
});

t.test("a change that the file's time hides is seen within a second", async (t) => {
  const { readAt, write } = await watched(t);
  readAt(0);
  const before = readAt(200);
  write();
  t.not(readAt(1200), before);
});

const UNRELIABLE = {
  "on a network file system": { isLocal: false },
  "where times are whole seconds": { changeTime: 5000 },
  "where the file cannot be looked at": { changeTime: undefined },
  "with a write-ahead log": { statement: "PRAGMA journal_mode = WAL" },
};
for (const [where, fields] of Object.entries(UNRELIABLE)) {
  t.test(`${where}, every change is seen at the next call`, async (t) => {
    const { state, readAt, writer, write } = await watched(t, fields);
    readAt(0);
    readAt(200);
    if (fields.statement) writer.query(fields.statement);
    state.changeTime = "changeTime" in fields ? fields.changeTime : 2000.5;
    const seen = new Set();
    for (const now of [300, 500, 501, 502]) {
      write();
      seen.add(readAt(now));
    }
    t.equal(seen.size, 4);
  });
}

t.test("a file that is gone has no change time, and is not taken for a local one", async (t) => {
  const file = path.join(scratch(t), "pib.db");
  t.equal(viewOf(file).changeTime(), undefined);
  t.equal(viewOf(file).isLocal(), false);
});

t.test("a pib.db that the store has just created is spared the question too, if its disk is local", async (t) => {
  const location = scratch(t);
  const file = path.join(location, "pib.db");
  const store = await openFilePib({ location, busyTimeout: 0 });
  const holder = connect(file, false, false);
  t.teardown(() => Promise.all([store.close(), holder.close()]));
  await store.revision();
  await sleep(250);

  // SQLite cannot answer while another connection holds the lock. More than one try, since an answer ages.
  const outcomes = [];
  for (let tries = 0; tries < 3; tries++) {
    await store.revision();
    holder.query("BEGIN EXCLUSIVE");
    outcomes.push(
      await store.revision().then(
        () => "spared",
        ({ code }) => code,
      ),
    );
    holder.query("ROLLBACK");
  }
  t.equal(outcomes.includes("spared"), viewOf(file).isLocal(), outcomes.join());
});

t.test("a write to the open file is seen at the next call after its path has come to lead to another", async (t) => {
  const [first, second, link] = [scratch(t), scratch(t), path.join(scratch(t), "current")];
  await (await openFilePib({ location: second })).close();
  fs.symlinkSync(first, link);
  const store = await openFilePib({ location: link });
  const writer = connect(path.join(first, "pib.db"), false, false);
  t.teardown(() => Promise.all([store.close(), writer.close()]));
  fs.unlinkSync(link);
  fs.symlinkSync(second, link);

  await store.revision();
  await sleep(250);
  const before = await store.revision();
  writer.query(addIdentity(0x61));
  t.not(await store.revision(), before);
});

t.test("after a quiet spell, another process's write is seen at the next call", async (t) => {
  const location = scratch(t);
  const store = await openFilePib({ location });
  t.teardown(() => store.close());
  const file = path.join(location, "pib.db");
  const { mtime } = fs.statSync(file);
  // It puts the modification time back, as a tool that restores files does.
  const script = `
    import { utimesSync } from "node:fs";
    import { FileSqlDriver } from "@x/pib-file";
    const driver = await FileSqlDriver.open(process.argv[1]);
    await driver.transaction("write", (query) => query(process.argv[2]));
    utimesSync(process.argv[1], ${mtime / 1000}, ${mtime / 1000});`;
  const seen = new Set();
  for (const letter of [0x61, 0x62]) {
    await store.revision();
    await sleep(250);
    seen.add(await store.revision());
    const argv = ["--input-type=module", "-e", script, file, addIdentity(letter)];
    execFileSync(process.execPath, argv, { cwd: import.meta.dirname });
    t.notOk(seen.has(await store.revision()));
  }
});
