import { openKeyChain } from "@x/keychain-node";
import t from "tap";
import { nacWorld, text } from "../testing/nac.js";
import { isolated, scratch } from "../testing/scratch.js";
import { ensureSofthsm, newToken } from "../testing/softhsm.js";

await t.test("a member's key may live in a PKCS #11 token", { skip: ensureSofthsm() }, async (t) => {
  const token = newToken(t);
  const keyChain = await openKeyChain({ ...isolated(scratch(t)), env: token.env, tpm: token.locator });
  const certificate = await (await keyChain.createKey("/card", { type: "rsa" })).defaultCertificate();
  const member = { keyName: certificate.keyName, key: await keyChain.tpm.key(certificate.keyName) };
  await t.rejects(keyChain.tpm.exportKey(member.keyName), { code: "KEY_NOT_EXPORTABLE" });

  const world = nacWorld(t);
  await world.manager([{ certificate }]);
  const content = await (await world.encryptor()).encrypt("for the card");
  t.equal(text(await world.decryptor(member).decrypt(content)), "for the card");

  token.pull();
  const second = world.decryptor(member);
  await t.rejects(second.decrypt(content), { code: "KDK_DECRYPTION_FAILURE", cause: { code: "TPM_UNAVAILABLE" } });
  token.putBack();
  t.equal(text(await second.decrypt(content)), "for the card");
  await keyChain.close();
});
