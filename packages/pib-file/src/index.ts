export { FileSqlDriver, type FileSqlOptions } from "./file-driver.js";
export { openFilePib, type FilePibOptions } from "./file-store.js";
