/**
 * The parameters of an `Esys_` function after its handles and sessions. An input is a `uint` or the name of a
 * structure. An output is a structure, `handle`, or `unused`. The first parameter of a `secret` direction is encrypted.
 */
export interface CommandShape {
  readonly inputs?: readonly string[];
  readonly outputs?: readonly string[];
  readonly secret?: "in" | "out";
}

const CREATE = ["TPM2B_SENSITIVE_CREATE", "TPM2B_PUBLIC", "TPM2B_DATA", "TPML_PCR_SELECTION"];

export const COMMANDS = {
  GetCapability: { inputs: ["uint", "uint", "uint"], outputs: ["unused", "TPMS_CAPABILITY_DATA"] },
  TestParms: { inputs: ["TPMT_PUBLIC_PARMS"] },
  TR_FromTPMPublic: { outputs: ["handle"] },
  StartAuthSession: { inputs: ["TPM2B_NONCE", "uint", "TPMT_SYM_DEF", "uint"], outputs: ["handle"] },

  CreatePrimary: { inputs: CREATE, outputs: ["handle", "unused", "unused", "unused", "unused"] },
  Create: { inputs: CREATE, outputs: ["TPM2B_PRIVATE", "TPM2B_PUBLIC", "unused", "unused", "unused"], secret: "in" },
  Import: {
    inputs: ["TPM2B_DATA", "TPM2B_PUBLIC", "TPM2B_PRIVATE", "TPM2B_ENCRYPTED_SECRET", "TPMT_SYM_DEF_OBJECT"],
    outputs: ["TPM2B_PRIVATE"],
    secret: "in",
  },
  ObjectChangeAuth: { inputs: ["TPM2B_AUTH"], outputs: ["TPM2B_PRIVATE"] },
  ReadPublic: { outputs: ["TPM2B_PUBLIC", "TPM2B_NAME", "unused"], secret: "out" },
  Load: { inputs: ["TPM2B_PRIVATE", "TPM2B_PUBLIC"], outputs: ["handle"] },

  Sign: { inputs: ["TPM2B_DIGEST", "TPMT_SIG_SCHEME", "TPMT_TK_HASHCHECK"], outputs: ["TPMT_SIGNATURE"] },
  RSA_Decrypt: {
    inputs: ["TPM2B_PUBLIC_KEY_RSA", "TPMT_RSA_DECRYPT", "TPM2B_DATA"],
    outputs: ["TPM2B_PUBLIC_KEY_RSA"],
    secret: "out",
  },
  Unseal: { outputs: ["TPM2B_SENSITIVE_DATA"], secret: "out" },
  HMAC: { inputs: ["TPM2B_MAX_BUFFER", "uint"], outputs: ["TPM2B_DIGEST"], secret: "out" },
  HMAC_Start: { inputs: ["TPM2B_AUTH", "uint"], outputs: ["handle"], secret: "in" },
  SequenceUpdate: { inputs: ["TPM2B_MAX_BUFFER"] },
  SequenceComplete: { inputs: ["TPM2B_MAX_BUFFER", "uint"], outputs: ["TPM2B_DIGEST", "unused"], secret: "out" },

  PCR_Read: { inputs: ["TPML_PCR_SELECTION"], outputs: ["unused", "unused", "TPML_DIGEST"] },
  PolicyPCR: { inputs: ["TPM2B_DIGEST", "TPML_PCR_SELECTION"] },
  PolicyNV: { inputs: ["TPM2B_OPERAND", "uint", "uint"] },
  PolicyAuthValue: {},

  NV_DefineSpace: { inputs: ["TPM2B_AUTH", "TPM2B_NV_PUBLIC"], outputs: ["handle"], secret: "in" },
  NV_UndefineSpace: {},
  NV_Increment: {},
  NV_Read: { inputs: ["uint", "uint"], outputs: ["TPM2B_MAX_NV_BUFFER"] },
} satisfies Record<string, CommandShape>;

export type Command = keyof typeof COMMANDS;
