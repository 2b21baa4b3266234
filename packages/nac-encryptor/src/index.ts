export { Encryptor } from "./encryptor.js";
export type { EncryptorOptions } from "./options.js";
