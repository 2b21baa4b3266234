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
export const SESSION_TYPE = { hmac: 0, policy: 1, trial: 3 } as const;
export const CAPABILITY = { handles: 1, pcrs: 5, properties: 6 } as const;

/** Handles as the TPM numbers them. */
export const TPM_HANDLE = {
  firstNvIndex: 0x01000000,
  firstSession: 0x02000000,
  owner: 0x40000001,
  null: 0x40000007,
  firstTransient: 0x80000000,
} as const;

/** Handles as ESYS numbers them. */
export const ESYS_HANDLE = { password: 0xff, owner: 0x101, null: 0x107, none: 0xfff } as const;

export const RC = {
  value: 0x084,
  hierarchy: 0x085,
  handle: 0x08b,
  authFail: 0x08e,
  size: 0x095,
  policyFail: 0x09d,
  integrity: 0x09f,
  badAuth: 0x0a2,
  initialize: 0x100,
  failure: 0x101,
  exclusive: 0x121,
  policy: 0x126,
  pcrChanged: 0x128,
  commandCode: 0x143,
  nvSpace: 0x14b,
  objectMemory: 0x902,
  objectHandles: 0x906,
  firstReference: 0x910,
  lastReference: 0x91e,
  nvRate: 0x920,
  lockout: 0x921,
} as const;
