// strace makes one system call of the writer's main thread, where SQLite runs, kill the process or fail.
import { readFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { ensurePackages, hasCommand } from "../scripts/system-packages.js";
import { SCENARIOS, survives } from "../testing/faults/scenario.js";
import { scratch } from "../testing/scratch.js";

const skip = ensurePackages(["strace"], () => hasCommand("strace"));
// Not every architecture has all of them, which the ? allows.
const CALLS = "?pwrite64,?fsync,?fdatasync,?ftruncate,?unlink,?unlinkat";

for (const scenario of SCENARIOS) {
  await t.test(
    `${scenario.title}: the store stays whole whichever of SQLite's writes is the last`,
    { skip },
    async (t) => {
      const log = path.join(scratch(t), "trace");
      await survives(t, scenario, { prefix: ["strace", "-o", log, "-e", `trace=${CALLS}`] });
      const calls = readFileSync(log, "utf8").match(/^\w+(?=\()/gm);
      t.ok(calls.length > 10, `${calls.length} calls`);

      for (const [index, call] of calls.entries()) {
        const nth = calls.slice(0, index + 1).filter((other) => other === call).length;
        const inject = (fault) => ({
          prefix: ["strace", "-o", "/dev/null", "-e", `inject=${call}:${fault}:when=${nth}+`],
        });
        const faults = ["signal=KILL", index % 2 ? "error=ENOSPC" : "error=EROFS"];
        const [killed] = await Promise.all(faults.map((fault) => survives(t, scenario, inject(fault))));
        t.same(killed, { killed: true }, `${call} ${nth}`);
      }
    },
  );
}
