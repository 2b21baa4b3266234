import { SignatureType, type Name, type SignatureInfo } from "@x/packet";
import { isInNamespace } from "../policies/hierarchical.js";
import type { PolicyRequest } from "../policy.js";
import { Block, keywordOf } from "./block.js";
import { invalidConfig } from "./errors.js";
import type { InfoEntry } from "./info-parser.js";
import { notAKey, readKeyLocator, type Objection } from "./key-locators.js";

export interface SignedRequest extends PolicyRequest {
  readonly signature: SignatureInfo;
  readonly keyLocator: Name;
}

export type Checker = (request: SignedRequest) => Objection | undefined;

const SIG_TYPES = {
  "ecdsa-sha256": SignatureType.Ecdsa,
  "rsa-sha256": SignatureType.Rsa,
  ed25519: SignatureType.Ed25519,
  sha256: SignatureType.Digest,
};
const SIG_TYPE_NAMES = Object.keys(SIG_TYPES) as (keyof typeof SIG_TYPES)[];

export async function readChecker(entry: InfoEntry): Promise<Checker> {
  const legacy = entry.children?.find(({ key, value }) => /^type fixed-signer$/i.test(`${key} ${value}`));
  if (legacy) {
    const problem = "expected hierarchical or customized; the fixed-signer checker is read by @x/security-v1";
    throw invalidConfig(legacy, problem);
  }
  const block = new Block(entry, ["type", "sig-type", "key-locator"]);
  const { type, sigType } = readCheckerType(block);

  let checkNames: Checker | undefined;
  if (type === "hierarchical") {
    block.only(["type", "sig-type"]);
    checkNames = checkHierarchy;
  } else if (sigType !== SignatureType.Digest || block.optional("key-locator")) {
    checkNames = await readKeyLocator(block.required("key-locator"));
  }
  return withSigType(sigType, checkNames);
}

export function readCheckerType(block: Block): { type: "hierarchical" | "customized"; sigType: number } {
  const type = keywordOf(block.required("type"), ["hierarchical", "customized"]);
  const sigTypeEntry = block.optional("sig-type");
  return { type, sigType: sigTypeEntry ? readSigType(sigTypeEntry) : SignatureType.Ecdsa };
}

export function withSigType(sigType: number, checkNames: Checker | undefined): Checker {
  return (request) => {
    if (request.signature.type === sigType) return checkNames?.(request);
    return () => `the signature is ${sigTypeName(request.signature.type)}, not ${sigTypeName(sigType)}`;
  };
}

/** The SignatureType that a `sig-type` stands for. */
export function readSigType(entry: InfoEntry): number {
  return SIG_TYPES[keywordOf(entry, SIG_TYPE_NAMES)];
}

function sigTypeName(type: number): string {
  if (type === SignatureType.Hmac) return "an HMAC";
  return SIG_TYPE_NAMES.find((name) => SIG_TYPES[name] === type) ?? `of type ${type}`;
}

function checkHierarchy(request: SignedRequest): Objection | undefined {
  const { signerIdentity, keyLocator } = request;
  if (!signerIdentity) return notAKey(keyLocator);
  if (isInNamespace(request, signerIdentity)) return undefined;
  return () => `the signer ${signerIdentity.toString()} may sign only names under its own`;
}
