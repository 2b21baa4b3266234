export type { ContractCase } from "./contracts/contract.js";
export { keyVaultContract } from "./contracts/key-vault.js";
export { pibStoreContract } from "./contracts/pib-store.js";
export { tpmBackendContract, type TpmAlgorithm, type TpmCapabilities } from "./contracts/tpm-backend.js";
export { nacStoreContract } from "./contracts/nac-store.js";
export { faceContract, type FaceNetwork } from "./contracts/face.js";
export { replayStoreContract } from "./contracts/replay-store.js";
export { caStoreContract } from "./contracts/ca-store.js";
