// "TSS2 PRIVATE KEY" files, which OpenSSL's tpm2 provider and other TPM tools read too.
import * as asn1 from "asn1js";
import { toBase64Lines } from "@x/base";
import { fromText } from "@x/packet/internal";
import { TpmError } from "@x/tpm-core";
import { TpmObject } from "../objects/tpm-object.js";
import { TPM_HANDLE } from "../tss/constants.js";
import { contentOf, damaged, sized } from "../tss/wire.js";

const LABEL = "TSS2 PRIVATE KEY";
const LOADABLE_KEY = "2.23.133.10.1.3";
const CONTEXT_SPECIFIC = 3;

export function encodeKeyFile({ hasPassword, publicArea, privateArea }: TpmObject): string {
  // Written even when false, because OpenSSL's provider takes its absence for true.
  const emptyAuth = new asn1.Boolean({ value: !hasPassword });
  const value = [
    new asn1.ObjectIdentifier({ value: LOADABLE_KEY }),
    new asn1.Constructed({ idBlock: { tagClass: CONTEXT_SPECIFIC, tagNumber: 0 }, value: [emptyAuth] }),
    new asn1.Integer({ value: TPM_HANDLE.owner }),
    ...[publicArea, privateArea].map((area) => new asn1.OctetString({ valueHex: sized(area) as BufferSource })),
  ];
  const der = new Uint8Array(new asn1.Sequence({ value }).toBER());
  return `-----BEGIN ${LABEL}-----\n${toBase64Lines(der)}-----END ${LABEL}-----\n`;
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

export function decodeKeyFile(content: Uint8Array): TpmObject {
  const members = membersOf(fromText(content, LABEL));
  const [type, parent, ...areas] = members.filter(({ idBlock }) => idBlock.tagClass !== CONTEXT_SPECIFIC);
  const [publicArea, privateArea] = areas.map((area) =>
    area instanceof asn1.OctetString ? contentOf(area.valueBlock.valueHexView).slice() : undefined,
  );
  if (!(type instanceof asn1.ObjectIdentifier && parent instanceof asn1.Integer) || !publicArea || !privateArea) {
    throw damaged(`it is not a ${LABEL}`);
  }

  const tagged = members.find(({ idBlock }) => idBlock.tagClass === CONTEXT_SPECIFIC && idBlock.tagNumber === 0);
  const emptyAuth = tagged instanceof asn1.Constructed ? tagged.valueBlock.value[0] : undefined;
  const key = new TpmObject(publicArea, privateArea, !(emptyAuth instanceof asn1.Boolean && emptyAuth.getValue()));
  const isUsual = type.getValue() === LOADABLE_KEY && parent.toBigInt() === BigInt(TPM_HANDLE.owner);
  if (isUsual && key.type !== "secret" && !key.hasPolicy) return key;
  throw new TpmError("MALFORMED_KEY", "only a loadable key with the parent 0x40000001 and no policy is supported");
}
