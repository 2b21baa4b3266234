// Each function plans one transaction from the store's contents, or throws if the change is not allowed.
import { isSamePublicKey } from "@x/crypto/internal";
import type { Name } from "@x/packet";
import { SecurityV1Error, revoked } from "../errors.js";
import type { IdentityCertificate } from "../identity-certificate.js";
import type { Change, Contents, Entry, Level } from "./contents.js";

export function keyEntry(name: Name, spki: Uint8Array): Entry {
  return { level: "key", name: name.copy(), parent: name.slice(0, -1).copy(), data: spki, isDefault: false };
}

export function checkNotRevoked(contents: Contents, { level, name, parent }: Entry): void {
  if (level === "certificate" && contents.isRevoked("key", parent!)) throw revoked("key", parent!);
  if (contents.isRevoked(level, name)) throw revoked(level, name);
}

/** Adds the key unless it is there, and its identity likewise. */
export function addKey(contents: Contents, entry: Entry, makeDefault: boolean): Change[] {
  checkNotRevoked(contents, entry);
  const old = contents.find("key", entry.name);
  if (old && !isSamePublicKey(old.data, entry.data)) {
    throw new SecurityV1Error("KEY_MISMATCH", `the key ${entry.name.toString()} exists, with another public key`);
  }
  const changes: Change[] = [];
  const identity = { level: "identity", name: entry.parent!, parent: undefined, isDefault: false } as const;
  if (!contents.find("identity", identity.name))
    changes.push({ op: "add", entry: { ...identity, data: new Uint8Array() } });
  if (makeDefault) changes.push(...contents.makeDefault(old ?? entry));
  else if (!old) changes.push({ op: "add", entry });
  return changes;
}

/** One of the same name is replaced. It becomes its key's default where there is none. */
export function addCertificate(
  contents: Contents,
  certificate: IdentityCertificate,
  makeDefault: "certificate" | "key" | undefined,
): Change[] {
  const { name, keyName, wire, publicKey } = certificate;
  const entry: Entry = { level: "certificate", name, parent: keyName, data: wire, isDefault: false };
  checkNotRevoked(contents, entry);
  const old = contents.find("certificate", name);
  const isDefault =
    makeDefault !== undefined || old?.isDefault === true || !contents.findDefault("certificate", keyName);
  const added: Change[] = isDefault ? contents.makeDefault(entry) : [{ op: "add", entry }];
  return [
    ...addKey(contents, keyEntry(keyName, publicKey.spki), makeDefault === "key"),
    ...(old ? [{ op: "remove", entry: old } as const] : []),
    ...added.filter((change) => change.op !== "flag" || change.entry !== old),
  ];
}

export function setDefault(contents: Contents, level: Level, name: Name): Change[] {
  const entry = contents.get(level, name);
  checkNotRevoked(contents, entry);
  return contents.makeDefault(entry);
}

/** Takes away its default flag too, so that programs which know nothing of revocation stop choosing it. */
export function revoke(contents: Contents, level: "key" | "certificate", name: Name): Change[] {
  const certificates = level === "key" ? contents.list("certificate", name) : [];
  const entry = contents.find(level, name);
  return [
    { op: "revoke", level, name },
    ...(entry ? [{ op: "flag", entry, isDefault: false } as const] : []),
    ...certificates.flatMap((certificate) => revoke(contents, "certificate", certificate.name)),
  ];
}

/** What was revoked stays revoked. */
export function deleteIdentity(contents: Contents, name: Name): Change[] {
  const identity = contents.find("identity", name);
  if (identity?.isDefault) {
    const message = `${name.toString()} is the default identity, which is never deleted; make another the default first`;
    throw new SecurityV1Error("IS_DEFAULT", message);
  }
  const keys = contents.list("key", name);
  const certificates = keys.flatMap((key) => contents.list("certificate", key.name));
  return [...certificates, ...keys, ...(identity ? [identity] : [])].map((entry) => ({ op: "remove", entry }));
}
