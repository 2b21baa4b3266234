export type { AnyCertificate } from "./any-certificate.js";
export type { CertificateExtension, SubjectEntry } from "./certificate-content.js";
export {
  ConfigPolicyManager,
  type LoadPolicyOptions,
  type ParsePolicyOptions,
} from "./config/config-policy-manager.js";
export { SecurityV1Error, type SecurityV1ErrorCode } from "./errors.js";
export { IdentityCertificate, type IdentityCertificateFields, type IssueV1Options } from "./identity-certificate.js";
export { IdentityManager, type OpenV1Options } from "./identity-manager.js";
export { KeyChainV1, type KeyChainV1Options } from "./keychain.js";
export { migrateV1 } from "./migrate.js";
export type {
  CertificateToReissue,
  MigrateOptions,
  MigratedKey,
  MigrationProblem,
  MigrationReport,
} from "./migrate.js";
export { keyNameOfV1 } from "./names.js";
export { NoVerifyPolicyManager, PolicyManager, type BareKey, type VerificationStep } from "./policy/policy-manager.js";
export { SelfVerifyPolicyManager } from "./policy/self-verify.js";
export { PolicyVerifier, type PolicyVerifierOptions, type Verified } from "./policy/verifier.js";
export type { SignerChoice } from "./signer-choice.js";
export type { GenerateKeyOptions } from "./store/key-pairs.js";
