import { messageOf, toBinaryString, unlessAborted } from "@x/base";
import { Certificate, Data, Interest, decodePacket, type Clock, type Packet } from "@x/packet";
import { ChainSearch, type SearchTools } from "./chain-search.js";
import type { CommandOrder, PlaceInLine } from "./command-order.js";
import { ValidationError, failure } from "./errors.js";
import { BY_POLICY, certificatesOf, type Proof } from "./proof.js";
import { asRefusal, checkValidity, refusalError } from "./refusals.js";
import type { MemoryReplayStore } from "./replay/memory-store.js";
import { OwnRecords } from "./replay/own-records.js";
import { requestFor } from "./request.js";
import { firstObjection, revocationError, type IsRevoked } from "./revocation.js";
import { approve, type Step } from "./steps.js";
import type { TrustState } from "./trust-state.js";

/** A packet that has passed, and why it is trusted. */
export interface Validated<Checked extends Packet = Packet> {
  /** The packet, decoded if it was given as bytes. */
  readonly packet: Checked;
  /** The signer's certificate first and the anchor last. Empty if the policy asked for no certificate. */
  readonly chain: readonly Certificate[];
}

/** A packet, or its encoding. */
export type ValidatorInput = Packet | Uint8Array;

/** A validator as its validations see it. */
export interface Workings {
  /** Replaced by `reconfigure`. */
  state: TrustState;
  tools: SearchTools;
  readonly clock: Pick<Clock, "now">;
  readonly replayStores: MemoryReplayStore[];
  readonly commandOrder: CommandOrder;
}

export interface Job {
  readonly input: ValidatorInput;
  readonly at: number | Date | undefined;
  readonly signal: AbortSignal | undefined;
  readonly threadPool: boolean;
  /** Counts up with each validation that a validator starts. */
  readonly arrival: number;
  /** In a stream, settles once all earlier packets are done. */
  readonly earlier: Promise<unknown> | undefined;
}

/** The validation of one packet, from the policy's decision to the replay record. */
export class Validation {
  readonly #workings: Workings;
  readonly #job: Job;
  #place: PlaceInLine | undefined;

  constructor(workings: Workings, job: Job) {
    this.#workings = workings;
    this.#job = job;
  }

  /** It rejects only with a ValidationError. */
  async run(): Promise<Validated> {
    const { input, signal } = this.#job;
    const packet = toPacket(input);
    try {
      return { packet, chain: await unlessAborted(this.#decide(packet), signal) };
    } catch (cause) {
      const trail = [{ name: packet.name, keyLocator: packet.signatureInfo?.keyLocator }];
      if (signal?.aborted) throw failure("ABORTED", "the validation was cancelled", trail, { cause: signal.reason });
      if (cause instanceof ValidationError) throw cause;
      throw failure("POLICY_ERROR", `it could not be checked: ${messageOf(cause)}`, trail, { cause });
    } finally {
      this.#place?.leave();
    }
  }

  async #decide(packet: Packet): Promise<Certificate[]> {
    const { state, tools, clock, replayStores } = this.#workings;
    const { at, signal, threadPool, earlier } = this.#job;
    const now = clock.now();
    const time = at === undefined ? now : Number(at);
    if (!Number.isFinite(time)) throw new Error(`${String(at ?? now)} is neither a Date nor Unix milliseconds`);
    signal?.throwIfAborted();
    state.verified.dropExpired(now);
    tools.supply.cache.dropExpired(now);
    const refreshing = state.anchors.refresh(now);
    if (refreshing) await refreshing;

    const step = await approve(state.policy, requestFor(packet, time, new OwnRecords(replayStores, clock), now));
    const { action, commit } = step.approval;
    let proof = BY_POLICY;
    if (action !== "accept") {
      checkOwnDates(step);
      const search = new ChainSearch(state, tools, { now, signal, threadPool });
      proof = await search.prove(step);
      if (tools.isRevoked) proof = await this.#demandUnrevoked(tools.isRevoked, search, step, proof);
    }

    if (commit && earlier) await earlier;
    if (this.#place) await this.#place.turn();
    // A cancelled command is not carried out, and must stay good for another try.
    signal?.throwIfAborted();
    // The rules or the anchor were withdrawn while this validation waited.
    if (state !== this.#workings.state || !state.stands(proof)) return await this.#decide(packet);
    // Replay records move only for authentic packets.
    const committing = step.approval.commit?.();
    // The next command need not wait for the store's answer, or a flood of replays could hold it up.
    this.#place?.leave();
    const refusal = committing && (await committing);
    if (refusal) throw refusalError(refusal, step.trail);
    return proof.chain.slice();
  }

  /** Returns a proof of which no certificate is revoked. A revoked certificate does not hide a good one. */
  async #demandUnrevoked(isRevoked: IsRevoked, search: ChainSearch, step: Step, first: Proof): Promise<Proof> {
    const { request, trail } = step;
    const { signal } = this.#job;
    if (step.approval.commit) this.#joinLine(first);

    let proof = first;
    let firstError: ValidationError | undefined;
    for (;;) {
      const objection = await firstObjection(isRevoked, certificatesOf(proof), request.time, signal);
      if (!objection) break;
      firstError ??= revocationError(objection, trail, proof);
      search.exclude(objection.certificate, proof);
      try {
        proof = await search.prove(step);
      } catch (error) {
        asRefusal(error);
        throw firstError;
      }
    }

    if (request.kind === "certificate") {
      const certificate = Certificate.decode(request.packet.wire);
      const own = { certificate, issuer: proof.chain[0], isAnchor: this.#workings.state.anchors.has(certificate) };
      const objection = await firstObjection(isRevoked, [own], request.time, signal);
      if (objection) throw revocationError(objection, trail);
    }
    return proof;
  }

  #joinLine({ chain, besides }: Proof): void {
    const signer = chain[0] ?? besides[0]?.certificate;
    if (!signer || this.#job.signal?.aborted) return;
    this.#place ??= this.#workings.commandOrder.join(toBinaryString(signer.content), this.#job.arrival);
  }
}

function toPacket(input: ValidatorInput): Packet {
  if (input instanceof Data || input instanceof Interest) return input;
  try {
    return decodePacket(input);
  } catch (cause) {
    throw new ValidationError("MALFORMED_PACKET", messageOf(cause), { cause });
  }
}

/** A certificate that is itself the packet has to be as good as one in a chain. */
function checkOwnDates({ request: { kind, signature, time }, trail }: Step): void {
  const outOfDate = kind === "certificate" && checkValidity({ signatureInfo: signature! }, time);
  if (outOfDate) throw refusalError(outOfDate, trail);
}
