import { escapeControls } from "@x/base";
import type { Name } from "@x/packet";
import { DIGEST_IDENTITY, HMAC_IDENTITY } from "@x/packet/internal";
import { Block, keywordOf, valueOf } from "./block.js";
import { readNameAndRelation, readRegex } from "./filters.js";
import type { InfoEntry } from "./info-parser.js";
import type { NameRegex } from "./regex/name-regex.js";
import { readRelation } from "./relations.js";

/** Why a check failed. It is put into words only if no other checker passes, because printing names is slow. */
export type Objection = () => string;

export interface SignedNames {
  readonly name: Name;
  readonly keyLocator: Name;
  readonly signerIdentity: Name | undefined;
}

export type KeyLocatorCheck = (names: SignedNames) => Objection | undefined;

export async function readKeyLocator(entry: InfoEntry): Promise<KeyLocatorCheck> {
  const block = new Block(entry, ["type", "name", "relation", "regex", "hyper-relation"]);
  keywordOf(block.required("type"), ["name"]);
  const form = block.which("name", "regex", "hyper-relation");
  if (form === "name") return readIdentityCheck(block);
  const property = block.only(["type", form]).required(form);
  if (form === "hyper-relation") return readHyperRelation(property);
  const regex = await readRegex(property);
  return ({ keyLocator }) => (regex.test(keyLocator) ? undefined : mismatch("KeyLocator", keyLocator, "regex", regex));
}

export function notAKey(keyLocator: Name): Objection {
  return () => `the KeyLocator ${keyLocator.toString()} names neither a key nor a certificate`;
}

async function readIdentityCheck(block: Block): Promise<KeyLocatorCheck> {
  const { name, relation } = await readNameAndRelation(block);
  return ({ keyLocator, signerIdentity }) => {
    const isReserved = !signerIdentity && (keyLocator.equals(DIGEST_IDENTITY) || keyLocator.equals(HMAC_IDENTITY));
    const identity = isReserved ? keyLocator : signerIdentity;
    if (!identity) return notAKey(keyLocator);
    if (relation.holds(name, identity)) return undefined;
    return () => `${name.toString()} ${relation.denial} the signer's identity, ${identity.toString()}`;
  };
}

async function readHyperRelation(entry: InfoEntry): Promise<KeyLocatorCheck> {
  const block = new Block(entry, ["k-regex", "k-expand", "h-relation", "p-regex", "p-expand"]);
  const key = await readExpansion(block, "k");
  const relation = readRelation(block.required("h-relation"));
  const packet = await readExpansion(block, "p");
  return ({ name, keyLocator }) => {
    const ofPacket = packet.expand(name);
    if (!ofPacket) return mismatch("name", name, "p-regex", packet.regex);
    const ofKey = key.expand(keyLocator);
    if (!ofKey) return mismatch("KeyLocator", keyLocator, "k-regex", key.regex);
    if (relation.holds(ofKey, ofPacket)) return undefined;
    return () => `${ofKey.toString()} (from the KeyLocator) ${relation.denial} ${ofPacket.toString()} (from the name)`;
  };
}

async function readExpansion(
  block: Block,
  side: "k" | "p",
): Promise<{ regex: NameRegex; expand: (name: Name) => Name | undefined }> {
  const regex = await readRegex(block.required(`${side}-regex`));
  return { regex, expand: await valueOf(block.required(`${side}-expand`), (template) => regex.expander(template)) };
}

function mismatch(what: string, name: Name, property: string, { source }: NameRegex): Objection {
  return () => `the ${what} ${name.toString()} does not match ${property} ${escapeControls(source)}`;
}
