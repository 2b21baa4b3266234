import { isKeyName, type Certificate, type Name } from "@x/packet";
import type { CaStore, Issuance } from "./store.js";

/** The key that a revocation's name is, or belongs to. */
export function keyOfRevocation(name: Name): Name {
  return isKeyName(name) ? name : name.slice(0, -2);
}

/** The names of which a revocation stops an issuance. */
export function namesAtStake({ certificate, proof }: Issuance): Name[] {
  return proof ? [certificate.keyName, proof, proof.slice(0, -2)] : [certificate.keyName];
}

/** Whether a certificate or its key is revoked. Only `CaStore.issue` is safe against a revocation that comes later. */
export async function isRevoked(store: CaStore, { name, keyName }: Certificate): Promise<boolean> {
  return (await store.revocation(name)) !== undefined || (await store.revocation(keyName)) !== undefined;
}
