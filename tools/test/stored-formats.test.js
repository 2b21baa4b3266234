// The samples of the larger formats are opened by the tests of their own packages.
import { cpSync } from "node:fs";
import path from "node:path";
import { IdentityManager } from "@x/security-v1";
import { Tpm } from "@x/tpm-core";
import { FileTpmBackend } from "@x/tpm-file";
import t from "tap";
import { VECTORS, scratch } from "../testing/scratch.js";

function sample(t, name) {
  const folder = scratch(t);
  cpSync(path.join(VECTORS, "formats", name), folder, { recursive: true });
  return folder;
}

t.test("a stored HMAC key gives the value of RFC 4231", async (t) => {
  const tpm = new Tpm(new FileTpmBackend({ location: sample(t, "hmac-key-v1") }));
  const mac = await tpm.sign("/example/shared", Buffer.from("what do ya want for nothing?"));
  t.equal(Buffer.from(mac).toString("hex"), "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843");
});

t.test("a revocation that is stored in a v1 database still holds", async (t) => {
  const manager = await IdentityManager.open({ directory: sample(t, "v1-revocations-v1"), readOnly: true });
  t.equal(await manager.isRevoked("/example/a%2Bb~c/ksk-1797823745"), true);
  t.equal(await manager.isRevoked("/example/alice/ksk-1797823744"), false);
  await manager.close();
});
