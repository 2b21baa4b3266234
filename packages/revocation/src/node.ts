export { readRevocationRecords, revocationFolder, type RevocationFolderOptions } from "./node/folder.js";
