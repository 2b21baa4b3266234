export { fileAnchors, readCertificates, type AnchorFileOptions } from "./node/anchor-files.js";
export { diskFiles, loadValidatorConfig } from "./node/config-files.js";
