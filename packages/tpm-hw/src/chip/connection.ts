import { equalBytes } from "@x/base";
import type { TpmObject } from "../objects/tpm-object.js";
import { AES_128_CFB, STORAGE_PRIMARY, creationInputs } from "../objects/templates.js";
import { ALG, ESYS_HANDLE, SESSION_TYPE, TPM_HANDLE } from "../tss/constants.js";
import { Esys } from "../tss/esys.js";
import type { Bind } from "../tss/native.js";
import { contentOf, sized } from "../tss/wire.js";
import { handlesFrom } from "./capabilities.js";
import { hasResourceManager } from "./options.js";

/** Every TPM has three object slots, and Linux's resource manager offers no more. */
const SLOTS = 3;
const PRIMARY = "primary";

interface Loaded {
  readonly handle: number;
  readonly tpmHandle: number;
  readonly name: Uint8Array;
}

/** What this process has loaded into the TPM. After any failure it is released, never used again. */
export class Connection {
  readonly esys: Esys;
  /** Whether a resource manager keeps our handles apart from those of others. */
  readonly isManaged: boolean;
  readonly #reopen: () => Promise<Esys>;
  readonly #hasOwnerPassword: boolean;
  /** The least recently used comes first. */
  readonly #objects = new Map<string, Loaded>();
  /** Sessions and hash sequences, which have no name: the TPM's handle for each ESYS handle. */
  readonly #nameless = new Map<number, number>();
  #session: number | undefined;

  private constructor(esys: Esys, bind: Bind, tcti: string, ownerAuth: Uint8Array) {
    this.esys = esys;
    this.#reopen = () => Esys.open(bind, tcti);
    this.isManaged = hasResourceManager(tcti);
    this.#hasOwnerPassword = ownerAuth.length > 0;
    esys.setAuth(ESYS_HANDLE.owner, ownerAuth);
  }

  static async open(bind: Bind, tcti: string, ownerAuth: Uint8Array): Promise<Connection> {
    return new Connection(await Esys.open(bind, tcti), bind, tcti, ownerAuth);
  }

  /** The storage primary key. The TPM derives the same one every time, so it need not be persisted. */
  async primary(): Promise<number> {
    const known = this.#objects.get(PRIMARY);
    if (known) return known.handle;
    if (!this.#hasOwnerPassword) return this.#createPrimary(PRIMARY, ESYS_HANDLE.owner, ESYS_HANDLE.password);
    // The owner's password needs a salted session, and salting needs a key: the null hierarchy gives one for free.
    this.#session = await this.#startSession(
      SESSION_TYPE.hmac,
      await this.#createPrimary("salt", ESYS_HANDLE.null, ESYS_HANDLE.password),
    );
    await this.evict("salt");
    return this.#createPrimary(PRIMARY, ESYS_HANDLE.owner, this.#session);
  }

  /** A salted session: passwords are proved, not sent, and secret parameters are encrypted. */
  async session(): Promise<number> {
    const primary = await this.primary();
    return (this.#session ??= await this.#startSession(SESSION_TYPE.hmac, primary));
  }

  async withSession<Result>(type: "policy" | "trial", use: (session: number) => Promise<Result>): Promise<Result> {
    const session = await this.#startSession(SESSION_TYPE[type], await this.primary());
    const result = await use(session);
    await this.esys.flush(this.untrack(session));
    return result;
  }

  /** Loads the object unless it is there. Its handle is good until a second one is loaded. */
  async load(object: TpmObject): Promise<number> {
    const known = this.#objects.get(object.id);
    if (known) {
      this.#objects.delete(object.id);
      this.#objects.set(object.id, known);
      return known.handle;
    }
    const primary = await this.primary();
    await this.makeRoom();
    const inputs = [sized(object.privateArea), sized(object.publicArea)];
    const { handle } = await this.esys.call("Load", { handles: [primary], session: ESYS_HANDLE.password, inputs });
    return this.#remember(object.id, handle);
  }

  async makeRoom(): Promise<void> {
    if (this.#objects.size >= SLOTS) await this.evict([...this.#objects.keys()].find((id) => id !== PRIMARY)!);
  }

  /** Flushes the object with this id. */
  async evict(id: string): Promise<void> {
    const { handle, tpmHandle } = this.#objects.get(id)!;
    await this.esys.flush(tpmHandle);
    this.#objects.delete(id);
    this.esys.forget(handle);
  }

  /** Has a session or sequence flushed on release. */
  track(handle: number): number {
    this.#nameless.set(handle, this.esys.tpmHandleOf(handle));
    return handle;
  }

  /** Returns the TPM's handle. */
  untrack(handle: number): number {
    const tpmHandle = this.#nameless.get(handle)!;
    this.#nameless.delete(handle);
    this.esys.forget(handle);
    return tpmHandle;
  }

  /**
   * Whether our handles still stand for what we loaded. Authorising another's object by mistake would count as a wrong
   * password, whereas this check counts for nothing.
   */
  async isIntact(): Promise<boolean> {
    for (const { handle, name } of this.#objects.values()) {
      const call = { handles: [handle], session: this.#session ?? ESYS_HANDLE.none };
      const reply = await this.esys.call("ReadPublic", call).catch(() => undefined);
      if (!reply || !equalBytes(contentOf(reply.outputs[0]!), name)) return false;
    }
    return true;
  }

  /** Flushes whatever others have loaded. Without a resource manager, a process that is killed leaves its handles. */
  async reclaim(): Promise<void> {
    for (const first of [TPM_HANDLE.firstTransient, TPM_HANDLE.firstSession]) {
      for (const handle of await handlesFrom(this.esys, first)) await this.esys.flush(handle).catch(() => undefined);
    }
  }

  /**
   * Flushes all that is loaded, and disconnects. Returns false if some of it was gone, as after a restart.
   * A handle may by then stand for another program's object, so each is checked by name.
   */
  async release(): Promise<boolean> {
    await this.esys.close();
    if (this.#objects.size + this.#nameless.size === 0 || this.isManaged) return true;
    // A context that has seen a broken connection takes no further commands.
    const esys = await this.#reopen().catch(() => undefined);
    if (!esys) return false;
    const ours: number[] = [];
    for (const loaded of this.#objects.values()) if (await isThere(esys, loaded)) ours.push(loaded.tpmHandle);
    const isAllGone = ours.length === 0 && this.#objects.size > 0;
    for (const handle of isAllGone ? [] : [...this.#nameless.values(), ...ours]) {
      await esys.flush(handle).catch(() => undefined);
    }
    await esys.close();
    return ours.length === this.#objects.size;
  }

  async #createPrimary(id: string, hierarchy: number, session: number): Promise<number> {
    const inputs = creationInputs(STORAGE_PRIMARY);
    return this.#remember(
      id,
      (await this.esys.call("CreatePrimary", { handles: [hierarchy], session, inputs })).handle,
    );
  }

  async #startSession(type: number, saltKey: number): Promise<number> {
    const call = { handles: [saltKey, ESYS_HANDLE.none], inputs: [null, type, AES_128_CFB, ALG.sha256] };
    return this.track((await this.esys.call("StartAuthSession", call)).handle);
  }

  #remember(id: string, handle: number): number {
    this.#objects.set(id, { handle, tpmHandle: this.esys.tpmHandleOf(handle), name: this.esys.nameOf(handle) });
    return handle;
  }
}

async function isThere(esys: Esys, { tpmHandle, name }: Loaded): Promise<boolean> {
  const found = await esys.call("TR_FromTPMPublic", { handles: [tpmHandle] }).catch(() => undefined);
  return found !== undefined && equalBytes(esys.nameOf(found.handle), name);
}
