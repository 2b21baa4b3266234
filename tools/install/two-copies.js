// Copied into a project that has both `xsec` and the single packages. Hands objects of the one to the other, and prints
// what each call came to.
const load = async (prefix) => {
  const names = ["crypto", "packet", "pib", "tpm-core", "keychain", "validator", "face", "lvs", "object"];
  const more = ["nac-core", "revocation"];
  const x = Object.assign({}, ...(await Promise.all([...names, ...more].map((name) => import(`${prefix}/${name}`)))));
  const keyChain = await x.KeyChain.open({ pib: new x.MemoryPibStore(), tpm: new x.MemoryTpmBackend() });
  const identity = await keyChain.createIdentity("/site");
  const certificate = await identity.defaultCertificate();
  return {
    ...{ ...x, keyChain, identity, certificate },
    key: await identity.defaultKey(),
    signer: await keyChain.signer(identity),
    data: await keyChain.signData({ name: "/site/note" }, identity),
    validator: new x.Validator({ policy: x.hierarchicalPolicy(), anchors: [certificate] }),
    privateKey: await x.PrivateKey.generate(),
    hmacKey: x.HmacKey.generate(),
    face: new x.MemoryNetwork().face(),
  };
};
const [one, other] = [await load("xsec"), await load("@x")];
const bag = await other.keyChain.exportSafeBag(other.certificate, "password", { rounds: 2048 });
const SCHEMA = '#root: "site"/"KEY"/_/_/_\n#note: "site"/"note" <= #root';

const calls = {
  "a Name to Name.from": () => one.Name.from(other.data.name),
  "a Component to append": () => one.data.name.append(other.data.name.at(0)),
  "a Data to validate": () => one.validator.validate(other.data),
  "a Data to verifyPacket": () => one.verifyPacket(other.Data.decode(one.data.wire), one.certificate),
  "a Certificate to verifyPacket": () => one.verifyPacket(one.data, other.certificate),
  "a Certificate as an anchor": () =>
    new one.Validator({ policy: one.acceptAllPolicy(), anchors: [other.certificate] }),
  "a Certificate as a signer": () => one.keyChain.signer(other.certificate),
  "a Certificate to issueCertificate": () => one.keyChain.issueCertificate(other.certificate),
  "a Certificate to trustedKeysPolicy": () => one.trustedKeysPolicy([other.certificate]),
  "an Interest to a face": () => one.face.express(other.Interest.create({ name: "/site", lifetime: 1 })),
  "a SafeBag to importSafeBag": () => one.keyChain.importSafeBag(bag, "password"),
  "a Signer to Data.sign": () => one.Data.sign({ name: "/site/note" }, other.signer),
  "an Identity as a signer": () => one.keyChain.signer(other.identity),
  "a Key as a signer": () => one.keyChain.signer(other.key),
  "an Identity to issueCertificate": () => one.keyChain.issueCertificate(other.identity),
  "an Identity to createKey": () => one.keyChain.createKey(other.identity),
  "a SigningInfo as a signer": () => one.keyChain.signer(other.SigningInfo.from("id:/site")),
  "a PrivateKey to importPrivateKey": () => one.keyChain.importPrivateKey("/site/KEY/2", other.privateKey),
  "a PrivateKey to a TPM": () => one.keyChain.tpm.importKey("/site/KEY/3", other.privateKey),
  "a PublicKey to verifyPacket": () => one.verifyPacket(one.data, other.certificate.publicKey),
  "a PublicKey to Certificate.issue": () =>
    one.Certificate.issue({ keyName: "/site/KEY/4", publicKey: other.privateKey.publicKey }, one.signer),
  "an HmacKey to hmacSigner": () => one.hmacSigner(other.hmacKey),
  "an HmacKey to verifyPacket": () => one.verifyPacket(one.data, other.hmacKey),
  "an LvsSchema to lvsPolicy": () => one.lvsPolicy(other.LvsSchema.parse(SCHEMA)),
  "a policy to a Validator": () =>
    new one.Validator({ policy: other.hierarchicalPolicy(), anchors: [one.certificate] }).validate(one.data),
  "a PibStore to a KeyChain": async () => {
    const keyChain = await one.KeyChain.open({ pib: new other.MemoryPibStore(), tpm: new one.MemoryTpmBackend() });
    await keyChain.createIdentity("/site");
  },
  "a TpmBackend to a KeyChain": async () => {
    const keyChain = await one.KeyChain.open({ pib: new one.MemoryPibStore(), tpm: new other.MemoryTpmBackend() });
    await keyChain.createIdentity("/site");
  },
  "an EncryptedContent to decode": () =>
    one.EncryptedContent.decode(other.EncryptedContent.create({ payload: new Uint8Array(16) })),
  "a face to serveCertificates": () => one.serveCertificates(other.face, [one.certificate]),
  "a face to fetchObject": () => one.fetchObject(other.face, "/site/file", { validator: one.validator }),
};

const outcomes = {};
for (const [name, call] of Object.entries(calls)) {
  try {
    outcomes[name] = (await call()) === false ? "false" : "works";
  } catch (error) {
    outcomes[name] = error.message;
  }
}
console.log(JSON.stringify(outcomes));
