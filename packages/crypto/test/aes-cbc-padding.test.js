import crypto from "node:crypto";
import { AesCbcKey } from "@x/crypto";
import t from "tap";

t.test("short and long plaintexts are padded as OpenSSL pads them, and no result changes another", async (t) => {
  const [secret, iv] = [crypto.randomBytes(32), crypto.randomBytes(16)];
  const key = new AesCbcKey(secret);
  const sizes = [16_383, 0, 1, 15, 16, 17, 8192, 16_368, 16_384, 16_385, 40_000];
  const plaintexts = sizes.map((size) => crypto.randomBytes(size));
  const ciphertexts = await Promise.all(plaintexts.map((plaintext) => key.encrypt(iv, plaintext)));
  for (const [index, plaintext] of plaintexts.entries()) {
    const cipher = crypto.createCipheriv("aes-256-cbc", secret, iv);
    t.ok(Buffer.concat([cipher.update(plaintext), cipher.final()]).equals(ciphertexts[index]), `${sizes[index]} bytes`);
  }
});
