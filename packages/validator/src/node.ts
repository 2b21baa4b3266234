export { fileAnchors, readCertificates, type AnchorFileOptions } from "./node/anchor-files.js";
