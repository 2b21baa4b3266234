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

t.test("padding is accepted exactly where OpenSSL accepts it", async (t) => {
  const [secret, iv] = [crypto.randomBytes(32), crypto.randomBytes(16)];
  const key = new AesCbcKey(secret);
  const ciphertexts = [0, 15, 17].map((size) => Buffer.alloc(size));
  for (let last = 0; last < 256; last++) {
    for (let changed = 0; changed < 32; changed++) {
      const blocks = Buffer.alloc(32, last);
      blocks[changed] ^= 0x40;
      ciphertexts.push(crypto.createCipheriv("aes-256-cbc", secret, iv).setAutoPadding(false).update(blocks));
    }
  }
  const byOpenSsl = async (ciphertext) => {
    const decipher = crypto.createDecipheriv("aes-256-cbc", secret, iv);
    return Buffer.concat([decipher.update(ciphertext), decipher.final()]);
  };
  const outcome = (decrypting) =>
    decrypting.then(
      (bytes) => Buffer.from(bytes).toString("hex"),
      () => "refused",
    );
  const differing = [];
  let accepted = 0;
  for (const ciphertext of ciphertexts) {
    const expected = await outcome(byOpenSsl(ciphertext));
    if (expected !== "refused") accepted++;
    if ((await outcome(key.decrypt(iv, ciphertext))) !== expected) differing.push(expected);
  }
  t.same(differing, []);
  t.ok(accepted > 300 && accepted < 500);
});
