export { FileNacStore } from "./node/file-store.js";
