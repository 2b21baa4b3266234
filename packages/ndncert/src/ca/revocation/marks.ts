// A CA revokes keys. It keeps a mark under the key's name, and a signed record under the name of each certificate.
import { toBytes } from "@x/base";
import { isCertificateName, isKeyName, type Name } from "@x/packet";
import type { RevocationReason } from "@x/revocation";
import { NdncertError } from "../../errors.js";
import type { CaStore } from "../store.js";

/** When and why a key was revoked. It is stored as JSON. */
export interface Mark {
  readonly time: number;
  readonly reason: RevocationReason;
}

/** From here on the store issues nothing for this key, or on its word. An earlier mark stays as it is. */
export async function markKey(store: CaStore, key: Name, { time, reason }: Mark): Promise<void> {
  await store.revoke(key, toBytes(JSON.stringify({ time, reason })));
}

export async function markOf(store: CaStore, key: Name): Promise<Mark | undefined> {
  const stored = await store.revocation(key);
  return stored && (JSON.parse(new TextDecoder().decode(stored)) as Mark);
}

/** Marks the keys that a name stands for, and those that a thief may have got with them. Returns their identity. */
export async function markAll(store: CaStore, name: Name, mark: Mark): Promise<{ identity: Name; keys: Set<string> }> {
  const key = await keyMeant(store, name);
  const identity = key?.slice(0, -2) ?? name;
  // A key that is merely replaced says nothing against the keys before and after it.
  const followsProofs = mark.reason !== "superseded";
  const keys = new Set<string>();
  const add = async (keyName: Name): Promise<void> => {
    if (!keys.has(keyName.id)) await markKey(store, keyName, mark);
    keys.add(keyName.id);
  };

  if (key) await add(key);
  // A renewal may win the race against a mark. It is then listed in the next round.
  let before: number;
  do {
    before = keys.size;
    for (const { certificate, proof } of (await store.certificates({ identity })).reverse()) {
      const proofKey = followsProofs ? proof?.slice(0, -2) : undefined;
      if (!key || (proofKey && keys.has(proofKey.id))) await add(certificate.keyName);
      // Another issuer's certificate, such as a factory's, would let the identity enrol again.
      if (!key && proofKey) await add(proofKey);
    }
  } while (keys.size > before);

  if (keys.size > 0) return { identity, keys };
  throw new NdncertError("NOT_ENROLLED", `the CA has issued no certificate to ${name.toString()}; see 'xsec ca list'`);
}

/** The key that a name is or certifies, if the CA knows it. Any other name is taken for an identity. */
async function keyMeant(store: CaStore, name: Name): Promise<Name | undefined> {
  if (isCertificateName(name) && (await store.certificate(name))) return name.slice(0, -2);
  return isKeyName(name) && (await store.certificates({ key: name, limit: 1 })).length > 0 ? name : undefined;
}
