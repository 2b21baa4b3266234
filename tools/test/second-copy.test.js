// Two installs in one program give objects that look alike but do not mix. Wherever one is handed over, the error says so.
import { cpSync, symlinkSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { MemoryNetwork } from "@x/face";
import { KeyChain } from "@x/keychain";
import { MemoryPibStore } from "@x/pib";
import { MemoryTpmBackend } from "@x/tpm-core";
import { Validator, hierarchicalPolicy } from "@x/validator";
import t from "tap";
import { root } from "../scripts/run.js";
import { scratch } from "../testing/scratch.js";

await t.test("the key chain, the validator and the face name a second copy of @x/packet", async (t) => {
  const [source, folder] = [path.join(root, "packages/packet"), scratch(t)];
  for (const part of ["dist", "package.json"])
    cpSync(path.join(source, part), path.join(folder, part), { recursive: true });
  symlinkSync(path.join(source, "node_modules"), path.join(folder, "node_modules"));
  const other = await import(pathToFileURL(path.join(folder, "dist/index.js")));

  const keyChain = await KeyChain.open({ pib: new MemoryPibStore(), tpm: new MemoryTpmBackend() });
  const own = await (await keyChain.createIdentity("/org")).defaultCertificate();
  const [name, certificate] = [other.Name.from("/org"), other.Certificate.decode(own.wire)];
  const safeBag = other.SafeBag.decode((await keyChain.exportSafeBag(own, "password", { rounds: 1 })).wire);
  const validator = (anchor) => new Validator({ policy: hierarchicalPolicy(), anchors: [anchor] });
  const face = new MemoryNetwork().face();
  t.teardown(() => face.close());

  for (const handOver of [
    () => keyChain.createIdentity(name),
    () => keyChain.signer(name),
    () => keyChain.signer(certificate),
    () => keyChain.issueCertificate(certificate),
    () => keyChain.importSafeBag(safeBag, "password"),
    () => validator(own).validate(other.Data.decode(own.wire)),
    () => face.express(other.Interest.create({ name })),
  ]) {
    await t.rejects(async () => handOver(), { message: /another copy of @x\/packet/ }, String(handOver));
  }
  const data = await keyChain.signData({ name: "/org/note" });
  await t.resolves(validator(certificate).validate(data), "an anchor is read again from its bytes");
});
