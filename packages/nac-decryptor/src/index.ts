export { Decryptor, type DecryptorOptions } from "./decryptor.js";
export type { DecryptingKey } from "./key-packets.js";
