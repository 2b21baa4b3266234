import t from "tap";
import { PrivateKey } from "@x/crypto";
import { SafeBag } from "@x/packet";
import { encodeTlv } from "@x/tlv";
import { makeParty, memoryKeyChain } from "../../../tools/testing/pki.js";

t.test("only an unencrypted SafeBag imports without a password, and only with its own key", async (t) => {
  const [{ certificate, key }, keyChain] = [await makeParty("/a"), await memoryKeyChain()];
  const plain = (held) => SafeBag.decode(encodeTlv(128, certificate.wire, encodeTlv(129, held.toPkcs8())));
  const sealed = await SafeBag.seal(certificate, key, "pw", { rounds: 2048 });
  await t.rejects(keyChain.importSafeBag(sealed), { code: "WRONG_PASSWORD" });
  await t.rejects(keyChain.importSafeBag(plain(await PrivateKey.generate())), { code: "KEY_MISMATCH" });
  t.ok((await keyChain.importSafeBag(plain(key))).publicKey.equals(key.publicKey));
});
