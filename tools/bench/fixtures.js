import crypto from "node:crypto";
import { KeyChain } from "@x/keychain";
import { Data, Name } from "@x/packet";
import { MemoryPibStore } from "@x/pib";
import { MemoryTpmBackend } from "@x/tpm-core";
import { Validator, hierarchicalPolicy, offlineFetcher } from "@x/validator";

export const PACKETS = 1024;

/**
 * A device certified by a root, with distinct 1 KiB packets that it signed, a validator for them, and the same key and
 * signed bytes for bare node:crypto. `fieldsOf` and `commandOf` build a name afresh, as an application must.
 */
export async function signedPackets(type) {
  const keyChain = await KeyChain.open({ pib: new MemoryPibStore(), tpm: new MemoryTpmBackend() });
  const root = await keyChain.createKey("/example", { type });
  const device = await keyChain.createKey("/example/device", { type });
  const certificate = await keyChain.issueCertificate(device, root);
  await keyChain.addCertificate(certificate, { makeDefault: "certificate" });
  const signer = await keyChain.signer(device);

  const prefix = Name.from("/example/device/readings");
  const contents = Array.from({ length: PACKETS }, () => new Uint8Array(crypto.randomBytes(1024)));
  const fieldsOf = (index) => ({
    name: prefix.append(`n${index}`),
    content: contents[index % PACKETS],
    freshnessPeriod: 1000,
  });
  const commandOf = (index) => ({ name: prefix.append(`n${index}`), parameters: contents[index % PACKETS] });
  const packets = await Promise.all(contents.map((_, index) => Data.sign(fieldsOf(index), signer)));

  const anchor = await root.defaultCertificate();
  const validator = new Validator({
    policy: hierarchicalPolicy(),
    anchors: [anchor],
    fetcher: offlineFetcher([certificate]),
  });
  const pkcs8 = Buffer.from(await keyChain.tpm.exportPkcs8(device.name));
  const privateKey = crypto.createPrivateKey({ key: pkcs8, format: "der", type: "pkcs8" });
  const bare = {
    privateKey,
    publicKey: crypto.createPublicKey(privateKey),
    inputs: packets.map(({ signedPortion }) => signedPortion),
    signatures: packets.map(({ signatureValue }) => signatureValue),
  };
  return {
    keyChain,
    signer,
    anchor,
    certificate,
    fieldsOf,
    commandOf,
    contents,
    wires: packets.map(({ wire }) => wire),
    validator,
    pkcs8,
    bare,
  };
}
