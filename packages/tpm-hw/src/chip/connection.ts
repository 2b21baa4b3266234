import type { TpmObject } from "../objects/tpm-object.js";
import { AES_128_CFB, STORAGE_PRIMARY, creationInputs } from "../objects/templates.js";
import { ALG, ESYS_HANDLE, RC, SESSION_TYPE, TPM_HANDLE } from "../tss/constants.js";
import type { Command } from "../tss/commands.js";
import { Esys, type Call, type Reply } from "../tss/esys.js";
import { TssFailure } from "../tss/failure.js";
import type { Bind } from "../tss/native.js";
import { EMPTY, sized } from "../tss/wire.js";
import { hasOwnerPassword } from "./capabilities.js";
import { explain, noOwnerPassword, slotLost } from "./explain.js";
import { hasResourceManager } from "./options.js";
import type { Holder, PasswordRecord } from "./passwords.js";
import { Slots } from "./slots.js";
import { openStorageKey } from "./storage-key.js";

/** Every TPM has three object slots, and Linux's resource manager offers no more. The parent takes one. */
const SLOTS_FOR_CHILDREN = 2;
const PRIMARY = "primary";
const SALT = "salt";

/** What outlives a connection. */
export interface Access {
  readonly tcti: string;
  readonly ownerAuth: Uint8Array;
  readonly passwords: PasswordRecord;
}

/** This process's objects and sessions in the TPM. After any failure it is released, never used again. */
export class Connection {
  readonly esys: Esys;
  readonly slots: Slots;
  readonly passwords: PasswordRecord;
  /** Whether the TCTI's name shows a resource manager. That only spares checks, which are harmless behind one. */
  readonly isManaged: boolean;
  readonly #bind: Bind;
  readonly #access: Access;
  #isOwner: boolean | undefined;
  /** The parent in use, by the TPM's handle (`id`) and by that of ESYS. */
  #parent: { readonly id: number; readonly handle: number } | undefined;
  #session: number | undefined;

  private constructor(esys: Esys, bind: Bind, access: Access) {
    this.esys = esys;
    this.slots = new Slots(esys);
    this.passwords = access.passwords;
    this.isManaged = hasResourceManager(access.tcti);
    this.#bind = bind;
    this.#access = access;
    esys.setAuth(ESYS_HANDLE.owner, access.ownerAuth);
  }

  static async open(bind: Bind, access: Access): Promise<Connection> {
    return new Connection(await Esys.open(bind, access.tcti), bind, access);
  }

  get hasSession(): boolean {
    return this.#session !== undefined;
  }

  /** The parent of new objects: the owner's primary key, or the shared storage key if we lack the owner's password. */
  async defaultParent(): Promise<number> {
    this.#isOwner ??= this.#access.ownerAuth.length > 0 || !(await hasOwnerPassword(this.esys));
    return this.#isOwner ? TPM_HANDLE.owner : TPM_HANDLE.sharedStorageKey;
  }

  /** The ESYS handle of a parent, good until another is asked for. The shared key may stand in for the owner's. */
  async parent(wanted: number): Promise<number> {
    const id = wanted === TPM_HANDLE.owner ? await this.defaultParent() : wanted;
    if (this.#parent?.id === id) return this.#parent.handle;
    if (this.#parent?.id === TPM_HANDLE.owner) await this.slots.evict(PRIMARY);
    else if (this.#parent) this.esys.forget(this.#parent.handle);
    const handle =
      id === TPM_HANDLE.owner
        ? await this.#createStoragePrimary()
        : await openStorageKey(this.esys, this.#access.tcti, { id, isStandIn: id !== wanted });
    this.#parent = { id, handle };
    return handle;
  }

  /** A salted session: passwords are proved, not sent, and secret parameters are encrypted. */
  async session(): Promise<number> {
    if (this.#session !== undefined) return this.#session;
    const saltKey = await this.#saltKey(); // This may start the session.
    return (this.#session ??= await this.#startSession(SESSION_TYPE.hmac, saltKey));
  }

  async endSession(): Promise<void> {
    const session = this.#session;
    this.#session = undefined;
    if (session !== undefined) await this.esys.flush(this.slots.untrack(session));
  }

  async withPolicySession<Result>(use: (session: number) => Promise<Result>): Promise<Result> {
    const session = await this.#startSession(SESSION_TYPE.policy, await this.#saltKey());
    const result = await use(session);
    await this.esys.flush(this.slots.untrack(session));
    return result;
  }

  /** Loads the object unless it is there. Its handle is good until a second one is loaded. */
  async load(object: TpmObject): Promise<number> {
    const known = this.slots.find(object.id);
    if (known !== undefined) return known;
    const inputs = [sized(object.privateArea), sized(object.publicArea)];
    try {
      const { handle } = await this.callOnParent(object.parent, "Load", { session: ESYS_HANDLE.password, inputs });
      return this.slots.remember(object.id, handle);
    } catch (failure) {
      // The shared key is the owner's primary key only if it was made from the same template.
      const isOtherKey =
        failure instanceof TssFailure && failure.is(RC.integrity) && this.#parent?.id !== object.parent;
      throw isOtherKey ? noOwnerPassword(this.#access.tcti, failure) : failure;
    }
  }

  /** For a command that makes or loads a child, which takes a slot. */
  async callOnParent(parent: number, command: Command, call: Call): Promise<Reply> {
    const onParent = { ...call, handles: [await this.parent(parent)] };
    await this.makeRoom();
    const { id } = this.#parent!;
    return id === TPM_HANDLE.owner ? this.esys.call(command, onParent) : this.prove(id, EMPTY, command, onParent);
  }

  /** Going without a password is no guess and counts for nothing, so a refusal of that is not remembered. */
  callAsOwner(command: Command, call: Call): Promise<Reply> {
    const { ownerAuth } = this.#access;
    return ownerAuth.length > 0
      ? this.prove(TPM_HANDLE.owner, ownerAuth, command, call)
      : this.esys.call(command, call);
  }

  /**
   * Sends a command that proves a password. Each wrong one brings a lockout nearer, so a failure leaves here as a
   * `TssFailure`, which may be repeated, only if that cannot be a second wrong guess.
   */
  async prove(holder: Holder, auth: Uint8Array, command: Command, call: Call): Promise<Reply> {
    const { passwords, tcti } = this.#access;
    passwords.checkNotRefused(holder, auth);
    try {
      const reply = await this.esys.call(command, call);
      passwords.accept(holder, auth);
      return reply;
    } catch (failure) {
      if (!(failure instanceof TssFailure)) throw failure;
      const isGuess = auth.length > 0 && !passwords.wasAccepted(holder, auth);
      // The reply that was lost may have been a refusal.
      if (isGuess && failure.reason === undefined) throw explain(failure, tcti);
      if (!failure.isRefusal) throw failure;
      if (await this.isIntact().catch(() => true)) throw passwords.refuse(holder, auth, explain(failure, tcti));
      if (isGuess && failure.is(RC.authFail)) throw passwords.refuse(holder, auth, slotLost(tcti, failure));
      throw failure;
    }
  }

  async makeRoom(): Promise<void> {
    const children = this.slots.ids.filter((id) => id !== PRIMARY);
    if (children.length >= SLOTS_FOR_CHILDREN) await this.slots.evict(children[0]!);
  }

  /** Whether our handles still stand for what we loaded. Using another's by mistake would count as a wrong password. */
  async isIntact(): Promise<boolean> {
    return this.isManaged || this.slots.areIntact(this.#session);
  }

  /** Flushes all that is loaded, and disconnects. Returns false if the TPM says that some of it was gone. */
  async release(): Promise<boolean> {
    const wasIntact = this.isManaged || (await this.slots.flush().catch(() => undefined));
    await this.esys.close();
    if (wasIntact !== undefined) return wasIntact;
    // A context that has seen a broken connection takes no further commands.
    const other = await Esys.open(this.#bind, this.#access.tcti, { waitsWhenBusy: false }).catch(() => undefined);
    if (other) await this.slots.flushThrough(other).finally(() => other.close());
    return true;
  }

  async #saltKey(): Promise<number> {
    return this.#parent?.handle ?? this.parent(TPM_HANDLE.owner);
  }

  /** The TPM derives the same key every time, so it need not be persisted. */
  async #createStoragePrimary(): Promise<number> {
    const inputs = creationInputs(STORAGE_PRIMARY);
    const hasPassword = this.#access.ownerAuth.length > 0;
    if (hasPassword && this.#session === undefined) {
      // The owner's password needs a salted session, and salting needs a key: the null hierarchy gives one for free.
      const call = { handles: [ESYS_HANDLE.null], session: ESYS_HANDLE.password, inputs };
      const saltKey = this.slots.remember(SALT, (await this.esys.call("CreatePrimary", call)).handle);
      this.#session = await this.#startSession(SESSION_TYPE.hmac, saltKey);
      await this.slots.evict(SALT);
    }
    const call = { handles: [ESYS_HANDLE.owner], session: hasPassword ? this.#session! : ESYS_HANDLE.password, inputs };
    return this.slots.remember(PRIMARY, (await this.callAsOwner("CreatePrimary", call)).handle);
  }

  async #startSession(type: number, saltKey: number): Promise<number> {
    const call = { handles: [saltKey, ESYS_HANDLE.none], inputs: [null, type, AES_128_CFB, ALG.sha256] };
    return this.slots.track((await this.esys.call("StartAuthSession", call)).handle);
  }
}
