import crypto from "node:crypto";
import t from "tap";
import { Data, Interest, Name, SignatureType, digestSigner } from "@x/packet";
import { parseValidityTime } from "@x/packet/internal";
import { encodeInteger, encodeTlv } from "@x/tlv";

t.test("a signed Interest reads back whole, whether or not its signature fits the room left for it", async (t) => {
  for (const size of [0, 139, 140, 141, 1024]) {
    const signature = new Uint8Array(size).fill(7);
    let signed;
    const sign = async (input) => {
      signed = input.slice();
      return signature;
    };
    const made = await Interest.sign(
      { name: "/a/b", parameters: "x".repeat(300) },
      { type: SignatureType.Ecdsa, sign },
    );
    const read = Interest.decode(made.wire.slice());
    t.strictSame([read.signatureValue, read.signedPortion, made.signedPortion], [signature, signed, signed]);
    t.equal(read.parameters.length, 300);
  }
});

t.test("signing still refuses an Interest that no decoder would take", async (t) => {
  const digest = `/params-sha256=${"0".repeat(64)}`;
  const refused = { code: "MALFORMED_PACKET" };
  await t.rejects(Interest.sign({ name: `/a${digest.repeat(2)}` }, digestSigner()), refused);
  for (const nonce of [new Uint8Array(3), 7, null]) {
    await t.rejects(Interest.sign({ name: "/a", nonce }, digestSigner()), refused);
  }
  for (const nonce of [new Uint8Array(), 0, null]) {
    await t.rejects(Interest.sign({ name: "/a" }, digestSigner(), { nonce }), refused);
  }
  const signer = Object.assign(digestSigner(), { signatureExtensions: [Uint8Array.of(200, 9)] });
  await t.rejects(Interest.sign({ name: "/a" }, signer), { code: "MALFORMED_TLV" });
  const component = Name.from("/k").at(0);
  await t.rejects(Interest.sign({ name: "/a" }, { ...digestSigner(), keyLocator: component }), refused);
});

t.test("a signer's KeyLocator that holds no bytes is left out of an Interest", async (t) => {
  const { signatureInfo } = await Interest.sign({ name: "/a" }, { ...digestSigner(), keyLocator: {} });
  t.same([signatureInfo.type, signatureInfo.keyLocator], [SignatureType.Digest, undefined]);
});

t.test("an Interest that was signed here shows the signature that its receiver sees", async (t) => {
  const sign = async () => Uint8Array.of(1, 2, 3);
  const signer = { type: SignatureType.Ecdsa, keyLocator: Name.from("/a/KEY/k"), sign };
  const fields = ["signatureFormat", "signatureValue", "signedPortion", "signedName", "signatureInfo"];
  const show = (interest, field) => JSON.stringify(interest[field]);
  for (const format of ["v0.3", "v0.2", "v0.2-command"]) {
    // Each field in turn is the first to be asked for.
    for (const field of fields) {
      const made = await Interest.sign({ name: "/a/b", parameters: "x" }, signer, { format, time: 5 });
      t.not(made[field], undefined);
      t.equal(show(made, field), show(Interest.decode(made.wire.slice()), field), `${format} ${field}`);
    }
  }
});

t.test("a received Interest with a malformed SignatureInfo is refused by the decoder, not by a getter", async (t) => {
  const tail = Uint8Array.of(36, 0, 44, 0, 46, 0);
  const name = Name.from(`/a/params-sha256=${crypto.hash("sha256", tail)}`);
  t.throws(() => Interest.decode(encodeTlv(5, name.wire, tail)), {
    code: "MALFORMED_PACKET",
    message: /SignatureType/,
  });
});

t.test("a signer that gains or loses a KeyLocator writes what it has now", async (t) => {
  const signer = digestSigner();
  const { name } = await Data.sign({ name: "/a" }, signer);
  for (const keyLocator of [name, undefined]) {
    signer.keyLocator = keyLocator;
    t.equal((await Data.sign({ name }, signer)).signatureInfo.keyLocator?.toString(), keyLocator?.toString());
  }
});

t.test("numbers of eight bytes are written exactly", async (t) => {
  for (const n of [2 ** 32, 2 ** 32 + 2 ** 31, Number.MAX_SAFE_INTEGER, 2n ** 63n + 1n, 2n ** 64n - 1n]) {
    t.equal(Buffer.from(encodeInteger(n)).readBigUInt64BE(), BigInt(n));
  }
});

t.test("a validity time is read by the calendar", async (t) => {
  for (const iso of ["0000-01-01T00:00:00", "0099-12-31T23:59:59", "2000-02-29T12:30:45", "9999-12-31T23:59:59"]) {
    t.equal(parseValidityTime(iso.replace(/[-:]/g, "")), Date.parse(`${iso}Z`));
  }
  for (const day of ["21000229", "20250431", "20250001", "20251301", "20250100", "20250199", "20259999"]) {
    t.equal(parseValidityTime(`${day}T000000`), undefined, day);
  }
  for (const time of ["240000", "006000", "000060"]) t.equal(parseValidityTime(`20250101T${time}`), undefined, time);
});
