export { AccessManager, type AccessManagerOptions, type AddMemberOptions } from "./access-manager.js";
