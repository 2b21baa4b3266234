import v8 from "node:v8";
import vm from "node:vm";
import { Data } from "@x/packet";
import { RevocationRecord } from "@x/revocation";
import t from "tap";
import { TestClock } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { SHAPES, memoryInUse } from "../../../tools/testing/refused-flood.js";
import { weightOf } from "../dist/record.js";

v8.setFlagsFromString("--expose-gc");
const collect = vm.runInNewContext("gc");

t.test("a record counts for the memory that it takes, whatever shape its signer gave it", async (t) => {
  const { certificate, signer } = await makeParty("/org");
  const { name, contentType, content } = await RevocationRecord.issue(certificate, signer, { clock: new TestClock() });
  for (const shape of ["empty name components", "empty extensions"]) {
    const { keyLocator = signer.keyLocator, ...parts } = SHAPES[shape](8000);
    const shaped = { type: signer.type, keyLocator, sign: (input) => signer.sign(input) };
    const { wire } = await Data.sign({ name, contentType, content, ...parts }, shaped);
    const before = memoryInUse(collect);
    const records = Array.from({ length: 100 }, () => RevocationRecord.decode(wire));
    const [taken, counted] = [(memoryInUse(collect) - before) / records.length, weightOf(records[0])];
    t.ok(taken < counted, `${shape}: ${taken} bytes taken, ${counted} counted, ${wire.length} on the wire`);
  }
});
