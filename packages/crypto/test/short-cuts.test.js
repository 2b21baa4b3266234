import crypto from "node:crypto";
import t from "tap";
import { PublicKey, randomBytes, sha256 } from "@x/crypto";

const pair = crypto.generateKeyPairSync("ec", { namedCurve: "P-256" });
const spki = new Uint8Array(pair.publicKey.export({ format: "der", type: "spki" }));

t.test("the usual P-256 key is read as a copy, and a point off the curve is never imported", async (t) => {
  const input = randomBytes(32);
  const signature = crypto.sign("sha256", input, pair.privateKey);
  const given = spki.slice();
  const key = PublicKey.fromSpki(given);
  given[90] ^= 1;
  t.strictSame(key.algorithm, { type: "ecdsa", curve: "P-256", bits: 256 });
  t.strictSame(key.spki, spki);
  t.ok(await key.verify(input, signature));

  // A wrong key fails to verify anyway, so only the import shows that the point was checked.
  const { engine } = await import("../dist/engine/node.js");
  for (const point of [given.subarray(-64), new Uint8Array(64), new Uint8Array(64).fill(0xff)]) {
    const bad = Uint8Array.of(...spki.subarray(0, -64), ...point);
    t.throws(() => engine.publicKey(bad, key.algorithm));
    t.notOk(await PublicKey.fromSpki(bad).verify(input, signature));
  }
});

t.test("a digest has OpenSSL's bytes, the high ones too", async (t) => {
  for (const size of [0, 1, 1024]) {
    const input = new Uint8Array(size).fill(0xfe);
    t.strictSame(sha256(input), new Uint8Array(crypto.createHash("sha256").update(input).digest()));
  }
});

t.test("every bit of a nonce varies, and no two nonces share a buffer", async (t) => {
  for (const size of [1, 4, 5, 8, 9]) {
    const draws = Array.from({ length: 200 }, () => randomBytes(size));
    const seen = (pick) => Array.from({ length: size }, (_, at) => draws.reduce((all, one) => all | pick(one[at]), 0));
    t.strictSame([seen((byte) => byte), seen((byte) => byte ^ 0xff)].flat(), Array(2 * size).fill(0xff));
    t.equal(draws[0].buffer.byteLength, size);
  }
  t.ok(Array.from({ length: 10 }, () => randomBytes(8)).some((nonce) => nonce[0] !== nonce[4]));
});
