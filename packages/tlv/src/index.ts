export { TlvError, XsecError, type TlvErrorCode } from "@x/base";
export { MAX_TLV_DEPTH, TlvReader, decodeInteger, isCriticalType } from "./reader.js";
export { TlvWriter, encodeInteger, encodeTlv, integerSize, tlvSize } from "./writer.js";
