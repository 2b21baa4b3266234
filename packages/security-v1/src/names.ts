// A v1 key is <identity>/ksk-<n> or <identity>/dsk-<n>. Its certificates put KEY somewhere before the key id, and
// add ID-CERT and a version: /a/KEY/b/ksk-1/ID-CERT/<version> and /a/b/KEY/ksk-1/ID-CERT/<version> certify /a/b/ksk-1.
import { concatBytes } from "@x/base";
import { Name, keyNameOf, type NameLike } from "@x/packet";
import { TT } from "@x/packet/internal";
import { encodeInteger } from "@x/tlv";
import { invalidArgument } from "./errors.js";

const VERSION_MARKER = Uint8Array.of(0xfd);

/** The key that a v1 certificate's name, with or without its version, stands for. Undefined for any other name. */
export function keyNameOfV1(certificateName: NameLike): Name | undefined {
  const name = Name.from(certificateName);
  const end = [name.length - 2, name.length - 1].find((index) => index > 1 && name.at(index)!.equals("ID-CERT"));
  if (end === undefined) return undefined;
  const key = [...name].findIndex((component) => component.equals("KEY"));
  return key >= 0 && key < end - 1 ? name.slice(0, key).append(name.slice(key + 1, end)) : undefined;
}

/** As `keyNameOfV1`, but the version must be there. */
export function keyOfCertificateName(name: Name): Name | undefined {
  return name.at(-2)?.equals("ID-CERT") ? keyNameOfV1(name) : undefined;
}

export function checkKeyName(keyName: Name): Name {
  if (!/^[kd]sk-/.test(keyName.at(-1)?.toString() ?? "")) {
    throw invalidArgument(`${keyName.toString()} is not a v1 key name, <identity>/ksk-<n> or <identity>/dsk-<n>`);
  }
  if ([...keyName].some((component) => component.equals("KEY"))) {
    throw invalidArgument(`a v1 identity cannot have the component KEY, as ${keyName.slice(0, -1).toString()} does`);
  }
  return keyName;
}

/** `prefix` is what comes before KEY. */
export function certificateNameFor(keyName: Name, prefix: Name, version: number | bigint): Name {
  if (!prefix.isPrefixOf(checkKeyName(keyName).slice(0, -1))) {
    throw invalidArgument(`the prefix ${prefix.toString()} does not start the identity of ${keyName.toString()}`);
  }
  const marked = concatBytes(VERSION_MARKER, encodeInteger(version));
  return prefix.append("KEY", keyName.slice(prefix.length), "ID-CERT", marked);
}

export interface SignerName {
  readonly keyName: Name;
  readonly identity: Name;
}

/** Whom a KeyLocator names. One that fits both generations is read as v1, so that it has one meaning. */
export function signerOf(keyLocator: Name): SignerName | undefined {
  const v1 = keyNameOfV1(keyLocator);
  if (v1) return { keyName: v1, identity: v1.slice(0, -1) };
  const v2 = keyNameOf(keyLocator);
  return v2 && { keyName: v2, identity: v2.slice(0, -2) };
}

/** A name as v1 stores spell it, which their file names hash: `+` is literal, `~` is escaped, types are numbers. */
export function toV1Uri(name: Name): string {
  const parts = Array.from(name, (component) => {
    const isPlain = component.type === TT.Generic || component.type <= TT.ParametersDigest;
    const uri = isPlain ? component.toString() : component.toCanonicalUri();
    return uri.replaceAll("%2B", "+").replaceAll("~", "%7E");
  });
  return `/${parts.join("/")}`;
}

/** What a v1 key is called once it is migrated. */
export function migratedName(keyName: Name): Name {
  return keyName.slice(0, -1).append("KEY", keyName.at(-1)!);
}

/** The v1 name that a v2 key had, supposing that it was migrated. Undefined for any other name. */
export function unmigratedName(name: Name): Name | undefined {
  const keyName = keyNameOf(name);
  return keyName?.slice(0, -2).append(keyName.at(-1)!);
}
