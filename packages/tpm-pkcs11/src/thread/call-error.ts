import { TpmError, type TpmErrorCode } from "@x/tpm-core";
import { CKR } from "./constants.js";

type Result = keyof typeof CKR;

const MEANINGS: readonly (readonly [TpmErrorCode, string, readonly Result[]])[] = [
  ["WRONG_PASSWORD", "the PIN is wrong", ["PIN_INCORRECT", "PIN_INVALID", "PIN_LEN_RANGE"]],
  [
    "TPM_LOCKOUT",
    "the PIN is locked, expired or not set; the token's security officer can set it",
    ["PIN_LOCKED", "PIN_EXPIRED", "USER_PIN_NOT_INITIALIZED"],
  ],
  ["TPM_FULL", "the token has no room left", ["DEVICE_MEMORY", "SESSION_COUNT"]],
  [
    "TPM_PERMISSION_DENIED",
    "the token does not allow this change; use its own tools, and adopt the keys that they make",
    ["TOKEN_WRITE_PROTECTED", "SESSION_READ_ONLY", "ACTION_PROHIBITED", "ATTRIBUTE_READ_ONLY"],
  ],
  [
    "TPM_UNAVAILABLE",
    "the token was removed or cannot be reached",
    [
      "DEVICE_REMOVED",
      "TOKEN_NOT_PRESENT",
      "TOKEN_NOT_RECOGNIZED",
      "SLOT_ID_INVALID",
      "SESSION_CLOSED",
      "SESSION_HANDLE_INVALID",
      "CRYPTOKI_NOT_INITIALIZED",
    ],
  ],
  [
    "UNSUPPORTED_ALGORITHM",
    "the token does not support this kind of key, or this use of it",
    [
      "MECHANISM_INVALID",
      "MECHANISM_PARAM_INVALID",
      "FUNCTION_NOT_SUPPORTED",
      "KEY_SIZE_RANGE",
      "CURVE_NOT_SUPPORTED",
      "DOMAIN_PARAMS_INVALID",
      "ATTRIBUTE_VALUE_INVALID",
      "TEMPLATE_INCONSISTENT",
      "KEY_FUNCTION_NOT_PERMITTED",
    ],
  ],
];

/** A function of the module returned something other than CKR_OK. */
export class CallError extends TpmError {
  readonly #result: Result | undefined;

  constructor(call: string, value: number) {
    const result = (Object.keys(CKR) as Result[]).find((name) => CKR[name] === value);
    const [code, meaning] = MEANINGS.find(([, , results]) => results.includes(result!)) ?? [
      "TPM_FAILED",
      "the token failed",
    ];
    super(code, `${meaning} (${call} returned ${result ? `CKR_${result}` : `0x${value.toString(16)}`})`);
    this.#result = result;
  }

  static is(error: unknown, ...results: Result[]): boolean {
    return error instanceof CallError && results.includes(error.#result!);
  }
}

/** Undefined if the module refuses. For calls whose failure is an answer, or leaves nothing to do. */
export function attempt<Value>(call: () => Value): Value | undefined {
  try {
    return call();
  } catch (error) {
    if (error instanceof CallError) return undefined;
    throw error;
  }
}
