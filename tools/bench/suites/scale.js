import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { PrivateKey } from "@x/crypto";
import { openKeyChain } from "@x/keychain-node";
import { Certificate, Name, keySigner } from "@x/packet";
import { openFilePib } from "@x/pib-file";
import { Validator, hierarchicalPolicy } from "@x/validator";
import { isolated } from "../../testing/scratch.js";
import { PACKETS, signedPackets } from "../fixtures.js";
import { compare } from "../measure.js";

const key = await PrivateKey.generate();

/** Self-signed certificates of `count` identities. They share one key pair, which saves only set-up time. */
function certificates(count) {
  return Promise.all(
    Array.from({ length: count }, (_, index) => {
      const keyName = Name.from(`/example/user${index}/KEY/k`);
      return Certificate.issue({ keyName, publicKey: key.publicKey }, keySigner(key, keyName));
    }),
  );
}

/** A home folder with `count` identities. The one that signs is the last, and the default: the worst place for it. */
async function homeWith(folder, count) {
  const home = path.join(folder, String(count));
  const store = await openFilePib({ home });
  await store.apply(
    (await certificates(count - 1)).flatMap(({ identity, keyName, name, content, wire }) => [
      { op: "put", level: "identity", name: identity, data: new Uint8Array() },
      { op: "put", level: "key", name: keyName, data: content },
      { op: "put", level: "certificate", name, data: wire },
    ]),
  );
  await store.close();
  await withKeyChain(home, (keyChain) => keyChain.createIdentity("/example/signer", { makeDefault: "identity" }));
  return home;
}

async function withKeyChain(home, work) {
  const keyChain = await openKeyChain(isolated(home));
  await work(keyChain);
  await keyChain.close();
}

const folder = mkdtempSync(path.join(tmpdir(), "xsec-bench-"));
try {
  const homes = {
    "10,000 identities": await homeWith(folder, 10_000),
    "1,000 identities": await homeWith(folder, 1000),
  };
  const each = (work) =>
    Object.fromEntries(Object.entries(homes).map(([size, home]) => [size, () => withKeyChain(home, work)]));
  const costs = (atMost) => ({ targets: [{ of: "1,000 identities", atMost }], rounds: 11 });
  await compare(
    "Open pib.db and sign",
    each((keyChain) => keyChain.signData({ name: "/a" })),
    costs(1.5),
  );
  await compare(
    "Open pib.db and list everything (10 is linear)",
    each((keyChain) => keyChain.pib.tree()),
    costs(11),
  );
} finally {
  rmSync(folder, { recursive: true, force: true });
}

const { wires, certificate } = await signedPackets("ecdsa");
const withAnchors = async (count) => {
  const own = new Validator({
    policy: hierarchicalPolicy(),
    anchors: [...(await certificates(count - 1)), certificate],
  });
  return (index) => own.validate(wires[index % PACKETS]);
};
const anchors = { "1,000 anchors": await withAnchors(1000), "100 anchors": await withAnchors(100) };
await compare("Validate (10 is linear)", anchors, { targets: [{ of: "100 anchors", atMost: 10 }] });
