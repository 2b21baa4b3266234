export { AccessManager } from "./access-manager.js";
export type { RevokedMembers, UnjudgedMember } from "./member-checks.js";
export type { AccessManagerOptions, AddMemberOptions } from "./options.js";
