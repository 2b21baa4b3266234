// `xsec`: the everyday names that run anywhere. Everything else is under the subpath of its package.
export { MemoryNetwork, connectFace, serveCertificates } from "@x/face";
export { KeyChain } from "@x/keychain";
export { enroll, keepRenewed, pinChallenge } from "@x/ndncert";
export { fetchObject, publishObject } from "@x/object";
export { Certificate, Data, Interest, Name, SafeBag, type Face, type NameLike, type Signer } from "@x/packet";
export { MemoryPibStore, type Identity, type Key } from "@x/pib";
export { RevocationRecord, networkRevocationCheck, revocationList } from "@x/revocation";
export { XsecError } from "@x/tlv";
export { MemoryTpmBackend } from "@x/tpm-core";
export { ValidationError, Validator, hierarchicalPolicy, networkFetcher, signedInterestPolicy } from "@x/validator";
