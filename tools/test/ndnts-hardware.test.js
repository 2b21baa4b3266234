import { Certificate, SigningAlgorithmListFull, createVerifier } from "@ndn/keychain";
import { Data, Interest } from "@ndn/packet";
import { Decoder, Encoder } from "@ndn/tlv";
import { openKeyChain } from "@x/keychain-node";
import { toNdntsSigner, toNdntsVerifier } from "@x/ndnts";
import { Validator, hierarchicalPolicy } from "@x/validator";
import t from "tap";
import { isolated, scratch } from "../testing/scratch.js";
import { ensureSwtpm, startSwtpm } from "../testing/swtpm.js";

t.setTimeout(300_000);
const skip = ensureSwtpm();
const received = (packet) => Decoder.decode(Encoder.encode(packet), packet.constructor);

for (const type of ["ecdsa", "rsa"]) {
  await t.test(`an NDNts application signs with an ${type} key in a TPM 2.0`, { skip }, async (t) => {
    const swtpm = await startSwtpm(t);
    const keyChain = await openKeyChain({ ...isolated(scratch(t)), env: swtpm.env, tpm: "tpm-hw:" });
    const identity = await keyChain.createIdentity("/chip", { type });
    const anchor = await (await identity.defaultKey()).defaultCertificate();
    const signer = toNdntsSigner(await keyChain.signer(identity));
    const theirs = await createVerifier(Certificate.fromData(Decoder.decode(anchor.wire, Data)), {
      algoList: SigningAlgorithmListFull,
      checkValidity: false,
    });
    const ours = toNdntsVerifier(new Validator({ policy: hierarchicalPolicy(), anchors: [anchor] }));

    const packets = [new Data("/chip/reading", Uint8Array.of(21)), new Interest("/chip/command")];
    await Promise.all(packets.map((packet) => signer.sign(packet)));
    for (const verifier of [theirs, ours]) {
      for (const packet of packets) await t.resolves(verifier.verify(received(packet)));
      const changed = Encoder.encode(packets[0]).slice();
      changed[Buffer.from(changed).indexOf("reading")] ^= 1;
      await t.rejects(verifier.verify(Decoder.decode(changed, Data)));
    }

    await swtpm.kill();
    const later = new Data("/chip/later");
    await t.rejects(signer.sign(later), { code: "TPM_UNAVAILABLE" });
    await swtpm.start();
    await signer.sign(later);
    await t.resolves(theirs.verify(received(later)));
    await keyChain.close();
    t.same(await swtpm.handles(), []);
  });
}
