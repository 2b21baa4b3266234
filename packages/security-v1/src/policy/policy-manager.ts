/* eslint-disable @typescript-eslint/no-unused-vars -- The default hooks name their arguments for subclasses. */
import type { PublicKey } from "@x/crypto";
import type { Name, Packet } from "@x/packet";
import { reject, type Refusal } from "@x/validator";
import type { AnyCertificate } from "../any-certificate.js";

/** A key that is trusted without a certificate. */
export interface BareKey {
  /** Its name, in either generation's form. */
  readonly keyName: Name;
  /** The key that must have made the signature. */
  readonly publicKey: PublicKey;
}

/** The ways in which a packet may prove itself. The verifier tries them in this order, and does all the checking. */
export interface VerificationStep {
  /** Tells a step from a refusal. */
  readonly action: "verify";
  /** A right SHA-256 digest is enough, whoever made it. It never is for a certificate. */
  readonly allowDigest?: boolean | undefined;
  /** A signature by one of these is enough, and ends the chain. */
  readonly trusted?: readonly (AnyCertificate | BareKey)[] | undefined;
  /** The certificate that the KeyLocator names may be fetched. It is then verified in its turn, as the next step. */
  readonly fetch?: boolean | undefined;
  /** What to call the rule in an error. */
  readonly rule?: string | undefined;
}

/** Decides which packets need verifying and who may sign them. A hook that throws refuses the packet. */
export abstract class PolicyManager {
  /** Whether the packet is to be verified. This is asked first. */
  requireVerify(_packet: Packet): boolean | Promise<boolean> {
    return true;
  }

  /** Whether a packet that is not to be verified is trusted anyway. If not, it is refused. */
  skipVerifyAndTrust(_packet: Packet): boolean | Promise<boolean> {
    return false;
  }

  /** Asked about the packet, with `stepCount` 0, and then about each fetched certificate of its chain. */
  abstract checkVerificationPolicy(
    packet: Packet,
    stepCount: number,
  ): VerificationStep | Refusal | Promise<VerificationStep | Refusal>;

  /** Whether a packet of this name may be signed with this certificate. */
  checkSigningPolicy(_name: Name, _certificateName: Name): boolean | Promise<boolean> {
    return true;
  }

  /** The identity that should sign a packet of this name. Undefined means the default identity. */
  inferSigningIdentity(_name: Name): Name | undefined | Promise<Name | undefined> {
    return undefined;
  }
}

/** Trusts every packet, signed or not, without any check. For tests. */
export class NoVerifyPolicyManager extends PolicyManager {
  /** Never. */
  override requireVerify(): boolean {
    return false;
  }

  /** Always. */
  override skipVerifyAndTrust(): boolean {
    return true;
  }

  /** Refuses, should a subclass ask for verification after all. */
  override checkVerificationPolicy(): Refusal {
    return reject("this policy verifies nothing");
  }
}
