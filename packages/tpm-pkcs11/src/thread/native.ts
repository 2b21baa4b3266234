// The only file that knows koffi, and how C lays out the structures of PKCS #11.
import koffi, { type TypeObject } from "koffi";
import { CallError } from "./call-error.js";
import { CKG_MGF1_SHA1, CKM, CKZ_DATA_SPECIFIED } from "./constants.js";

/** A slot, a session or an object. */
export type Handle = number | bigint;
export type Template = readonly (readonly [type: number, value: boolean | number | Uint8Array])[];

const ULONG = "unsigned long";
const POINTER = "void *";
const ULONG_SIZE = koffi.sizeof(ULONG);

const struct = (members: Record<string, string | TypeObject>): TypeObject =>
  koffi.pointer(process.platform === "win32" ? koffi.pack(members) : koffi.struct(members));
const bytes = (length: number): TypeObject => koffi.array("uint8_t", length, "Typed");

// Koffi does not export the type of these, which a declaration would have to name.
const out = (type: TypeObject): TypeObject => koffi.out(type) as unknown as TypeObject;
const inout = (type: TypeObject): TypeObject => koffi.inout(type) as unknown as TypeObject;

const ULONGS = inout(koffi.pointer(ULONG));
// CK_ATTRIBUTE and CK_MECHANISM are laid out alike.
const TAGGED = struct({ type: ULONG, value: POINTER, length: ULONG });
const OAEP_PARAMS = struct({ hash: ULONG, mgf: ULONG, source: ULONG, label: POINTER, length: ULONG });
const INIT_ARGS = struct({ mutexes: koffi.array(POINTER, 4), flags: ULONG, reserved: POINTER });
const INFO = struct({
  cryptoki: bytes(2),
  manufacturer: bytes(32),
  flags: ULONG,
  description: bytes(32),
  version: bytes(2),
});
const SLOT_INFO = struct({ description: bytes(64), manufacturer: bytes(32), flags: ULONG, versions: bytes(4) });
const TOKEN_INFO = struct({
  label: bytes(32),
  manufacturer: bytes(32),
  model: bytes(16),
  serial: bytes(16),
  flags: ULONG,
  counts: koffi.array(ULONG, 10),
  versionsAndTime: bytes(20),
});
const SESSION_INFO = struct({ slot: ULONG, state: ULONG, flags: ULONG, deviceError: ULONG });

/** Each function's place in CK_FUNCTION_LIST, and its parameters. A module need export nothing but that list. */
const FUNCTIONS = {
  C_Initialize: [0, INIT_ARGS],
  C_Finalize: [1, POINTER],
  C_GetInfo: [2, out(INFO)],
  C_GetSlotList: [4, "uint8_t", ULONGS, ULONGS],
  C_GetSlotInfo: [5, ULONG, out(SLOT_INFO)],
  C_GetTokenInfo: [6, ULONG, out(TOKEN_INFO)],
  C_OpenSession: [12, ULONG, ULONG, POINTER, POINTER, ULONGS],
  C_CloseSession: [13, ULONG],
  C_GetSessionInfo: [15, ULONG, out(SESSION_INFO)],
  C_Login: [18, ULONG, ULONG, POINTER, ULONG],
  C_CreateObject: [20, ULONG, TAGGED, ULONG, ULONGS],
  C_DestroyObject: [22, ULONG, ULONG],
  C_GetAttributeValue: [24, ULONG, ULONG, inout(TAGGED), ULONG],
  C_SetAttributeValue: [25, ULONG, ULONG, TAGGED, ULONG],
  C_FindObjectsInit: [26, ULONG, TAGGED, ULONG],
  C_FindObjects: [27, ULONG, ULONGS, ULONG, ULONGS],
  C_FindObjectsFinal: [28, ULONG],
  C_DecryptInit: [33, ULONG, TAGGED, ULONG],
  C_Decrypt: [34, ULONG, POINTER, ULONG, POINTER, ULONGS],
  C_SignInit: [42, ULONG, TAGGED, ULONG],
  C_Sign: [43, ULONG, POINTER, ULONG, POINTER, ULONGS],
  C_GenerateKeyPair: [59, ULONG, TAGGED, TAGGED, ULONG, TAGGED, ULONG, ULONGS, ULONGS],
} as const;

/** Each function blocks, and throws a CallError unless the module returns CKR_OK. */
export type Cryptoki = Record<keyof typeof FUNCTIONS, (...args: unknown[]) => void>;

/** Keeps each library from being collected, which would unload it. */
const loaded: unknown[] = [];

export function loadCryptoki(file: string): Cryptoki {
  // Node exports its own OpenSSL. Deep binding keeps a module on the one that it was built for, and from changing
  // Node's. It would also bypass a preloaded allocator, which is worse.
  const library = koffi.load(file, { deep: !process.env.LD_PRELOAD });
  loaded.push(library);
  const list = [null];
  checked("C_GetFunctionList", library.func("unsigned long C_GetFunctionList(_Out_ void **list)"))(list);
  const layout = struct({ version: bytes(2), functions: koffi.array(POINTER, 60) }).ref!;
  const { functions } = koffi.decode(list[0], layout) as { functions: unknown[] };
  const bound = Object.entries(FUNCTIONS).map(([name, [index, ...parameters]]) => {
    const native = koffi.decode(functions[index], koffi.proto(ULONG, parameters)) as Native;
    return [name, checked(name, native)];
  });
  return Object.fromEntries(bound) as Cryptoki;
}

type Native = (...args: unknown[]) => number;

function checked(name: string, native: Native): (...args: unknown[]) => void {
  return (...args) => {
    const result = native(...args);
    if (result !== 0) throw new CallError(name, result);
  };
}

/** The two arguments that stand for a template: its attributes, and their count. */
export function templateArguments(template: Template): [object[], number] {
  const attributes = template.map(([type, given]) => {
    const value =
      typeof given === "boolean"
        ? Uint8Array.of(Number(given))
        : typeof given === "number"
          ? encodeUlong(given)
          : given;
    return { type, value, length: value.length };
  });
  return [attributes, attributes.length];
}

function encodeUlong(value: number): Uint8Array {
  const encoded = new Uint8Array(ULONG_SIZE);
  koffi.encode(encoded, ULONG, value);
  return encoded;
}

export function decodeUlong(value: Uint8Array | undefined): number | undefined {
  return value?.length === ULONG_SIZE ? Number(koffi.decode(value, ULONG)) : undefined;
}

/** A CK_MECHANISM. OAEP is with SHA-1, as NDN has it. */
export function mechanism(type: number): object {
  if (type !== CKM.RSA_PKCS_OAEP) return { type, value: null, length: 0 };
  const parameters = { hash: CKM.SHA_1, mgf: CKG_MGF1_SHA1, source: CKZ_DATA_SPECIFIED, label: null, length: 0 };
  return { type, value: koffi.as(parameters, OAEP_PARAMS), length: koffi.sizeof(OAEP_PARAMS.ref!) };
}
