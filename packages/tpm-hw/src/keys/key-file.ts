// "TSS2 PRIVATE KEY" files, which OpenSSL's tpm2 provider and other TPM tools read too.
import * as asn1 from "asn1js";
import { decodeText, toBase64Lines } from "@x/base";
import { fromText } from "@x/packet/internal";
import { TpmError } from "@x/tpm-core";
import { TpmObject, isParent } from "../objects/tpm-object.js";
import { TPM_HANDLE } from "../tss/constants.js";
import { contentOf, damaged, sized } from "../tss/wire.js";

const LABEL = "TSS2 PRIVATE KEY";
const LOADABLE_KEY = "2.23.133.10.1.3";
const CONTEXT_SPECIFIC = 3;
const SEQUENCE = 0x30;
const TAG = { emptyAuth: 0, secret: 2, rsaParent: 5 };
/** Stands before the PEM block, where other tools pass over it. Keys of format 1 took `hex:` as part of the password. */
const PREFIX_NOTE = "Password: as in tpm2-tools";

export interface StoredKey {
  readonly object: TpmObject;
  /** Whether `hex:` and `str:` before its password are prefixes. */
  readonly takesPrefixes: boolean;
}

export function encodeKeyFile({ object, takesPrefixes }: StoredKey): string {
  const { parent, hasPassword, publicArea, privateArea } = object;
  // Written even when false, because OpenSSL's provider takes its absence for true.
  const emptyAuth = new asn1.Boolean({ value: !hasPassword });
  const value = [
    new asn1.ObjectIdentifier({ value: LOADABLE_KEY }),
    new asn1.Constructed({ idBlock: { tagClass: CONTEXT_SPECIFIC, tagNumber: TAG.emptyAuth }, value: [emptyAuth] }),
    asn1.Integer.fromBigInt(BigInt(parent)),
    ...[publicArea, privateArea].map((area) => new asn1.OctetString({ valueHex: sized(area) as BufferSource })),
  ];
  const der = new Uint8Array(new asn1.Sequence({ value }).toBER());
  const note = hasPassword && takesPrefixes ? `${PREFIX_NOTE}\n` : "";
  return `${note}-----BEGIN ${LABEL}-----\n${toBase64Lines(der)}-----END ${LABEL}-----\n`;
}

/** None unless `der` is one whole SEQUENCE. The library throws for some damage, and reports the rest by its offset. */
function membersOf(der: Uint8Array): asn1.AsnType[] {
  try {
    const { offset, result } = asn1.fromBER(der);
    return offset === der.length && result instanceof asn1.Sequence ? result.valueBlock.value : [];
  } catch {
    return [];
  }
}

/** Reads PEM or DER. */
export function decodeKeyFile(content: Uint8Array): StoredKey {
  const isDer = content[0] === SEQUENCE && content[1]! > 0x80;
  const members = membersOf(isDer ? content : fromText(content, LABEL));
  const [type, parent, ...areas] = members.filter(({ idBlock }) => idBlock.tagClass !== CONTEXT_SPECIFIC);
  const [publicArea, privateArea] = areas.map((area) =>
    area instanceof asn1.OctetString ? contentOf(area.valueBlock.valueHexView).slice() : undefined,
  );
  if (!(type instanceof asn1.ObjectIdentifier && parent instanceof asn1.Integer) || !publicArea || !privateArea) {
    throw damaged(`it is not a ${LABEL}`);
  }

  // Some tools write a persistent handle as a negative number.
  const handle = Number(BigInt.asUintN(32, parent.toBigInt()));
  const object = new TpmObject(handle, publicArea, privateArea, !isSet(members, TAG.emptyAuth));
  const isLoadable = type.getValue() === LOADABLE_KEY && !tagged(members, TAG.secret) && object.type !== "secret";
  if (!isLoadable) throw unsupported("it holds sealed data or a key that is yet to be imported");
  if (object.hasPolicy) throw unsupported("its key has a policy");
  if (!isParent(handle) || (handle === TPM_HANDLE.owner && isSet(members, TAG.rsaParent))) {
    throw unsupported("its parent is neither the P-256 primary key (0x40000001) nor a persistent key");
  }
  const hasNote = !isDer && decodeText(content, { lenient: true }).includes(PREFIX_NOTE);
  return { object, takesPrefixes: hasNote || handle !== TPM_HANDLE.owner };
}

function tagged(members: asn1.AsnType[], tag: number): asn1.AsnType | undefined {
  return members.find(({ idBlock }) => idBlock.tagClass === CONTEXT_SPECIFIC && idBlock.tagNumber === tag);
}

function isSet(members: asn1.AsnType[], tag: number): boolean {
  const member = tagged(members, tag);
  const flag = member instanceof asn1.Constructed ? member.valueBlock.value[0] : undefined;
  return flag instanceof asn1.Boolean && flag.getValue();
}

function unsupported(reason: string): TpmError {
  return new TpmError("MALFORMED_KEY", `this kind of ${LABEL} is not supported: ${reason}`);
}
