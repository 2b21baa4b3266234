import { PrivateKey, randomBytes } from "@x/crypto";
import { MemoryNetwork } from "@x/face";
import { enroll, pinChallenge, renew } from "@x/ndncert";
import { CertificateAuthority, MemoryCaStore } from "@x/ndncert/ca";
import * as wire from "@x/ndncert/internal";
import { Certificate, Interest, Name, keySigner } from "@x/packet";
import { DAY, TestClock } from "./clock.js";
import { memoryKeyChain } from "./pki.js";

/** A CA that serves on a network in memory. Further options are those of CertificateAuthority.open. */
export async function startCa(t, { name = "/example", clock = new TestClock(), network, keyChain, ...options } = {}) {
  network ??= new MemoryNetwork({ clock });
  keyChain ??= await memoryKeyChain({ clock });
  await keyChain.createIdentity(name);
  const errors = [];
  const settings = { name, keyChain, clock, store: new MemoryCaStore(), onError: (error) => errors.push(error) };
  const ca = await CertificateAuthority.open({ ...settings, ...options });
  await ca.serve(network.face());
  t.teardown(() => network.close());
  const world = { ca, store: ca.store, certificate: await ca.certificate(), keyChain, network, clock, errors };
  return Object.assign(world, {
    face: network.face(),
    device: (identity, extra) => makeDevice(world, identity, extra),
    requester: (identity, extra) => makeRequester(world, identity, extra),
  });
}

/** A key chain of its own, with the calls of the client. It enrols with a new invitation unless told otherwise. */
async function makeDevice(world, identity, { keyChain } = {}) {
  const { clock, network } = world;
  keyChain ??= await memoryKeyChain({ clock });
  const options = { keyChain, face: network.face(), ca: world.certificate, identity, clock };
  return {
    keyChain,
    options,
    async enroll(extra = {}) {
      const challenge = extra.challenge ?? pinChallenge(await world.ca.invite(identity));
      return (await enroll({ ...options, challenge, ...extra })).certificate;
    },
    renew: (extra) => renew({ ...options, ...extra }),
    certificate: async () => (await keyChain.pib.identity(identity)).defaultCertificate(),
  };
}

/** A client that is driven one message at a time. A reply is `{ error, info }`, or the decoded message. */
async function makeRequester(world, identity, { key, keyName, signing } = {}) {
  const { clock, face, ca } = world;
  key ??= await PrivateKey.generate();
  keyName ??= Name.from(identity).append("KEY", randomBytes(8));
  const signer = keySigner(key, keyName);
  const ecdh = await wire.generateEcdhKey();
  const command = (verb, parameters, by = signer) =>
    Interest.sign({ name: ca.name.append("CA", ...verb), mustBeFresh: true, parameters }, by, {
      time: clock.now(),
      ...signing,
    });
  const send = async (interest, decode = (content) => ({ content })) => {
    const { content } = await face.express(interest.withNewNonce());
    const error = wire.decodeError(content);
    return error ? { error: error.code, info: error.info } : decode(content);
  };

  const requester = {
    key,
    keyName,
    signer,
    command,
    send,
    /** `by` signs the Interest, and the other options are those of the self-signed certificate. */
    async newInterest({ by, selfSigner = signer, ecdhKey = ecdh.publicKey, ...fields } = {}) {
      const validity = { notBefore: clock.now(), notAfter: clock.now() + DAY };
      const subject = { keyName, publicKey: key.publicKey, validity, ...fields };
      const request = await Certificate.issue(subject, selfSigner, { clock });
      return command(["NEW"], wire.encodeNew({ ecdhKey, request }), by);
    },
    async begin(interest) {
      const reply = await send(interest ?? (await requester.newInterest()), wire.decodeNewReply);
      if (!reply.error) requester.session = await wire.Session.agree(ecdh, reply.ecdhKey, reply.salt, reply.requestId);
      return reply;
    },
    async sealedInterest(plaintext, by) {
      const { session } = requester;
      return command(["CHALLENGE", session.state.requestId], await session.seal(plaintext), by);
    },
    challengeInterest: (id, parameters = {}, by) => requester.sealedInterest(wire.encodeChallenge(id, parameters), by),
    answer: (interest) =>
      send(interest, async (content) =>
        wire.decodeChallengeReply(await requester.session.open(wire.decodeSealed(content))),
      ),
    async step(id, parameters) {
      if (!requester.session) await requester.begin();
      return requester.answer(await requester.challengeInterest(id, parameters));
    },
  };
  return requester;
}

/** All that a key chain holds, to show that nothing changed. */
export async function keyChainState({ pib }) {
  return (await pib.tree()).map(({ identity, isDefault, keys }) => [
    `${identity.name} ${isDefault}`,
    keys.map((node) => [
      `${node.key.name} ${node.isDefault}`,
      node.certificates.map((c) => `${c.name} ${c.isDefault}`),
    ]),
  ]);
}
