import { setTimeout as sleep } from "node:timers/promises";
import { COMMANDS, type Command, type CommandShape } from "./commands.js";
import { ESYS_HANDLE, RC, SESSION } from "./constants.js";
import { TssFailure } from "./failure.js";
import { offLoop, type Bind } from "./native.js";
import { contentOf, damaged, sized } from "./wire.js";

/** Room for any structure, in C or marshalled. */
const STRUCTURE_SIZE = 8192;
/** In milliseconds: the pauses for a busy TPM, which double, and how long it may go without doing any work. */
const BUSY = { firstPause: 10, longestPause: 500, patience: 10_000 };
const POINTER = "void *";
const UINT = "uint32_t";
const OUT_POINTER = "_Out_ void **";
const OUT_UINT = "_Out_ uint32_t *";

export interface Call {
  readonly handles?: readonly number[];
  readonly session?: number;
  /** Session attributes besides those that the command's secrets call for. */
  readonly attributes?: number;
  /** Numbers, and structures in their marshalled form. Null leaves an optional one to the library. */
  readonly inputs?: readonly (number | Uint8Array | null)[];
}

export interface Reply {
  /** The object or session that the command loaded, if any. */
  readonly handle: number;
  readonly outputs: readonly Uint8Array[];
}

/**
 * One ESYS context. Calls must not overlap. C structures stay opaque: the library's own MU functions convert them
 * from and to the marshalled form, so nothing here depends on their layout.
 */
export class Esys {
  readonly #bind: Bind;
  #tcti: unknown = null;
  #context: unknown = null;
  /** One for each input, reused. Being held here also keeps them alive while another thread reads them. */
  readonly #structures: Uint8Array[] = [];
  readonly #marshalled = new Uint8Array(STRUCTURE_SIZE);
  readonly #patience: number;
  /** How long we have paused since the TPM last did anything. */
  #paused = 0;

  private constructor(bind: Bind, patience: number) {
    this.#bind = bind;
    this.#patience = patience;
  }

  static async open(bind: Bind, tcti: string, { waitsWhenBusy = true } = {}): Promise<Esys> {
    const esys = new Esys(bind, waitsWhenBusy ? BUSY.patience : 0);
    const [transport, context] = [[null], [null]];
    await esys.#wait("Tss2_TctiLdr_Initialize", ["const char *", OUT_POINTER], tcti, transport);
    esys.#tcti = transport[0];
    try {
      await esys.#wait("Esys_Initialize", [OUT_POINTER, POINTER, POINTER], context, esys.#tcti, null);
    } catch (error) {
      await esys.close();
      throw error;
    }
    esys.#context = context[0];
    return esys;
  }

  async call(command: Command, call: Call = {}): Promise<Reply> {
    const { handles = [], session = ESYS_HANDLE.none, attributes = 0 } = call;
    const { inputs = [], outputs = [], secret }: CommandShape = COMMANDS[command];
    if (session !== ESYS_HANDLE.none && session !== ESYS_HANDLE.password) {
      const encryption = secret ? { in: SESSION.decrypt, out: SESSION.encrypt }[secret] : 0;
      this.#local("Esys_TRSess_SetAttributes", [UINT, UINT], session, SESSION.continue | encryption | attributes, 0xff);
    }
    const leading = [...handles, session, ESYS_HANDLE.none, ESYS_HANDLE.none];
    const slots = outputs.map((type) => (type === "unused" ? null : [type === "handle" ? 0 : null]));
    const types = [
      ...leading.map(() => UINT),
      ...inputs.map((type) => (type === "uint" ? UINT : POINTER)),
      ...outputs.map((type) => (type === "handle" ? OUT_UINT : OUT_POINTER)),
    ];
    try {
      const values = (call.inputs ?? []).map((value, at) =>
        value instanceof Uint8Array ? this.#unmarshal(inputs[at]!, value, at) : value,
      );
      await this.#wait(`Esys_${command}`, [POINTER, ...types], this.#context, ...leading, ...values, ...slots);
    } finally {
      for (const structure of this.#structures) structure?.fill(0);
    }
    return {
      handle: slots[outputs.indexOf("handle")]?.[0] ?? ESYS_HANDLE.none,
      outputs: outputs.flatMap((type, at) => (type.startsWith("TPM") ? [this.#take(type, slots[at]![0])] : [])),
    };
  }

  /** Firmware does this on a real machine. An emulator may have been left without. */
  async startup(): Promise<void> {
    await this.#wait("Esys_Startup", [POINTER, UINT], this.#context, 0).catch((error: unknown) => {
      if (!(error instanceof TssFailure && error.is(RC.initialize))) throw error;
    });
  }

  /** Takes the TPM's own number, and goes below ESYS, which cannot refer to everything that may be loaded. */
  async flush(tpmHandle: number): Promise<void> {
    const system = [null];
    this.#check(
      "Esys_GetSysContext",
      this.#bind(UINT, "Esys_GetSysContext", [POINTER, OUT_POINTER])(this.#context, system),
    );
    await this.#wait("Tss2_Sys_FlushContext", [POINTER, UINT], system[0], tpmHandle);
  }

  /** Drops the library's record of a handle. The TPM is not told. */
  forget(handle: number): void {
    this.#bind(UINT, "Esys_TR_Close", [POINTER, "_Inout_ uint32_t *"])(this.#context, [handle]);
  }

  setAuth(handle: number, auth: Uint8Array): void {
    const structure = this.#unmarshal("TPM2B_AUTH", sized(auth), 0);
    this.#local("Esys_TR_SetAuth", [POINTER], handle, structure);
    structure.fill(0);
  }

  tpmHandleOf(handle: number): number {
    const slot = [0];
    this.#local("Esys_TR_GetTpmHandle", [OUT_UINT], handle, slot);
    return slot[0]!;
  }

  /** The hash by which the TPM identifies an object. */
  nameOf(handle: number): Uint8Array {
    const slot = [null];
    this.#local("Esys_TR_GetName", [OUT_POINTER], handle, slot);
    return contentOf(this.#take("TPM2B_NAME", slot[0]));
  }

  async close(): Promise<void> {
    const [context, tcti] = [this.#context, this.#tcti];
    this.#context = this.#tcti = null;
    if (context) await offLoop(this.#bind("void", "Esys_Finalize", ["_Inout_ void **"]), [context]);
    if (tcti) await offLoop(this.#bind("void", "Tss2_TctiLdr_Finalize", ["_Inout_ void **"]), [tcti]);
  }

  #unmarshal(type: string, bytes: Uint8Array, position: number): Uint8Array {
    const structure = (this.#structures[position] ??= new Uint8Array(STRUCTURE_SIZE));
    const unmarshal = this.#bind(UINT, `Tss2_MU_${type}_Unmarshal`, [POINTER, "size_t", "_Inout_ size_t *", POINTER]);
    const offset = [0];
    if (unmarshal(bytes, bytes.length, offset, structure) === 0 && offset[0] === bytes.length) return structure;
    throw damaged(`its ${type} is not valid`);
  }

  /** Marshals a structure that the library allocated, and frees it. */
  #take(type: string, pointer: unknown): Uint8Array {
    const name = `Tss2_MU_${type}_Marshal`;
    const marshal = this.#bind(UINT, name, [POINTER, POINTER, "size_t", "_Inout_ size_t *"]);
    const size = [0];
    const responseCode = marshal(pointer, this.#marshalled, STRUCTURE_SIZE, size);
    this.#bind("void", "Esys_Free", [POINTER])(pointer);
    const bytes = this.#marshalled.slice(0, size[0]);
    this.#marshalled.fill(0, 0, size[0]);
    this.#check(name, responseCode);
    return bytes;
  }

  /** For a function on a handle that never reaches the TPM. */
  #local(name: string, types: string[], handle: number, ...args: unknown[]): void {
    this.#check(name, this.#bind(UINT, name, [POINTER, UINT, ...types])(this.#context, handle, ...args));
  }

  /** The library repeats some commands that meet a busy TPM, but only five times, and with no pause. */
  async #wait(name: string, types: string[], ...args: unknown[]): Promise<void> {
    for (let pause = BUSY.firstPause; ; pause = Math.min(2 * pause, BUSY.longestPause)) {
      try {
        this.#check(name, await offLoop(this.#bind(UINT, name, types), ...args));
        this.#paused = 0;
        return;
      } catch (failure) {
        if (!(failure instanceof TssFailure && failure.isBusy) || this.#paused >= this.#patience) throw failure;
      }
      await sleep(pause);
      this.#paused += pause;
    }
  }

  #check(name: string, responseCode: number): void {
    if (responseCode === 0) return;
    const description = this.#bind<string>("const char *", "Tss2_RC_Decode", [UINT])(responseCode);
    throw new TssFailure(name.replace(/^(?:Esys|Tss2_Sys)_/, ""), responseCode, description);
  }
}
