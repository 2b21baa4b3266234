export { TlvError, XsecError, type TlvErrorCode } from "./errors.js";
export { MAX_TLV_DEPTH, TlvReader, decodeInteger, isCriticalType } from "./reader.js";
export { TlvWriter, encodeInteger, encodeTlv, integerSize, tlvSize } from "./writer.js";
