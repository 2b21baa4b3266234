export { pibStoreContract } from "./contracts/pib-store.js";
export { tpmBackendContract } from "./contracts/tpm-backend.js";
