import { Certificate, createVerifier, SigningAlgorithmListFull } from "@ndn/keychain";
import { Data, Interest, digestSigning } from "@ndn/packet";
import { Decoder, Encoder } from "@ndn/tlv";
import { toNdntsSigner, toNdntsVerifier } from "@x/ndnts";
import { digestSigner } from "@x/packet";
import { Validator, hierarchicalPolicy, signedInterestPolicy } from "@x/validator";
import t from "tap";
import { TestClock } from "../../../tools/testing/clock.js";
import { flipped, memoryKeyChain } from "../../../tools/testing/pki.js";
import { readVectors } from "../../../tools/testing/scratch.js";

const sent = (packet) => Decoder.decode(Encoder.encode(packet), packet.constructor);

async function setUp(params) {
  const keyChain = await memoryKeyChain();
  const anchor = await (await keyChain.createKey("/app", params)).defaultCertificate();
  const validator = new Validator({
    policy: signedInterestPolicy(hierarchicalPolicy()),
    anchors: [anchor],
    clock: new TestClock(),
  });
  return { keyChain, anchor, signer: toNdntsSigner(await keyChain.signer()), verifier: toNdntsVerifier(validator) };
}

for (const type of ["ecdsa", "rsa", "ed25519"]) {
  t.test(`NDNts packets signed with our ${type} key pass NDNts's verifier and ours`, async (t) => {
    const { anchor, signer, verifier } = await setUp({ type });
    const certificate = Certificate.fromData(Decoder.decode(anchor.wire, Data));
    const theirs = await createVerifier(certificate, { algoList: SigningAlgorithmListFull, checkValidity: false });
    for (const packet of [
      new Data("/app/d", Uint8Array.of(1)),
      new Interest("/app/c", Uint8Array.of(2)),
      new Interest("/app/c"),
    ]) {
      await signer.sign(packet);
      await t.resolves(theirs.verify(sent(packet)));
      await t.resolves(verifier.verify(sent(packet)));
    }
  });
}

t.test("our verifier refuses a forgery, a replay, a stranger's name and what is not signed", async (t) => {
  const { signer, verifier } = await setUp();
  const [data, outside, command] = [new Data("/app/d", Uint8Array.of(1)), new Data("/other"), new Interest("/app/c")];
  for (const packet of [data, outside, command]) await signer.sign(packet);
  await verifier.verify(sent(command));
  const changed = Object.assign(sent(data), { content: Uint8Array.of(2) });
  const cases = [
    [Decoder.decode(flipped(Encoder.encode(data)), Data), "INVALID_SIGNATURE"],
    [changed, "INVALID_SIGNATURE"],
    [sent(command), "POLICY_ERROR"],
    [Object.assign(sent(command), { appParameters: Uint8Array.of(9) }), "MALFORMED_PACKET"],
    [outside, "POLICY_ERROR"],
    [new Interest("/app/c"), "MALFORMED_SIGNATURE"],
    [new Data("/app/d"), "INVALID_KEY_LOCATOR"],
    [{ name: data.name }, "MALFORMED_PACKET"],
  ];
  for (const [packet, code] of cases) await t.rejects(verifier.verify(packet), { name: "ValidationError", code });
});

t.test("an Interest of ndn-cxx, whose elements NDNts would reorder, is checked as it arrived", async (t) => {
  const { input } = readVectors("packet.verify").find(({ id }) => id === "digest interest v0.3");
  const verifier = toNdntsVerifier(new Validator({ policy: { check: () => ({ action: "digest" }) } }));
  await t.resolves(verifier.verify(Decoder.decode(Buffer.from(input.wire, "hex"), Interest)));
});

t.test("a digest signer writes no KeyLocator", async (t) => {
  const data = new Data("/a");
  await toNdntsSigner(digestSigner()).sign(data);
  t.equal(data.sigInfo.keyLocator, undefined);
  await t.resolves(digestSigning.verify(sent(data)));
});

t.test("a signer that was not awaited is refused at once", async (t) => {
  t.throws(() => toNdntsSigner(Promise.resolve()), { code: "INVALID_ARGUMENT", message: /await keyChain/ });
});
