export { publishFile } from "./node/publish-file.js";
export { saveObject } from "./node/save-object.js";
