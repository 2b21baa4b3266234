// `xsec/node`: the everyday names that need Node.
export { defaultTransport } from "@x/face/node";
export { openKeyChain } from "@x/keychain-node";
export { publishFile, saveObject } from "@x/object/node";
export { revocationFolder } from "@x/revocation/node";
export { fileAnchors, loadValidatorConfig, readCertificates } from "@x/validator/node";
