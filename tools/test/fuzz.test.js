import t from "tap";
import { campaign } from "../fuzz/campaign.js";
import { TARGETS } from "../fuzz/targets.js";

for (const [name, target] of Object.entries(TARGETS)) {
  await t.test(`${name}: damaged input gives only typed errors`, async (t) => {
    const { accepted, refused, finds } = await campaign(target, 1, (count) => count < 2000);
    t.same(finds, []);
    t.ok(accepted > 0 && refused > 0, `both outcomes were reached: ${accepted} accepted, ${refused} refused`);
  });
}

await t.test("a parser that lets a RangeError out is found", async (t) => {
  const target = { samples: [Uint8Array.of(1, 2, 0, 0)], run: (bytes) => new DataView(bytes.buffer).getUint32(0) };
  t.match((await campaign(target, 1, (count) => count < 2000)).finds, [{ error: /RangeError/ }]);
});

await t.test(
  "a TPM key file with a time in it, which makes the ASN.1 library throw, is refused as damaged",
  async (t) => {
    t.throws(() => TARGETS["TPM key files"].run(Buffer.from("MAMYAXg=")), { name: "TpmError", code: "MALFORMED_KEY" });
  },
);
