import { Name, type NameLike } from "@x/packet";
import { invalidArgument } from "./errors.js";
import type { Contents, Entry } from "./store/contents.js";

/** A certificate by its name, or the default one of an identity. With neither, that of the default identity. */
export interface SignerChoice {
  /** The certificate to sign with. */
  readonly certificate?: NameLike | undefined;
  /** The identity whose default certificate signs. */
  readonly identity?: NameLike | undefined;
}

export function defaultKeyOf(contents: Contents, identity: NameLike | undefined): Entry {
  return contents.getDefault(
    "key",
    identity === undefined ? contents.getDefault("identity").name : Name.from(identity),
  );
}

export function chosenCertificate(contents: Contents, choice: SignerChoice): Entry {
  // A bare name would otherwise be read as no choice at all, and the default identity would sign.
  const isPlain = choice?.constructor === Object;
  if (!isPlain || Object.keys(choice).some((key) => key !== "certificate" && key !== "identity")) {
    throw invalidArgument("choose a signer as { certificate: NAME } or { identity: NAME }");
  }
  const { certificate, identity } = choice;
  if (certificate === undefined) return contents.getDefault("certificate", defaultKeyOf(contents, identity).name);
  if (identity === undefined) return contents.get("certificate", Name.from(certificate));
  throw invalidArgument("choose a signer by certificate or by identity, not both");
}
