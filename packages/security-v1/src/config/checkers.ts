import { SignatureType, type Name, type Packet } from "@x/packet";
import { Block, invalidConfig, keywordOf, readKeyLocator, readSigType, textOf } from "@x/validator/internal/config";
import type { InfoEntry } from "@x/validator/internal/config";
import { claimsToCertify, type AnyCertificate } from "../any-certificate.js";
import { keyOfCertificateName } from "../names.js";
import type { Located } from "../policy/locator.js";
import { AnchorSet, type ConfigContext } from "./anchor-set.js";

/** What a checker is asked about. Nothing in it is authentic yet. */
export interface Claim {
  readonly packet: Packet;
  /** The name that rules see. */
  readonly name: Name;
  /** Undefined for a digest. */
  readonly signer: Located | undefined;
}

/** Why a checker refuses, or what the packet must still show: a chain to an anchor, a digest, or one of some signers. */
export type Verdict = { readonly objection: string } | "chain" | "digest" | { readonly signers: AnyCertificate[] };

export type Checker = (claim: Claim) => Verdict | Promise<Verdict>;

type SignerCheck = (claim: Claim, signer: Located) => Verdict | Promise<Verdict>;

export async function readChecker(entry: InfoEntry, context: ConfigContext): Promise<Checker> {
  const block = new Block(entry, ["type", "sig-type", "key-locator", "signer"]);
  const type = keywordOf(block.required("type"), ["hierarchical", "customized", "fixed-signer"]);
  const sigTypeEntry = block.optional("sig-type");
  const sigType = sigTypeEntry && readSigType(sigTypeEntry);
  if (sigType === SignatureType.Digest) {
    // ndn-js ignored sig-type, so a file that also names a signer may never have meant to accept digests.
    if (type !== "customized" || block.optional("key-locator") || block.all("signer").length > 0) {
      throw invalidConfig(
        sigTypeEntry!,
        "a digest has no signer; expected type customized, and nothing else, with sha256",
      );
    }
    return ({ signer }) => (signer ? { objection: "the signature is not sha256" } : "digest");
  }

  const check = withSigner(await readSignerCheck(type, block, context));
  if (!sigTypeEntry) return check;
  const objection = `the signature is not ${textOf(sigTypeEntry)}`;
  return (claim) => (claim.packet.signatureInfo?.type === sigType ? check(claim) : { objection });
}

export function withSigner(check: SignerCheck): Checker {
  return (claim) => (claim.signer ? check(claim, claim.signer) : { objection: "it has a digest, not a signature" });
}

export function checkHierarchy({ packet, name }: Claim, { identity }: Located): Verdict {
  // The name alone would let the identity /a/KEY certify keys of /a.
  const subject = claimsToCertify(packet) ? (keyOfCertificateName(name)?.slice(0, -1) ?? name.slice(0, -4)) : name;
  if (identity.isPrefixOf(name) && identity.isPrefixOf(subject)) return "chain";
  return { objection: `the signer ${identity.toString()} may sign only names under its own` };
}

async function readSignerCheck(type: string, block: Block, context: ConfigContext): Promise<SignerCheck> {
  if (type === "hierarchical") {
    block.only(["type", "sig-type"]);
    return checkHierarchy;
  }
  if (type === "customized") {
    const check = await readKeyLocator(block.only(["type", "sig-type", "key-locator"]).required("key-locator"));
    return ({ name }, { keyLocator }) => {
      // Where v2 compares a name with the signer's identity, v1 compares it with the whole KeyLocator.
      const objection = check({ name, keyLocator, signerIdentity: keyLocator })?.();
      return objection ? { objection: objection.replace("the signer's identity", "the KeyLocator") } : "chain";
    };
  }
  const sets = await AnchorSet.readAll(block.only(["type", "sig-type", "signer"]).all("signer"), context);
  if (sets.length === 0) block.missing("a signer");
  return async (_, { keyLocator }) => {
    const signers = await AnchorSet.find(sets, keyLocator);
    return signers.length > 0 ? { signers } : { objection: `${keyLocator.toString()} is not a fixed signer` };
  };
}
