export { ObjectError, type ObjectErrorCode } from "./errors.js";
export { fetchObject, type FetchOptions } from "./fetch/fetch-object.js";
export type { FetchedObject, ReadOptions } from "./fetch/fetched-object.js";
export type { ObjectDecryptor, ObjectValidator } from "./fetch/session.js";
export type { ObjectContent } from "./publish/content.js";
export type { ObjectEncryptor, PublishOptions } from "./publish/options.js";
export { publishObject, type Publication } from "./publish/publish-object.js";
