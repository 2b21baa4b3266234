import { messageOf, quote } from "@x/base";
import { TpmError } from "@x/tpm-core";
import type { TokenAttributes } from "@x/tpm-core/internal/node";
import { CallError, attempt } from "./call-error.js";
import { CKF } from "./constants.js";
import { loadCryptoki, type Cryptoki, type Handle } from "./native.js";
import { waitBriefly } from "./wait.js";

const MAX_RESTARTS = 3;

/** A slot with a token in it. */
export interface Slot {
  readonly id: Handle;
  readonly attributes: Required<TokenAttributes>;
}

type Info = Record<string, Uint8Array> & { flags: number };

/** A vendor's library. Its state belongs to the whole process, so all back ends that name it share this object. */
export class Module {
  readonly api: Cryptoki;
  /** A module checks no PIN while it is logged in, so a second back end's is compared with the one that did log in. */
  readonly acceptedPins = new Map<Handle, Uint8Array>();
  /** Hashes of the PINs that each token has refused. They outlive `stop`, or every new key chain would cost a try. */
  readonly refusedPins = new Set<string>();
  /** Counts the times that the module was stopped, which ends every session. */
  generation = 0;
  #isOurs = false;

  constructor(file: string) {
    try {
      this.api = loadCryptoki(file);
    } catch (cause) {
      throw new TpmError("TPM_LIBRARY_MISSING", `cannot load ${quote(file)} as a PKCS #11 module: ${messageOf(cause)}`);
    }
  }

  /** The one token that has these attributes. A PIN is never tried on a guess. */
  findToken(wanted: TokenAttributes): Slot {
    const fits = (slot: Slot): boolean => hasAttributes(slot, wanted);
    let slots = attempt(() => this.#slots()) ?? [];
    for (let restarts = 0; restarts < MAX_RESTARTS && !slots.some(fits); restarts++) {
      // SoftHSM can miss a token while another process logs in to it.
      if (restarts > 0) waitBriefly();
      // Some modules look for tokens only as they start.
      this.stop();
      slots = this.#slots();
    }
    const found = slots.filter(fits);
    if (found.length === 1) return found[0]!;
    if (found.length > 1)
      throw new TpmError(
        "INVALID_ARGUMENT",
        `several tokens fit; add token= or serial= to choose among ${list(found)}`,
      );
    throw new TpmError("TPM_UNAVAILABLE", `the token is not there; the module has ${list(slots) || "no token at all"}`);
  }

  tokenInfo(slot: Handle): Info {
    const info = {} as Info;
    this.api.C_GetTokenInfo(slot, info);
    return info;
  }

  /** Leaves alone a module that other code in this process has started. */
  stop(): void {
    if (!this.#isOurs) return;
    attempt(() => this.api.C_Finalize(null));
    this.#isOurs = false;
    this.generation++;
    this.acceptedPins.clear();
  }

  #start(): void {
    try {
      this.api.C_Initialize({ mutexes: [null, null, null, null], flags: CKF.OS_LOCKING_OK, reserved: null });
      this.#isOurs = true;
      this.generation++;
    } catch (error) {
      if (CallError.is(error, "CRYPTOKI_ALREADY_INITIALIZED")) return;
      throw new TpmError(
        "TPM_UNAVAILABLE",
        `the module does not start, so check its configuration: ${messageOf(error)}`,
      );
    }
  }

  #slots(): Slot[] {
    this.#start();
    const count = [0];
    this.api.C_GetSlotList(1, null, count);
    if (count[0] === 0) return [];
    const ids = new Array<Handle>(count[0]!).fill(0);
    this.api.C_GetSlotList(1, ids, count);
    // One reader with an unreadable card must not hide the others.
    return ids.slice(0, count[0]).flatMap((id) => attempt(() => this.#describe(id)) ?? []);
  }

  #describe(id: Handle): Slot | undefined {
    const [token, slot, library] = [this.tokenInfo(id), {} as Info, {} as Info];
    if (!(token.flags & CKF.TOKEN_INITIALIZED)) return undefined;
    this.api.C_GetSlotInfo(id, slot);
    this.api.C_GetInfo(library);
    const attributes = {
      token: textOf(token.label),
      serial: textOf(token.serial),
      manufacturer: textOf(token.manufacturer),
      model: textOf(token.model),
      "slot-id": id.toString(),
      "slot-description": textOf(slot.description),
      "slot-manufacturer": textOf(slot.manufacturer),
      "library-manufacturer": textOf(library.manufacturer),
      "library-description": textOf(library.description),
      "library-version": library.version!.join("."),
    };
    return { id, attributes };
  }
}

export function hasAttributes({ attributes }: Slot, wanted: TokenAttributes): boolean {
  return Object.entries(wanted).every(([name, value]) => attributes[name as keyof TokenAttributes] === value);
}

/** The standard pads with blanks, and some modules with zeros. */
export function textOf(field: Uint8Array | undefined): string {
  return new TextDecoder().decode(field).replaceAll("\0", " ").trimEnd();
}

function list(slots: readonly Slot[]): string {
  return slots.map(({ attributes }) => `${quote(attributes.token)} (serial ${quote(attributes.serial)})`).join(", ");
}
