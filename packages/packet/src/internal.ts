// Shared by the xsec packages, which are released together. Not part of the public API.
export { signatureInfoOf } from "./any-packet.js";
export { settleInOrder } from "./batch.js";
export { YEAR } from "./certificate.js";
export { timestampSequence } from "./clock.js";
export { TT } from "./constants.js";
export { answerWithCertificate, currentVersionOf } from "./current-certificate.js";
export { nextTimestamp } from "./interest-signing.js";
export { checkIssueOptions, checkValidityKeys } from "./issue-options.js";
export { SIGNING_KEY_CONTENT } from "./key-file.js";
export { DIGEST_IDENTITY, HMAC_IDENTITY } from "./key-names.js";
export { refuseSecondCopy, secondCopyProblem } from "./second-copy.js";
export { extensionType } from "./signature-info.js";
export { hmacKeyName, signatureTypeOf } from "./signer.js";
export { MAX_FILE_SIZE, fromText, readBlocks } from "./text-forms.js";
export { completeValidity, formatValidityTime, parseValidityTime } from "./validity.js";
