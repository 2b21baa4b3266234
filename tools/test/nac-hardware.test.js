import { execFileSync } from "node:child_process";
import { openKeyChain } from "@x/keychain-node";
import { MemoryNacStore, SealedNacStore, moveNacStore } from "@x/nac-core";
import { SecureStore } from "@x/secure-data";
import { HardwareKeyVault } from "@x/tpm-hw";
import t from "tap";
import { alice, nacWorld, text } from "../testing/nac.js";
import { isolated, scratch } from "../testing/scratch.js";
import { ensureSwtpm, startSwtpm } from "../testing/swtpm.js";

t.setTimeout(300_000);

await t.test("a member's key may live in a TPM 2.0", { skip: ensureSwtpm(), timeout: 240_000 }, async (t) => {
  const swtpm = await startSwtpm(t);
  const keyChain = await openKeyChain({ ...isolated(scratch(t)), env: swtpm.env, tpm: "tpm-hw:" });
  const certificate = await (
    await (await keyChain.createIdentity("/chip", { type: "rsa" })).defaultKey()
  ).defaultCertificate();
  const member = { keyName: certificate.keyName, key: await keyChain.tpm.key(certificate.keyName) };
  await t.rejects(keyChain.tpm.exportKey(member.keyName), { code: "KEY_NOT_EXPORTABLE" });

  const world = nacWorld(t);
  await world.manager([{ certificate }]);
  const content = await (await world.encryptor()).encrypt("for the chip");
  const reader = world.decryptor(member);
  t.equal(text(await reader.decrypt(content)), "for the chip");

  await swtpm.kill();
  const second = world.decryptor(member);
  t.equal(text(await reader.decrypt(content)), "for the chip", "the TPM is needed once for each KEK");
  await t.rejects(second.decrypt(content), { code: "KDK_DECRYPTION_FAILURE", cause: { code: /^TPM_/ } });
  await swtpm.start();
  t.equal(text(await second.decrypt(content)), "for the chip", "the failure was not kept");
  await keyChain.close();
});

await t.test(
  "KEKs rest under a TPM 2.0, and open only while its PCRs hold",
  { skip: ensureSwtpm(), timeout: 240_000 },
  async (t) => {
    const [swtpm, world, plain, files] = [await startSwtpm(t), nacWorld(t), new MemoryNacStore(), new MemoryNacStore()];
    const first = await world.manager([alice], { store: plain });
    const encryptor = await world.encryptor();
    await encryptor.refreshKek();
    const content = await encryptor.encrypt("under the chip");
    await first.close();

    const withSealed = async (use) => {
      const sealer = new SecureStore({ vault: new HardwareKeyVault({ tcti: swtpm.tcti }) });
      return use(new SealedNacStore({ store: files, sealer, pcrs: [16] })).finally(() => sealer.close());
    };
    await withSealed((store) => moveNacStore(plain, store));
    await withSealed(async (store) => {
      await world.manager([], { store });
      t.equal(text(await world.decryptor(alice).decrypt(content)), "under the chip");
    });
    execFileSync("tpm2_pcrextend", [`16:sha256=${"00".repeat(32)}`], { env: { ...process.env, ...swtpm.env } });
    await t.rejects(
      withSealed((store) => world.manager([], { store })),
      { code: "STORE_SEALING" },
    );
  },
);
