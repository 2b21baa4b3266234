export { Pkcs11TpmBackend, type Pkcs11TpmOptions } from "./backend.js";
