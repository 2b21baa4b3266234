import { CallError, attempt } from "./call-error.js";
import { CKF, CKS } from "./constants.js";
import { textOf, type Module, type Slot } from "./module.js";
import { mechanism, templateArguments, type Cryptoki, type Handle, type Template } from "./native.js";

const MAX_MATCHES = 16;
const MAX_ATTRIBUTE_SIZE = 64 * 1024;
/** A signature or plaintext of the largest RSA key. */
const MAX_OUTPUT_SIZE = 2048;

/** One session with a token: the calls of PKCS #11, with plain arguments and results. */
export class Session {
  readonly slot: Slot;
  readonly needsLogin: boolean;
  /** Whether this session's owner has shown the PIN. The module itself only knows whether anyone in the process has. */
  isLoggedIn = false;
  readonly #module: Module;
  readonly #api: Cryptoki;
  readonly #handle: Handle;
  readonly #output = new Uint8Array(MAX_OUTPUT_SIZE);
  #generation: number | undefined;

  constructor(module: Module, slot: Slot) {
    const { flags } = module.tokenInfo(slot.id);
    const handle = [0];
    const mode = CKF.SERIAL_SESSION | (flags & CKF.WRITE_PROTECTED ? 0 : CKF.RW_SESSION);
    module.api.C_OpenSession(slot.id, mode, null, null, handle);
    this.slot = slot;
    this.needsLogin = (flags & CKF.LOGIN_REQUIRED) !== 0;
    this.#module = module;
    this.#api = module.api;
    this.#handle = handle[0]!;
    this.#generation = module.generation;
  }

  /** Once this is false, the handle may be that of another session. It asks the token nothing. */
  get isOpen(): boolean {
    return this.#generation === this.#module.generation;
  }

  /** Whether the same token is still there, and has not logged this session out. */
  isAlive(): boolean {
    const check = (): boolean => {
      const info = { state: 0 };
      this.#api.C_GetSessionInfo(this.#handle, info);
      const isUser = info.state === CKS.RO_USER_FUNCTIONS || info.state === CKS.RW_USER_FUNCTIONS;
      const { serial } = this.#module.tokenInfo(this.slot.id);
      return textOf(serial) === this.slot.attributes.serial && (isUser || !this.isLoggedIn);
    };
    return this.isOpen && attempt(check) === true;
  }

  login(user: number, pin: Uint8Array): void {
    this.#api.C_Login(this.#handle, user, pin, pin.length);
  }

  /** The first 16 objects that match. */
  find(template: Template): Handle[] {
    const found: Handle[] = [];
    this.#api.C_FindObjectsInit(this.#handle, ...templateArguments(template));
    try {
      while (found.length < MAX_MATCHES) {
        const [object, count] = [[0], [0]];
        this.#api.C_FindObjects(this.#handle, object, 1, count);
        if (count[0] === 0) break;
        found.push(object[0]!);
      }
    } finally {
      attempt(() => this.#api.C_FindObjectsFinal(this.#handle));
    }
    return found;
  }

  /** Undefined if the object has no such attribute, or does not show it. */
  attribute(object: Handle, type: number): Uint8Array | undefined {
    const read = (value: Uint8Array | null): number => {
      const attribute = { type, value, length: value?.length ?? 0 };
      this.#api.C_GetAttributeValue(this.#handle, object, attribute, 1);
      return attribute.length;
    };
    try {
      const size = read(null);
      if (size > MAX_ATTRIBUTE_SIZE) return undefined;
      const value = new Uint8Array(size);
      return size === 0 ? value : value.slice(0, read(value));
    } catch (error) {
      if (CallError.is(error, "ATTRIBUTE_TYPE_INVALID", "ATTRIBUTE_SENSITIVE")) return undefined;
      throw error;
    }
  }

  flag(object: Handle, type: number): boolean | undefined {
    return this.attribute(object, type)?.some((byte) => byte !== 0);
  }

  change(object: Handle, template: Template): void {
    this.#api.C_SetAttributeValue(this.#handle, object, ...templateArguments(template));
  }

  create(template: Template): Handle {
    const object = [0];
    this.#api.C_CreateObject(this.#handle, ...templateArguments(template), object);
    return object[0]!;
  }

  generate(type: number, publicHalf: Template, privateHalf: Template): { publicKey: Handle; privateKey: Handle } {
    const [publicKey, privateKey] = [[0], [0]];
    const templates = [...templateArguments(publicHalf), ...templateArguments(privateHalf)];
    this.#api.C_GenerateKeyPair(this.#handle, mechanism(type), ...templates, publicKey, privateKey);
    return { publicKey: publicKey[0]!, privateKey: privateKey[0]! };
  }

  /** It is no error if another process was first. */
  destroy(object: Handle): void {
    try {
      this.#api.C_DestroyObject(this.#handle, object);
    } catch (error) {
      if (!CallError.is(error, "OBJECT_HANDLE_INVALID") || !this.isAlive()) throw error;
    }
  }

  begin(operation: "Sign" | "Decrypt", type: number, key: Handle): void {
    this.#api[`C_${operation}Init`](this.#handle, mechanism(type), key);
  }

  finish(operation: "Sign" | "Decrypt", input: Uint8Array): Uint8Array {
    const size = [MAX_OUTPUT_SIZE];
    // An empty array has no address, and modules refuse a null pointer.
    const pointer = input.length > 0 ? input : this.#output;
    this.#api[`C_${operation}`](this.#handle, pointer, input.length, this.#output, size);
    const output = this.#output.slice(0, size[0]);
    this.#output.fill(0);
    return output;
  }

  /** The token logs the process out when its last session closes. */
  close(): void {
    if (this.isOpen) attempt(() => this.#api.C_CloseSession(this.#handle));
    this.#generation = undefined;
  }
}
