export { toNdntsSigner } from "./signer.js";
export { toNdntsVerifier } from "./verifier.js";
