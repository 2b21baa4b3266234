// Numbers from the TPM 2.0 Library specification, part 2, and from the ESYS specification.

export const ALG = {
  rsa: 0x01,
  sha1: 0x04,
  hmac: 0x05,
  aes: 0x06,
  keyedHash: 0x08,
  sha256: 0x0b,
  null: 0x10,
  rsassa: 0x14,
  rsaes: 0x15,
  rsapss: 0x16,
  oaep: 0x17,
  ecdsa: 0x18,
  ecc: 0x23,
  cfb: 0x43,
} as const;

export const OBJECT = {
  fixedTpm: 1 << 1,
  fixedParent: 1 << 4,
  sensitiveDataOrigin: 1 << 5,
  userWithAuth: 1 << 6,
  adminWithPolicy: 1 << 7,
  noDa: 1 << 10,
  restricted: 1 << 16,
  decrypt: 1 << 17,
  sign: 1 << 18,
} as const;

export const SESSION = { continue: 1, auditExclusive: 2, auditReset: 4, decrypt: 0x20, encrypt: 0x40, audit: 0x80 };
export const SESSION_TYPE = { hmac: 0, policy: 1 } as const;
export const CAPABILITY = { handles: 1, properties: 6 } as const;

/** Handles as the TPM numbers them. */
export const TPM_HANDLE = {
  firstSession: 0x02000000,
  owner: 0x40000001,
  null: 0x40000007,
  firstTransient: 0x80000000,
  /** Linux's resource manager numbers its three slots from here on. */
  firstOfLinux: 0x80fffffd,
  firstPersistent: 0x81000000,
  /** Where the TCG's provisioning guidance puts the storage key that all users share. */
  sharedStorageKey: 0x81000001,
  lastPersistent: 0x81ffffff,
} as const;

/** Handles as ESYS numbers them. */
export const ESYS_HANDLE = { password: 0xff, owner: 0x101, null: 0x107, none: 0xfff } as const;

export const RC = {
  attributes: 0x082,
  hash: 0x083,
  value: 0x084,
  hierarchy: 0x085,
  handle: 0x08b,
  authFail: 0x08e,
  scheme: 0x092,
  size: 0x095,
  key: 0x09c,
  policyFail: 0x09d,
  integrity: 0x09f,
  ticket: 0x0a0,
  badAuth: 0x0a2,
  initialize: 0x100,
  failure: 0x101,
  exclusive: 0x121,
  policy: 0x126,
  pcrChanged: 0x128,
  authUnavailable: 0x12f,
  commandCode: 0x143,
  nvAuthorization: 0x149,
  nvUninitialized: 0x14a,
  nvSpace: 0x14b,
  contextGap: 0x901,
  objectMemory: 0x902,
  objectHandles: 0x906,
  yielded: 0x908,
  testing: 0x90a,
  firstReference: 0x910,
  lastReference: 0x91e,
  nvRate: 0x920,
  lockout: 0x921,
  retry: 0x922,
  nvUnavailable: 0x923,
} as const;
