export { FileTpmBackend, type FileTpmOptions } from "./file-backend.js";
