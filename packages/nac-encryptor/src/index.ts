export { Encryptor, type EncryptorOptions } from "./encryptor.js";
