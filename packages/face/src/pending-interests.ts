import { equalBytes } from "@x/base";
import { FaceError, Interest, type Clock, type Data, type Face, type Name } from "@x/packet";
import { TT, secondCopyProblem } from "@x/packet/internal";
import { aborted, faceClosed, invalidArgument, nacked } from "./errors.js";
import { checkSize } from "./limits.js";

interface Entry {
  readonly interest: Interest;
  readonly signal: AbortSignal | undefined;
  readonly onCongestionMark: (() => void) | undefined;
  readonly resolve: (data: Data) => void;
  readonly reject: (error: FaceError) => void;
  readonly cancelTimer: () => void;
}

/** The Interests that a face's callers are waiting on. Each leaves by one door, which also stops its timer. */
export class PendingInterests {
  readonly #clock: Clock;
  readonly #capacity: number;
  readonly #explainUnsent: () => string;
  readonly #all = new Set<Entry>();
  readonly #unsent = new Set<Entry>();
  readonly #byName = new Map<string, Set<Entry>>();
  /** One listener for each signal, because Node warns of a leak at the eleventh. */
  readonly #bySignal = new Map<AbortSignal, Set<Entry>>();
  #prefixCount = 0;
  #closed = false;

  constructor(clock: Clock, capacity: number, explainUnsent: () => string = () => "its lifetime was over") {
    this.#clock = clock;
    this.#capacity = capacity;
    this.#explainUnsent = explainUnsent;
  }

  /** Queues an Interest for `takeUnsent`. Its lifetime starts now. */
  async add(given: Interest, options: Parameters<Face["express"]>[1]): Promise<Data> {
    const { signal, onCongestionMark } = options ?? {};
    if (!(given instanceof Interest))
      throw invalidArgument(secondCopyProblem(given) ?? "give an Interest, such as Interest.create({ name })");
    if (this.#closed) throw faceClosed();
    if (signal?.aborted) throw aborted(`the Interest ${given.name.toString()}`, signal);
    if (this.#all.size >= this.#capacity) {
      throw new FaceError("LIMIT_EXCEEDED", `${this.#capacity} Interests are pending already; wait for some to end`);
    }
    // Forwarders drop an Interest that has no Nonce.
    const interest = given.nonce ? given : given.withNewNonce();
    checkSize(interest);
    return new Promise((resolve, reject) => {
      const cancelTimer = this.#clock.after(interest.lifetime, () => this.#expire(entry));
      const entry: Entry = { interest, signal, onCongestionMark, resolve, reject, cancelTimer };
      this.#all.add(entry);
      this.#unsent.add(entry);
      addTo(this.#byName, keyOf(interest.name), entry);
      if (interest.canBePrefix) this.#prefixCount++;
      if (signal && addTo(this.#bySignal, signal, entry)) signal.addEventListener("abort", this.#onAbort);
    });
  }

  /** The Interest that has waited longest to be sent. */
  takeUnsent(): Interest | undefined {
    const [entry] = this.#unsent;
    if (entry) this.#unsent.delete(entry);
    return entry?.interest;
  }

  satisfy(data: Data, isCongested = false): void {
    const { name } = data;
    for (let length = this.#prefixCount > 0 ? 0 : name.length; length <= name.length; length++) {
      for (const entry of this.#byName.get((length === name.length ? name : name.slice(0, length)).id) ?? []) {
        if (!entry.interest.matches(data)) continue;
        this.#remove(entry).resolve(data);
        if (isCongested) tell(entry.onCongestionMark);
      }
    }
  }

  /** A forwarder keeps only a face's latest Interest of a kind, so its Nack answers the earlier ones too. */
  nack({ name, nonce, canBePrefix, mustBeFresh }: Interest, reason: number): void {
    const alike = [...(this.#byName.get(keyOf(name)) ?? [])].filter(
      ({ interest }) =>
        interest.name.equals(name) && interest.canBePrefix === canBePrefix && interest.mustBeFresh === mustBeFresh,
    );
    const last = alike.findIndex(({ interest }) => nonce && equalBytes(interest.nonce!, nonce));
    for (const entry of alike.slice(0, last + 1)) this.#remove(entry).reject(nacked(name, reason));
  }

  /** Ends the Interests whose answer can no longer come. Those that are not sent yet may still have a chance. */
  failSent(error: FaceError): void {
    for (const entry of this.#all) if (!this.#unsent.has(entry)) this.#remove(entry).reject(error);
  }

  close(): void {
    this.#closed = true;
    for (const entry of this.#all) this.#remove(entry).reject(faceClosed());
  }

  #expire(entry: Entry): void {
    const { name, lifetime } = entry.interest;
    const error = this.#unsent.has(entry)
      ? new FaceError("CONNECTION_FAILED", `the Interest ${name.toString()} was not sent: ${this.#explainUnsent()}`)
      : new FaceError("TIMEOUT", `nobody answered the Interest ${name.toString()} within ${lifetime} ms`);
    this.#remove(entry).reject(error);
  }

  readonly #onAbort = (event: Event): void => {
    const signal = event.target as AbortSignal;
    for (const entry of this.#bySignal.get(signal) ?? []) {
      this.#remove(entry).reject(aborted(`the Interest ${entry.interest.name.toString()}`, signal));
    }
  };

  #remove(entry: Entry): Entry {
    const { interest, signal } = entry;
    entry.cancelTimer();
    this.#all.delete(entry);
    this.#unsent.delete(entry);
    removeFrom(this.#byName, keyOf(interest.name), entry);
    if (interest.canBePrefix) this.#prefixCount--;
    if (signal && removeFrom(this.#bySignal, signal, entry)) signal.removeEventListener("abort", this.#onAbort);
    return entry;
  }
}

/** A listener that throws must not end the connection. */
function tell(listener: (() => void) | undefined): void {
  void new Promise((resolve) => resolve(listener?.())).catch(() => undefined);
}

/** Without an implicit digest, so that Data finds its Interests without being hashed. */
function keyOf(name: Name): string {
  return (name.at(-1)?.type === TT.ImplicitDigest ? name.slice(0, -1) : name).id;
}

/** True if the group is new. */
function addTo<Key>(groups: Map<Key, Set<Entry>>, key: Key, entry: Entry): boolean {
  const group = groups.get(key) ?? new Set();
  groups.set(key, group.add(entry));
  return group.size === 1;
}

/** True if the group is gone. */
function removeFrom<Key>(groups: Map<Key, Set<Entry>>, key: Key, entry: Entry): boolean {
  const group = groups.get(key);
  group?.delete(entry);
  return group?.size === 0 && groups.delete(key);
}
